#include "study/overlay/figures.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "solver/solution.h"
#include "study/common/cautions.h"
#include "study/common/columns.h"
#include "study/common/series.h"

const Quantity PREDICTED_STRESS = {"stress", "Stress", MEASURE_STRESS};
const Quantity RESIDUAL = {"residual", "Residual", MEASURE_STRESS};
const Quantity RMS_MISFIT = {"rms_misfit", "RMS misfit", MEASURE_STRESS};

enum {
    LINE_STEPS = 150,
    FEWEST_STEPS_PER_LEG = 6,
    MOST_SAMPLES_TOGETHER = 5, /* as many as there are shapes of points */
};

Column *overlay_add_column(const Overlay *self, size_t model, Table *table,
                           const Quantity *quantity)
{
    DisplayUnit unit = display_unit(&self->models[model].setup->scales, MEASURE_STRESS);
    return columns_add(table, quantity, unit, self->models[model].theory);
}

static const Column *find_column(const Overlay *self, size_t model, const Table *table,
                                 const Quantity *quantity)
{
    return columns_find(table, quantity, &self->models[model].setup->scales,
                        self->models[model].theory);
}

static void add_points(Figure *figure, const Samples *samples, size_t index, const char *label,
                       const Column *y, Pen pen)
{
    const Sample *sample = &samples->items[index];
    Series *series = figure_add_series(figure, label,
                                       table_find_column(y->table, samples->load->column), y, pen);
    series->first_row = sample->first;
    series->row_count = sample->curve.count;
    series->style = DRAW_POINTS;
}

void overlay_draw_points(Figure *figure, const Samples *samples, size_t index, const Setup *setup)
{
    const Table *table = report_find_table(figure->report, "measured");
    char *label = sample_label(&samples->items[index], setup);
    add_points(figure, samples, index, label, table_find_column(table, "measured_mpa"),
               (Pen){COLOUR_NEUTRAL, (int)(index % MOST_SAMPLES_TOGETHER)});
    free(label);
}

/* A theory's curve through a sample's turns. Unlike one through the measured strains, it has its
 * corners in the right places however few those are. */
typedef struct {
    Solution solution;
    size_t first_row;
} SampleLine;

static bool solve_line(SampleLine *self, const Sample *sample, const Model *model, Status *status)
{
    size_t steps = FEWEST_STEPS_PER_LEG + LINE_STEPS / sample->legs.count;
    double *turns = memory_alloc(sample->legs.count, sizeof *turns);
    for (size_t leg = 0; leg < sample->legs.count; leg++)
        turns[leg] = sample->history[sample->legs.ends[leg] - 1];
    Problem problem = {
        .crystal = sample_crystal(sample, model->setup),
        .loading = {.path = turns, .leg_count = sample->legs.count, .steps = steps},
        .theories = {model->theory},
        .theory_count = 1,
        .tolerance = model->setup->problem.tolerance,
    };
    Progress silent = progress_silent(model->progress);
    bool solved =
        solution_compute(&self->solution, &problem, &(SolveOptions){.progress = &silent}, status);
    free(turns);
    return solved;
}

/* `lines` go by sample, then by model. */
static const Table *add_line_table(const Overlay *self, Report *report, const SampleLine *lines,
                                   size_t row_count)
{
    Table *table = report_add_table(report, TABLE_DATA, "sample-curves", "Sample curves",
                                    "The theories at the samples' widths", row_count);
    table->note = "The lines in the figures of the measured curves: each theory along each "
                  "sample's path.";
    Column *name = table_add_column(table, "sample", "Sample", "");
    Column *theory = table_add_column(table, "theory", "Theory", "");
    Column *gamma = columns_add_load(table, self->samples->load);
    Column *stress = table_add_column(table, "stress_mpa", "Stress", "MPa");
    for (size_t i = 0; i < self->samples->count * self->model_count; i++) {
        const Model *model = &self->models[i % self->model_count];
        const Solution *solution = &lines[i].solution;
        for (size_t step = 0; step < solution->schedule.count; step++) {
            const Strain *strain = &solution->schedule.strains[step];
            size_t row = lines[i].first_row + step;
            column_set_text(name, row, "%s", self->samples->items[i / self->model_count].name);
            column_set_text(theory, row, "%s", theory_get(model->theory)->name);
            gamma->numbers[row] = strain->gamma;
            stress->numbers[row] =
                solution->curves[0].steps[step].stress * model->setup->scales.stress / 1e6;
            if (step == 0 || strain->ends_leg || strain->is_corner)
                table_keep_row(table, row);
        }
    }
    return table;
}

/* Samples from `first` to before `end`: their points, and over them the theories. */
static void add_curves_figure(const Overlay *self, const Table *table, const SampleLine *lines,
                              size_t first, size_t end)
{
    Report *report = table->report;
    const LoadNames *load = self->samples->load;
    bool alone = end == first + 1;
    Figure *figure =
        report_add_figure(report, alone ? report_text(report, "measured-%zu", end) : "measured-all",
                          alone ? report_text(report, "Sample “%s” and the theories",
                                              self->samples->items[first].name)
                                : "The measured curves and the theories",
                          load->label, report_text(report, "%s (MPa)", load->stress_label));
    figure->caption = "Points are measured. Lines are the theories, solved with the sample's own "
                      "width and walls, and through its own reversals.";
    for (size_t sample = first; sample < end; sample++)
        overlay_draw_points(figure, self->samples, sample, self->models[0].setup);
    if (alone)
        readings_draw_omitted(figure, self->samples, first);
    for (size_t i = first * self->model_count; i < end * self->model_count; i++) {
        TheoryId theory = self->models[i % self->model_count].theory;
        Series *series = figure_add_series(
            figure, i / self->model_count == first ? theory_get(theory)->name : NULL,
            table_find_column(table, load->column), table_find_column(table, "stress_mpa"),
            series_theory_pen(theory));
        series->first_row = lines[i].first_row;
        series->row_count = lines[i].solution.schedule.count;
    }
}

static void add_residual_figure(const Overlay *self, Report *report, size_t index)
{
    const Sample *sample = &self->samples->items[index];
    Figure *figure =
        report_add_figure(report, report_text(report, "residuals-%zu", index + 1),
                          report_text(report, "Residuals of sample “%s”", sample->name),
                          self->samples->load->label, "Measured less theory (MPa)");
    figure->caption = "What each theory leaves unexplained. Noise scatters evenly about zero; a "
                      "trend or a wave is something that the theory does not describe.";
    const Table *table = report_find_table(report, "measured");
    for (size_t i = 0; i < self->model_count; i++) {
        TheoryId theory = self->models[i].theory;
        add_points(figure, self->samples, index, theory_get(theory)->name,
                   find_column(self, i, table, &RESIDUAL), series_theory_pen(theory));
    }
}

static bool mentions(const Report *report, const char *words)
{
    for (size_t i = 0; i < report->finding_count; i++)
        if (strstr(report->findings[i].text, words))
            return true;
    return false;
}

/* A case's report may have said so already, of its own path. */
static void caution_saturation(const Overlay *self, Report *report, const SampleLine *lines)
{
    for (size_t model = 0; model < self->model_count; model++) {
        double density = 0;
        for (size_t i = 0; i < self->samples->count; i++) {
            const Solution *solution = &lines[i * self->model_count + model].solution;
            for (size_t step = 0; step < solution->schedule.count; step++)
                density = fmax(density, solution->curves[0].steps[step].wall_density);
        }
        const Theory *theory = theory_get(self->models[model].theory);
        if (!theory->saturates && density > 1 && !mentions(report, "passes saturation"))
            cautions_past_saturation(
                report, report_text(report, "“%s”, along the measured curves,", theory->name),
                density);
    }
}

bool overlay_add_figures(const Overlay *self, Report *report, Status *status)
{
    const Samples *samples = self->samples;
    size_t count = samples->count * self->model_count, solved = 0, row_count = 0;
    SampleLine *lines = memory_alloc(count, sizeof *lines);
    while (solved < count && solve_line(&lines[solved], &samples->items[solved / self->model_count],
                                        &self->models[solved % self->model_count], status)) {
        lines[solved].first_row = row_count;
        row_count += lines[solved++].solution.schedule.count;
    }
    if (solved == count) {
        const Table *table = add_line_table(self, report, lines, row_count);
        caution_saturation(self, report, lines);
        if (samples->count > 1 && samples->count <= MOST_SAMPLES_TOGETHER)
            add_curves_figure(self, table, lines, 0, samples->count);
        for (size_t i = 0; i < samples->count; i++) {
            add_curves_figure(self, table, lines, i, i + 1);
            add_residual_figure(self, report, i);
        }
    }
    for (size_t i = 0; i < solved; i++)
        solution_free(&lines[i].solution);
    free(lines);
    return solved == count;
}
