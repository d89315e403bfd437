#include "study/overlay/readings.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "input/data_key.h"
#include "model/slip.h"
#include "study/common/cautions.h"
#include "study/common/columns.h"

/* The name is never the user's text, since that could lead out of the folder. */
static const char *copy_name(Report *report, const Sample *sample, size_t index)
{
    return report_text(report, "data/original-%zu.%s", index + 1,
                       sample->curve.is_workbook ? "xlsx" : "txt");
}

void overlay_keep_files(Report *report, const Samples *samples, Case *stored)
{
    for (size_t i = 0; i < samples->count; i++) {
        const char *name = copy_name(report, &samples->items[i], i);
        report_attach_copy(report, name, samples->items[i].path);
        data_section_put(&stored->data[i], DATA_FILE, name, NULL);
    }
}

static const char *describe_reading(Report *report, const Sample *sample, size_t index)
{
    const char *slash = strrchr(sample->path, '/');
    TextBuffer text = {0};
    text_append(&text, "From %s, kept as %s.", slash ? slash + 1 : sample->path,
                copy_name(report, sample, index));
    for (size_t i = 0; i < sample->curve.notes.count; i++)
        if (!text_list_contains(&sample->curve.corrections, sample->curve.notes.items[i]))
            text_append(&text, " %s", sample->curve.notes.items[i]);
    if (sample->legs.count > 1)
        text_append(&text, " The strain has %zu legs.", sample->legs.count);
    if (sample->curve.count < sample->full_count)
        text_append(&text,
                    " For charts, misfits and fits they were thinned to %zu points, with "
                    "every reversal kept.",
                    sample->curve.count);
    const char *description = report_text(report, "%s", text.data);
    free(text.data);
    return description;
}

static void warn_of_sample(Report *report, const Sample *sample, const TextList *cautions,
                           TextList *warnings)
{
    for (size_t i = 0; i < cautions->count; i++)
        cautions_warn(report, warnings, "Sample “%s”: %s", sample->name, cautions->items[i]);
}

static void warn_of_doubts(Report *report, const Sample *sample, const Setup *setup,
                           TextList *warnings)
{
    SlipSystems systems;
    slip_systems_build(&systems, &setup->problem.crystal);
    TextList doubts = {0};
    measured_doubt_stiffness(&sample->curve, sample->legs.ends[0],
                             slip_elastic_modulus(&systems) * setup->scales.stress / 1e6, &doubts);
    warn_of_sample(report, sample, &sample->curve.cautions, warnings);
    warn_of_sample(report, sample, &doubts, warnings);
    text_list_free(&doubts);
}

static void add_corrections(Report *report, const Samples *samples)
{
    const Sample *end = samples->items + samples->count;
    size_t count = 0, row = 0;
    for (const Sample *sample = samples->items; sample < end; sample++)
        count += sample->curve.corrections.count;
    if (count == 0)
        return;
    Table *table = report_add_table(report, TABLE_LISTING, "corrections", "Samples",
                                    "Corrections, in the order in which they were made", count);
    Column *name = table_add_column(table, "sample", "Sample", "");
    Column *step = table_add_column(table, "step", "Step", "");
    Column *correction = table_add_column(table, "correction", "Correction", "");
    step->format = FORMAT_INTEGER;
    for (const Sample *sample = samples->items; sample < end; sample++)
        for (size_t i = 0; i < sample->curve.corrections.count; i++, row++) {
            column_set_text(name, row, "%s", sample->name);
            step->numbers[row] = (double)i + 1;
            column_set_text(correction, row, "%s", sample->curve.corrections.items[i]);
        }
}

void readings_add(Report *report, const Samples *samples, const Setup *setup, TextList *warnings)
{
    DisplayUnit length = display_unit(&setup->scales, MEASURE_LENGTH);
    Table *table = report_add_table(report, TABLE_LISTING, "samples", "Samples",
                                    "The samples, and how their files were read", samples->count);
    Column *name = table_add_column(table, "sample", "Sample", "");
    Column *width =
        columns_add(table, &(Quantity){"width", "Width", MEASURE_LENGTH}, length, THEORY_COUNT);
    Column *reading = table_add_column(table, "reading", "How it was read", "");
    Column *walls = table_add_column(table, "walls", "Walls", "");
    Column *weight = table_add_column(table, "weight", "Weight in a fit", "");
    for (size_t i = 0; i < samples->count; i++) {
        const Sample *sample = &samples->items[i];
        Crystal crystal = sample_crystal(sample, setup);
        column_set_text(name, i, "%s", sample->name);
        if (crystal.walls != WALLS_NONE)
            width->numbers[i] = crystal.a * length.factor;
        column_set_text(reading, i, "%s", describe_reading(report, sample, i));
        column_set_text(walls, i, "%s", data_key_get(DATA_WALLS)->choices[crystal.walls]);
        weight->numbers[i] = sample->weight;
        warn_of_doubts(report, sample, setup, warnings);
    }
    add_corrections(report, samples);
}

static bool is_near(double value, const double *values, size_t count)
{
    double low, high;
    gsl_stats_minmax(&low, &high, values, 1, count);
    double range = fmax(high, 0) - fmin(low, 0);
    return value >= fmin(low, 0) - 2 * range && value <= fmax(high, 0) + 2 * range;
}

/* A code such as -9999 would squeeze the curve into a line. */
static bool fits_figure(const Measured *curve, size_t point)
{
    return is_near(curve->omitted[point].gamma, curve->gamma, curve->count) &&
           is_near(curve->omitted[point].stress_mpa, curve->stress_mpa, curve->count);
}

static size_t omitted_before(const Samples *samples, size_t index)
{
    size_t count = 0;
    for (size_t i = 0; i < index; i++)
        count += samples->items[i].curve.omitted_count;
    return count;
}

void readings_add_omitted(Report *report, const Samples *samples)
{
    size_t count = omitted_before(samples, samples->count), row = 0;
    if (count == 0)
        return;
    Table *table = report_add_table(report, TABLE_DATA, "left-out", "Left out",
                                    "Measured points that were left out", count);
    table->note = "They count in no misfit or fit. Many are thinned, and those too far off to be "
                  "drawn come last. The Samples sheet says how to keep them.";
    Column *name = table_add_column(table, "sample", "Sample", "");
    Column *line = table_add_column(table, "line", "Line", "");
    Column *gamma = columns_add_load(table, samples->load);
    Column *stress = table_add_column(table, "measured_mpa", "Measured stress", "MPa");
    Column *reason = table_add_column(table, "reason", "Why", "");
    line->format = FORMAT_INTEGER;
    for (const Sample *sample = samples->items; sample < samples->items + samples->count; sample++)
        for (int drawn = 1; drawn >= 0; drawn--)
            for (size_t i = 0; i < sample->curve.omitted_count; i++) {
                const OmittedPoint *point = &sample->curve.omitted[i];
                if (fits_figure(&sample->curve, i) != drawn)
                    continue;
                column_set_text(name, row, "%s", sample->name);
                line->numbers[row] = point->line;
                gamma->numbers[row] = point->gamma;
                stress->numbers[row] = point->stress_mpa;
                column_set_text(reason, row++, "%s", measured_omission_name(point->reason));
            }
}

void readings_draw_omitted(Figure *figure, const Samples *samples, size_t index)
{
    const Table *table = report_find_table(figure->report, "left-out");
    const Measured *curve = &samples->items[index].curve;
    size_t drawn = 0;
    for (size_t i = 0; i < curve->omitted_count; i++)
        drawn += fits_figure(curve, i);
    if (drawn > 0) {
        Series *series =
            figure_add_series(figure, "left out", table_find_column(table, samples->load->column),
                              table_find_column(table, "measured_mpa"), (Pen){COLOUR_FAINT, 0});
        series->first_row = omitted_before(samples, index);
        series->row_count = drawn;
        series->style = DRAW_POINTS;
    }
    figure->caption = report_text(
        figure->report, "%s%s%s", figure->caption, drawn ? " Grey points were left out." : "",
        drawn < curve->omitted_count ? " Points too far off to be drawn were left out." : "");
}
