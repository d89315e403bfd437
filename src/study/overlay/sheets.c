#include "study/overlay/sheets.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/parallel.h"
#include "study/common/check_table.h"
#include "study/common/columns.h"
#include "study/overlay/figures.h"

typedef struct {
    Overlay *overlay;
    Accuracy *accuracies; /* by model, then by sample */
    Status outcomes[THEORY_COUNT];
} Prediction;

static void predict_one(void *context, size_t index)
{
    Prediction *self = context;
    Overlay *overlay = self->overlay;
    overlay->predicted[index] = memory_alloc(overlay->samples->point_count, sizeof(double));
    overlay->checks[index] = memory_alloc(overlay->samples->count, sizeof(Checks));
    samples_predict(overlay->samples, &overlay->models[index], overlay->predicted[index],
                    self->accuracies + index * overlay->samples->count, overlay->checks[index],
                    &self->outcomes[index]);
}

/* Returns the largest error. */
static double tally_errors(Overlay *self, size_t index, const Accuracy *accuracies)
{
    const Model *model = &self->models[index];
    double largest = 0;
    for (size_t i = 0; i < self->samples->count; i++) {
        Crystal crystal = sample_crystal(&self->samples->items[i], model->setup);
        Results results = {.error = accuracies[i].error,
                           .method_difference = accuracies[i].method_difference};
        bool is_elastic = results.error == 0 && !(results.method_difference > 0);
        results.flags = is_elastic ? FLAG_ELASTIC : results_method_flags(model->theory, &crystal);
        if (results.flags & FLAG_ONE_METHOD)
            self->checks[index][i].count = 0;
        error_tally_add(&self->errors, &results);
        largest = fmax(largest, results.error);
    }
    return largest;
}

bool overlay_predict(Overlay *self, Report *report, const StudyOptions *options, Status *status)
{
    size_t samples = self->samples->count;
    Prediction prediction = {
        .overlay = self, .accuracies = memory_alloc(self->model_count * samples, sizeof(Accuracy))};
    parallel_for(self->model_count, options->jobs, predict_one, &prediction);
    bool solved = true;
    for (size_t i = 0; i < self->model_count; i++) {
        solved = prediction.outcomes[i].code == STATUS_OK;
        if (!solved) {
            *status = prediction.outcomes[i];
            break;
        }
        double error = tally_errors(self, i, prediction.accuracies + i * samples);
        double tolerance = self->models[i].setup->problem.tolerance;
        if (error > tolerance)
            cautions_warn(report, options->warnings,
                          "Along the measured curves “%s” missed the tolerance of %s: its error is "
                          "about %s of the hardening.",
                          theory_get(self->models[i].theory)->name, number_short(tolerance, 3).text,
                          number_short(error, 2).text);
    }
    free(prediction.accuracies);
    return solved;
}

void overlay_free(Overlay *self)
{
    for (size_t i = 0; i < self->model_count; i++) {
        for (size_t sample = 0; self->checks[i] && sample < self->samples->count; sample++)
            free(self->checks[i][sample].items);
        free(self->checks[i]);
        free(self->predicted[i]);
    }
}

double overlay_misfit(const Overlay *self, size_t model)
{
    return samples_misfit(self->samples, self->predicted[model], 0, self->samples->point_count);
}

Table *overlay_add_point_table(Report *report, const Samples *samples)
{
    Table *table = report_add_table(report, TABLE_DATA, "measured", "Measured", "Measured points",
                                    samples->point_count);
    Column *name = table_add_column(table, "sample", "Sample", "");
    Column *legs = table_add_column(table, "leg", "Leg", "");
    Column *gamma = columns_add_load(table, samples->load);
    Column *stress = table_add_column(table, "measured_mpa", "Measured stress", "MPa");
    legs->format = FORMAT_INTEGER;
    for (const Sample *sample = samples->items; sample < samples->items + samples->count; sample++)
        for (size_t i = 0, leg = 0; i < sample->curve.count; i++) {
            size_t row = sample->first + i;
            column_set_text(name, row, "%s", sample->name);
            legs->numbers[row] = (double)leg + 1;
            gamma->numbers[row] = sample->curve.gamma[i];
            stress->numbers[row] = sample->curve.stress_mpa[i];
            if (i + 1 == sample->legs.ends[leg]) {
                table_keep_row(table, row);
                leg++;
            }
        }
    return table;
}

static void add_predictions(const Overlay *self, Table *table)
{
    table->note = report_text(table->report,
                              "Each theory is solved for each sample as it is, along its own "
                              "strains. A residual is the measured stress less the theory's.%s",
                              self->bands ? BAND_NOTE : "");
    for (size_t i = 0; i < self->model_count; i++)
        memcpy(overlay_add_column(self, i, table, &PREDICTED_STRESS)->numbers, self->predicted[i],
               table->row_count * sizeof(double));
    for (size_t i = 0; i < self->model_count; i++) {
        Column *residual = overlay_add_column(self, i, table, &RESIDUAL);
        for (size_t row = 0; row < table->row_count; row++)
            residual->numbers[row] = self->samples->stress_mpa[row] - self->predicted[i][row];
    }
    for (size_t i = 0; self->bands && i < self->model_count; i++) {
        Column *low = overlay_add_column(self, i, table, &BAND_LOW);
        Column *high = overlay_add_column(self, i, table, &BAND_HIGH);
        for (size_t row = 0; row < table->row_count; row++) {
            low->numbers[row] = self->predicted[i][row] - self->bands->at_points[i][row];
            high->numbers[row] = self->predicted[i][row] + self->bands->at_points[i][row];
        }
    }
}

typedef struct {
    Column *sample, *leg, *from, *to, *points, *misfits[THEORY_COUNT];
    size_t row;
} MisfitRows;

/* A row for the legs from `first` to `last`. */
static void add_misfit_row(const Overlay *self, MisfitRows *rows, const Sample *sample,
                           size_t first, size_t last)
{
    size_t row = rows->row++;
    size_t start = legs_start(&sample->legs, first), count = sample->legs.ends[last] - start;
    column_set_text(rows->sample, row, "%s", sample->name);
    if (first == last)
        rows->leg->numbers[row] = (double)first + 1;
    else
        column_set_text(rows->leg, row, "all");
    rows->from->numbers[row] = start ? sample->history[start - 1] : 0;
    rows->to->numbers[row] = sample->history[start + count - 1];
    rows->points->numbers[row] = (double)count;
    for (size_t i = 0; i < self->model_count; i++)
        rows->misfits[i]->numbers[row] =
            samples_misfit(self->samples, self->predicted[i], sample->first + start, count);
}

static void add_misfits(const Overlay *self, Report *report)
{
    const Sample *begin = self->samples->items, *end = begin + self->samples->count;
    size_t count = 0;
    for (const Sample *sample = begin; sample < end; sample++)
        count += sample->legs.count + (sample->legs.count > 1);
    Table *table = report_add_table(report, TABLE_LISTING, "misfit-by-leg", "Misfit",
                                    "Misfit by sample and leg", count);
    table->note = "A leg runs from one reversal of the measured strain to the next. The RMS misfit "
                  "is the root of the mean square of the measured stress less the theory's.";
    MisfitRows rows = {0};
    rows.sample = table_add_column(table, "sample", "Sample", "");
    rows.leg = table_add_column(table, "leg", "Leg", "");
    const LoadNames *load = self->samples->load;
    rows.from = table_add_column(table, report_text(report, "%s_from", load->column),
                                 report_text(report, "From %s", load->symbol), "");
    rows.to = table_add_column(table, report_text(report, "%s_to", load->column),
                               report_text(report, "To %s", load->symbol), "");
    rows.points = table_add_column(table, "points", "Points", "");
    rows.leg->format = rows.points->format = FORMAT_INTEGER;
    for (size_t i = 0; i < self->model_count; i++)
        rows.misfits[i] = overlay_add_column(self, i, table, &RMS_MISFIT);
    for (const Sample *sample = begin; sample < end; sample++) {
        if (sample->legs.count > 1)
            add_misfit_row(self, &rows, sample, 0, sample->legs.count - 1);
        for (size_t leg = 0; leg < sample->legs.count; leg++)
            add_misfit_row(self, &rows, sample, leg, leg);
    }
}

static void add_checks(const Overlay *self, Report *report)
{
    static const CheckLayout layout = {
        .name = "measured-cross-check",
        .title = "The samples' stress by two independent methods",
        .where = "Each theory along the measured strains, where they turn and end.",
        .kind = TABLE_LISTING,
        .label_name = "sample",
        .label_heading = "Sample",
    };
    CheckGroup *groups = NULL;
    size_t count = 0;
    for (size_t sample = 0; sample < self->samples->count; sample++)
        for (size_t i = 0; i < self->model_count; i++)
            *MEMORY_APPEND(groups, count) =
                (CheckGroup){self->samples->items[sample].name, &self->models[i].setup->scales,
                             self->checks[i][sample]};
    check_table_add(report, &layout, self->samples->load, groups, count);
    free(groups);
}

static void caution_samples(const Overlay *self, Report *report)
{
    bool tension = false;
    double peak = 0;
    for (size_t i = 0; i < self->samples->count; i++) {
        tension = tension || self->samples->items[i].curve.from_tension;
        peak = fmax(peak, sample_peak_strain(&self->samples->items[i]));
    }
    if (peak > LARGE_STRAIN)
        cautions_large_strain(report, "The measured strain");
    if (tension)
        report_add_finding(
            report, FINDING_CAUTION,
            "Tensile data was resolved with one Schmid factor. The theories were solved for a "
            "crystal in shear, which a tensile test is not, so agreement would not confirm them. "
            "To compare it as it stands, give "
            "loading.test = tension and the crystal's slip systems.");
}

bool overlay_add_sheets(const Overlay *self, Report *report, const StudyOptions *options,
                        Status *status)
{
    add_misfits(self, report);
    readings_add(report, self->samples, self->models[0].setup, options->warnings);
    add_predictions(self, overlay_add_point_table(report, self->samples));
    readings_add_omitted(report, self->samples);
    add_checks(self, report);
    caution_samples(self, report);
    return overlay_add_figures(self, report, options->jobs, status);
}
