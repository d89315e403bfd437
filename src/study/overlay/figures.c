#include "study/overlay/figures.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "solver/solution.h"
#include "study/common/cautions.h"
#include "study/common/columns.h"
#include "study/common/series.h"

const Quantity PREDICTED_STRESS = {"stress", "Stress", MEASURE_STRESS};
const Quantity RESIDUAL = {"residual", "Residual", MEASURE_STRESS};
const Quantity RMS_MISFIT = {"rms_misfit", "RMS misfit", MEASURE_STRESS};
const Quantity BAND_LOW = {"band_low", "95 % band from", MEASURE_STRESS};
const Quantity BAND_HIGH = {"band_high", "95 % band to", MEASURE_STRESS};
const char BAND_NOTE[] = " If the theory is right, the true curve lies within the band at a given "
                         "strain 19 times in 20. Single points scatter more widely.";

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
    double *band; /* half its width at each strain, in MPa; or NULL */
    Status outcome;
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

static bool find_band(SampleLine *self, const Sample *sample, const Bands *bands, size_t model,
                      Status *status)
{
    const Schedule *schedule = &self->solution.schedule;
    Sample line = *sample;
    line.first = 0;
    line.curve = (Measured){.count = schedule->count};
    line.history = memory_alloc(schedule->count, sizeof *line.history);
    line.points = memory_alloc(schedule->count, sizeof *line.points);
    for (size_t i = 0; i < schedule->count; i++) {
        line.history[i] = schedule->strains[i].gamma;
        line.points[i] = i;
    }
    self->band = memory_alloc(schedule->count, sizeof *self->band);
    Samples at = {.items = &line, .count = 1, .point_count = schedule->count};
    bool found = bands->find(bands->context, model, &at, self->band, status);
    free(line.history);
    free(line.points);
    return found;
}

typedef struct {
    const Overlay *overlay;
    SampleLine *lines; /* by sample, then by model */
} LineWork;

static void make_line(void *context, size_t index)
{
    const LineWork *work = context;
    const Overlay *overlay = work->overlay;
    const Sample *sample = &overlay->samples->items[index / overlay->model_count];
    size_t model = index % overlay->model_count;
    SampleLine *line = &work->lines[index];
    if (solve_line(line, sample, &overlay->models[model], &line->outcome) && overlay->bands)
        find_band(line, sample, overlay->bands, model, &line->outcome);
}

static void add_band_columns(const Overlay *self, Table *table, const SampleLine *lines)
{
    const double *stress = table_find_column(table, "stress_mpa")->numbers;
    DisplayUnit unit = display_unit(&self->models[0].setup->scales, MEASURE_STRESS);
    Column *low = columns_add(table, &BAND_LOW, unit, THEORY_COUNT);
    Column *high = columns_add(table, &BAND_HIGH, unit, THEORY_COUNT);
    table->note = report_text(table->report, "%s%s", table->note, BAND_NOTE);
    for (size_t i = 0; i < self->samples->count * self->model_count; i++)
        for (size_t step = 0; step < lines[i].solution.schedule.count; step++) {
            size_t row = lines[i].first_row + step;
            /* Until the first turn no stress opposes the strain, whatever the parameters. */
            const Strain *strain = &lines[i].solution.schedule.strains[step];
            double sign = strain->leg <= 1 ? strain->gamma : 0;
            low->numbers[row] = fmax(stress[row] - lines[i].band[step], sign > 0 ? 0 : -INFINITY);
            high->numbers[row] = fmin(stress[row] + lines[i].band[step], sign < 0 ? 0 : INFINITY);
        }
}

static const Table *add_line_table(const Overlay *self, Report *report, const SampleLine *lines,
                                   size_t row_count)
{
    Table *table = report_add_table(report, TABLE_DATA, "sample-curves", "Sample curves",
                                    "The theories' curves for the samples", row_count);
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
    if (self->bands)
        add_band_columns(self, table, lines);
    return table;
}

static void draw_line(Figure *figure, const Overlay *overlay, const SampleLine *lines, size_t index,
                      const char *column, DrawStyle style)
{
    const Table *table = report_find_table(figure->report, "sample-curves");
    Series *series =
        figure_add_series(figure, NULL, table_find_column(table, overlay->samples->load->column),
                          table_find_column(table, column),
                          series_theory_pen(overlay->models[index % overlay->model_count].theory));
    series->first_row = lines[index].first_row;
    series->row_count = lines[index].solution.schedule.count;
    series->style = style;
}

static const char *describe_lines(const Overlay *self, Report *report)
{
    return report_text(report, "the %s%s", self->bands ? "fitted " : "",
                       self->model_count > 1 ? "theories" : "theory");
}

static const char *caption_curves(const Overlay *self, Report *report, size_t first, size_t end)
{
    bool has_walls = false, turns = false;
    for (const Sample *sample = self->samples->items + first; sample < self->samples->items + end;
         sample++) {
        has_walls |= sample_crystal(sample, self->models[0].setup).walls != WALLS_NONE;
        turns |= sample->legs.count > 1;
    }
    return report_text(report, "Points are measured. Lines are %s, solved %s%s.%s",
                       describe_lines(self, report),
                       has_walls ? "with the sample's own width and walls" : "for a bulk crystal",
                       turns ? ", and through the measured reversals" : "",
                       self->bands ? " Around each lies its 95 % confidence band, which may be "
                                     "narrower than the line."
                                   : "");
}

/* Samples from `first` to before `end`: their points, and over them the theories. */
static void add_curves_figure(const Overlay *self, const Table *table, const SampleLine *lines,
                              size_t first, size_t end)
{
    Report *report = table->report;
    const LoadNames *load = self->samples->load;
    bool alone = end == first + 1;
    const char *subject = alone
                              ? report_text(report, "Sample “%s”", self->samples->items[first].name)
                              : "The measured curves";
    Figure *figure =
        report_add_figure(report, alone ? report_text(report, "measured-%zu", end) : "measured-all",
                          report_text(report, "%s and %s%s", subject, describe_lines(self, report),
                                      self->bands ? ", with 95 % bands" : ""),
                          load->label, report_text(report, "%s (MPa)", load->stress_label));
    figure->caption = caption_curves(self, report, first, end);
    for (size_t sample = first; sample < end; sample++)
        overlay_draw_points(figure, self->samples, sample, self->models[0].setup);
    if (alone)
        readings_draw_omitted(figure, self->samples, first);
    for (size_t i = first * self->model_count; i < end * self->model_count; i++) {
        draw_line(figure, self, lines, i, "stress_mpa", DRAW_LINE);
        if (i / self->model_count == first)
            figure->series[figure->series_count - 1]->label =
                theory_get(self->models[i % self->model_count].theory)->name;
    }
    for (size_t i = first * self->model_count; self->bands && i < end * self->model_count; i++) {
        draw_line(figure, self, lines, i, "band_low_mpa", DRAW_BAND_EDGE);
        draw_line(figure, self, lines, i, "band_high_mpa", DRAW_BAND_EDGE);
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

static void add_all(const Overlay *self, Report *report, const SampleLine *lines, size_t row_count)
{
    size_t samples = self->samples->count;
    const Table *table = add_line_table(self, report, lines, row_count);
    caution_saturation(self, report, lines);
    if (samples > 1 && samples <= MOST_SAMPLES_TOGETHER)
        add_curves_figure(self, table, lines, 0, samples);
    for (size_t i = 0; i < samples; i++) {
        add_curves_figure(self, table, lines, i, i + 1);
        add_residual_figure(self, report, i);
    }
}

bool overlay_add_figures(const Overlay *self, Report *report, int jobs, Status *status)
{
    size_t count = self->samples->count * self->model_count, solved = 0, row_count = 0;
    SampleLine *lines = memory_alloc(count, sizeof *lines);
    parallel_for(count, jobs, make_line, &(LineWork){self, lines});
    for (; solved < count && lines[solved].outcome.code == STATUS_OK; solved++) {
        lines[solved].first_row = row_count;
        row_count += lines[solved].solution.schedule.count;
    }
    if (solved == count)
        add_all(self, report, lines, row_count);
    else
        *status = lines[solved].outcome;
    for (size_t i = 0; i < count; i++) {
        solution_free(&lines[i].solution);
        free(lines[i].band);
    }
    free(lines);
    return solved == count;
}
