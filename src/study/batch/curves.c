/* The curves of several cases, overlaid. Each case has strains of its own, and so a block of
 * rows of its own. */
#include "base/memory.h"
#include "study/batch/sections.h"
#include "study/common/columns.h"
#include "study/common/series.h"
#include "study/common/steps.h"

static const StepField quantities[] = {STEP_STRESS, STEP_LAYER_THICKNESS, STEP_WALL_DENSITY};

typedef struct {
    const Batch *batch;
    TheoryId theories[THEORY_COUNT];
    size_t theory_count, drawn_count;
    Table *table;
    Column *label, *leg, *gamma;
    ColumnPair pairs[COUNT_OF(quantities)][THEORY_COUNT];
} CurvesSheet;

static void fill_block(const CurvesSheet *sheet, const Member *member, size_t first_row)
{
    const Schedule *schedule = &member->solution->schedule;
    steps_fill_strains(sheet->leg, sheet->gamma, first_row, schedule);
    for (size_t step = 0; step < schedule->count; step++)
        column_set_text(sheet->label, first_row + step, "%s", member->label);
    for (size_t i = 0; i < sheet->theory_count; i++) {
        const Curve *curve = solution_curve(member->solution, sheet->theories[i]);
        for (size_t q = 0; curve && q < COUNT_OF(quantities); q++)
            for (size_t step = 0; step < schedule->count; step++)
                column_pair_set(&sheet->pairs[q][i], first_row + step, &member->scales,
                                step_read(&curve->steps[step], quantities[q]));
    }
}

static void add_table(CurvesSheet *sheet, Report *report, size_t rows)
{
    const Batch *batch = sheet->batch;
    sheet->table = report_add_table(report, TABLE_DATA, "curves", "Curves",
                                    "Curves along the loading path", rows);
    sheet->table->note =
        sheet->drawn_count == batch->count
            ? "A block of rows for each case; a leg is one entry of its path."
            : report_text(report,
                          "A block of rows for each of %zu cases, chosen to span the %zu; a leg "
                          "is one entry of the path.",
                          sheet->drawn_count, batch->count);
    sheet->label = table_add_column(sheet->table, "label", "Case", "");
    steps_add_strain_columns(sheet->table, batch->load, &sheet->leg, &sheet->gamma);
    for (size_t q = 0; q < COUNT_OF(quantities); q++)
        columns_add_pairs(sheet->table, step_quantity(quantities[q]), batch->units, sheet->theories,
                          sheet->theory_count, sheet->pairs[q]);
    size_t row = 0;
    for (const Member *member = batch->members; member < batch->members + batch->count; member++)
        if (member->solution) {
            fill_block(sheet, member, row);
            row += member->solution->schedule.count;
        }
}

/* In the lead theory's figures every case appears: in its own first theory, if it lacks that.
 * Only the stress is drawn beyond the peak: other loops would be a tangle. */
static void add_series(Figure *figure, const CurvesSheet *sheet, const Quantity *quantity,
                       TheoryId theory)
{
    const Batch *batch = sheet->batch;
    size_t row = 0, drawn = 0;
    for (const Member *member = batch->members; member < batch->members + batch->count; member++) {
        if (!member->solution)
            continue;
        TheoryId shown = member_results(member, theory) ? theory : member->theories[0];
        if (shown == theory || theory == batch->lead) {
            const char *label = shown == theory
                                    ? member->label
                                    : display_title(figure->report, member->label, shown);
            Series *series =
                figure_add_series(figure, label, sheet->gamma,
                                  columns_find(sheet->table, quantity, batch->units, shown),
                                  series_family_pen(drawn, sheet->drawn_count, shown));
            series->first_row = row;
            series->row_count = quantity == step_quantity(STEP_STRESS)
                                    ? member->solution->schedule.count
                                    : member->peak_row + 1;
        }
        row += member->solution->schedule.count;
        drawn++;
    }
}

static Figure *add_figure(const CurvesSheet *sheet, const char *name, const char *title,
                          const Quantity *quantity, TheoryId theory, const char *caption)
{
    Report *report = sheet->table->report;
    Figure *figure = report_add_figure(
        report, name, display_title(report, title, theory), sheet->gamma->heading,
        display_label(report, quantity->label, sheet->batch->units, quantity->measure));
    figure->caption = sheet->drawn_count == sheet->batch->count
                          ? caption
                          : report_text(report, "%s Drawn for %zu of the %zu cases.", caption,
                                        sheet->drawn_count, sheet->batch->count);
    add_series(figure, sheet, quantity, theory);
    return figure;
}

static Figure *add_stress_figure(const CurvesSheet *sheet, TheoryId theory)
{
    Report *report = sheet->table->report;
    const char *name = theory == sheet->batch->lead
                           ? "stress-strain"
                           : report_text(report, "stress-strain-%s", theory_get(theory)->name);
    return add_figure(
        sheet, name, "Stress against strain", step_quantity(STEP_STRESS), theory,
        report_text(
            report,
            "The %s, averaged over the width, along each case's "
            "loading path. Theory “%s”: %s. Cases that differ only in what it ignores coincide.",
            sheet->batch->load->stress, theory_get(theory)->name, theory_get(theory)->summary));
}

static bool any_drawn_yields(const Batch *batch)
{
    for (const Member *member = batch->members; member < batch->members + batch->count; member++) {
        const Results *results = member_results(member, batch->lead);
        if (member->solution && results && !(results->flags & FLAG_ELASTIC))
            return true;
    }
    return false;
}

const Figure *batch_add_curves(Report *report, const Batch *batch)
{
    CurvesSheet sheet = {.batch = batch};
    sheet.theory_count = batch_theories(batch, sheet.theories);
    size_t rows = 0;
    for (const Member *member = batch->members; member < batch->members + batch->count; member++)
        if (member->solution) {
            sheet.drawn_count++;
            rows += member->solution->schedule.count;
        }
    if (rows == 0)
        return NULL;
    add_table(&sheet, report, rows);
    const Figure *lead = add_stress_figure(&sheet, batch->lead);
    for (size_t i = 0; i < sheet.theory_count; i++)
        if (sheet.theories[i] != batch->lead)
            add_stress_figure(&sheet, sheet.theories[i]);
    if (!any_drawn_yields(batch))
        return lead;
    add_figure(&sheet, "layer-thickness", "Thickness of the boundary layer",
               step_quantity(STEP_LAYER_THICKNESS), batch->lead,
               "How far from a wall the GNDs reach, up to each case's largest strain.");
    add_figure(&sheet, "wall-density", "GND density at the wall", step_quantity(STEP_WALL_DENSITY),
               batch->lead,
               "The GNDs are densest at the wall. Each case is followed up to its largest strain; "
               "a curve that levels off is nearing saturation.");
    return lead;
}
