/* The Size effect sheet: the case solved again at other widths. */
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/parallel.h"
#include "study/common/columns.h"
#include "study/common/series.h"
#include "study/single/sections.h"

/* The widths double from row to row, and stay where the solver is known to be accurate. */
enum {
    DOUBLINGS = 6
};
static const double NARROWEST = 0.01, WIDEST = 1000;

/* The other widths are context, and not worth the time that a tighter tolerance takes. */
static const double TIGHTEST_TOLERANCE = 1e-5;

static const Quantity WIDTH = {"width", "Layer width", MEASURE_LENGTH};

typedef enum {
    POINT_SOLVED,
    POINT_ELASTIC,
    POINT_INACCURATE,
    POINT_FAILED,
} PointState;

typedef struct {
    PointState state;
    double yield_stress, flow_stress;
} WidthPoint;

typedef struct {
    const Analysis *analysis;
    Progress progress;
    double tolerance;
    size_t width_count, own_row; /* the row of the case's own width */
    WidthPoint points[2 * DOUBLINGS + 1][THEORY_COUNT];
} Survey;

static double width_at(const Survey *self, size_t row)
{
    return ldexp(self->analysis->problem->crystal.a, (int)row - (int)self->own_row);
}

static void choose_widths(Survey *self)
{
    double a = self->analysis->problem->crystal.a;
    int below = 1, above = 1;
    while (below < DOUBLINGS && ldexp(a, -below - 1) >= NARROWEST)
        below++;
    while (above < DOUBLINGS && ldexp(a, above + 1) <= WIDEST)
        above++;
    self->own_row = (size_t)below;
    self->width_count = (size_t)below + (size_t)above + 1;
}

/* The size of the stress at the last of the query's strains. */
static bool solve_last(const Survey *self, const StressQuery *query, double *stress,
                       Accuracy *accuracy)
{
    SolveOptions options = {.jobs = 1, .progress = &self->progress};
    Status status;
    double *stresses = memory_alloc(query->count, sizeof *stresses);
    bool solved = solution_stresses(query, &options, stresses, accuracy, &status);
    *stress = fabs(stresses[query->count - 1]);
    free(stresses);
    return solved;
}

static void solve_point(void *context, size_t index)
{
    Survey *self = context;
    const Problem *problem = self->analysis->problem;
    size_t row = index / problem->theory_count, column = index % problem->theory_count;
    double peak = fabs(loading_peak(&problem->loading));
    Accuracy accuracy = {0};
    StressQuery query = {problem->crystal, problem->theories[column], .tolerance = self->tolerance};
    query.count = solution_way_to_peak(problem, &query.strains);
    query.crystal.a = width_at(self, row);
    WidthPoint *point = &self->points[row][column];
    Yield yield = solution_yield(query.theory, &query.crystal);
    point->yield_stress = yield.stress;

    if (peak <= yield.strain) {
        point->state = POINT_ELASTIC;
    } else if (row == self->own_row) {
        point->flow_stress = self->analysis->results[query.theory].values[RESULT_PEAK_STRESS];
        accuracy.error = self->analysis->results[query.theory].error;
    } else if (!solve_last(self, &query, &point->flow_stress, &accuracy)) {
        point->state = POINT_FAILED;
    }
    if (point->state != POINT_SOLVED)
        point->flow_stress = NAN;
    else if (accuracy.error > self->tolerance)
        point->state = POINT_INACCURATE;
}

static void note_row(Column *notes, size_t row, const Survey *survey)
{
    static const char *const words[] = {[POINT_ELASTIC] = "stays elastic",
                                        [POINT_INACCURATE] = "tolerance missed",
                                        [POINT_FAILED] = "failed"};
    const Problem *problem = survey->analysis->problem;
    TextBuffer text = {0};
    if (row == survey->own_row)
        text_append(&text, "this case");
    for (size_t i = 0; i < problem->theory_count; i++)
        if (survey->points[row][i].state != POINT_SOLVED)
            text_append(&text, "%s%s: %s", text.length ? "; " : "",
                        theory_get(problem->theories[i])->name,
                        words[survey->points[row][i].state]);
    if (text.length)
        column_set_text(notes, row, "%s", text.data);
    free(text.data);
}

static size_t count_points(const Survey *self, PointState state)
{
    size_t count = 0;
    for (size_t row = 0; row < self->width_count; row++)
        for (size_t i = 0; i < self->analysis->problem->theory_count; i++)
            count += self->points[row][i].state == state;
    return count;
}

static void add_figure(Report *report, const Survey *survey, const Column *width,
                       const Quantity *flow)
{
    const Scales *scales = survey->analysis->scales;
    Figure *figure = report_add_figure(report, "size-effect", "Size effect",
                                       display_label(report, WIDTH.label, scales, WIDTH.measure),
                                       display_label(report, "Stress", scales, MEASURE_STRESS));
    figure->x.logarithmic = figure->y.logarithmic = true;
    series_add_theories(figure, width, result_quantity(RESULT_YIELD_STRESS), scales);
    size_t yield_count = figure->series_count;
    series_add_theories(figure, width, flow, scales);
    for (size_t i = 0; i < figure->series_count; i++) {
        Series *series = figure->series[i];
        series->label =
            report_text(report, "%s, %s", series->label, i < yield_count ? "yield" : "flow");
        series->style = i < yield_count ? DRAW_LINE : DRAW_LINE_AND_POINTS;
    }
    figure->caption = report_text(
        report,
        "Narrower layers are stronger, since their boundary layers take up more of the width. "
        "Plain lines are the yield stress, which theories that agree on the SSDs share. %s by %s.",
        figure->series_count > yield_count
            ? "Lines with points are the flow stress at the peak, for the widths that have yielded"
            : "There is no flow stress to show, as no width has yielded",
        display_load(survey->analysis->load,
                     fabs(loading_peak(&survey->analysis->problem->loading)))
            .text);
    TheoryId lead = survey->analysis->lead->theory;
    const Quantity *marked =
        analysis_yields(survey->analysis, lead) ? flow : result_quantity(RESULT_YIELD_STRESS);
    figure_add_mark(figure, "this case", width, columns_find(width->table, marked, scales, lead),
                    survey->own_row);
}

static void add_table(Report *report, const Survey *survey)
{
    const Problem *problem = survey->analysis->problem;
    const Scales *scales = survey->analysis->scales;
    Table *table = report_add_table(report, TABLE_DATA, "size-effect", "Size effect",
                                    "The same crystal at other widths", survey->width_count);
    table->note = report_text(
        report,
        "The flow stress is the mean stress after loading to %s, to a tolerance of %s. It is "
        "empty where the layer is still elastic there.",
        display_load(survey->analysis->load, fabs(loading_peak(&problem->loading))).text,
        number_short(survey->tolerance, 3).text);
    static const Quantity flow_stress = {"flow_stress", "Flow stress", MEASURE_STRESS};
    ColumnPair width = columns_add_pair(table, &WIDTH, scales);
    ColumnPair yield[THEORY_COUNT], flow[THEORY_COUNT];
    columns_add_pairs(table, result_quantity(RESULT_YIELD_STRESS), scales, problem->theories,
                      problem->theory_count, yield);
    columns_add_pairs(table, &flow_stress, scales, problem->theories, problem->theory_count, flow);
    Column *notes = table_add_column(table, "note", "Note", "");
    for (size_t row = 0; row < survey->width_count; row++) {
        column_pair_set(&width, row, scales, width_at(survey, row));
        for (size_t i = 0; i < problem->theory_count; i++) {
            column_pair_set(&yield[i], row, scales, survey->points[row][i].yield_stress);
            column_pair_set(&flow[i], row, scales, survey->points[row][i].flow_stress);
        }
        note_row(notes, row, survey);
    }
    add_figure(report, survey, width.shown, &flow_stress);
}

static void add_finding(Report *report, const Survey *survey)
{
    const Analysis *analysis = survey->analysis;
    size_t lead = (size_t)(analysis->lead - analysis->solution.curves);
    const WidthPoint *own = &survey->points[survey->own_row][lead];
    const WidthPoint *half = &survey->points[survey->own_row - 1][lead];
    double rise = half->flow_stress - own->flow_stress;
    const char *flow = "";
    if (half->state == POINT_SOLVED &&
        rise > 3 * fmax(analysis->results[analysis->lead->theory].uncertainty,
                        survey->tolerance * analysis->lead->hardening))
        flow = report_text(report, " and its peak stress by %s",
                           display_percent(rise / own->flow_stress).text);
    report_add_finding(report, FINDING_RESULT,
                       "Halving the width would raise the yield stress of “%s” by %s%s.",
                       theory_get(analysis->lead->theory)->name,
                       display_percent(half->yield_stress / own->yield_stress - 1).text, flow);
}

bool size_effect_add(Report *report, const Analysis *analysis, const StudyOptions *options,
                     Status *status)
{
    if (!progress_report(options->progress, "size effect", 0, 1, status))
        return false;
    Survey survey = {.analysis = analysis, .progress = progress_silent(options->progress)};
    survey.tolerance = fmax(analysis->problem->tolerance, TIGHTEST_TOLERANCE);
    choose_widths(&survey);
    parallel_for(survey.width_count * analysis->problem->theory_count, options->jobs, solve_point,
                 &survey);
    if (!progress_report(options->progress, "size effect", 1, 1, status))
        return false;
    add_table(report, &survey);
    add_finding(report, &survey);
    size_t doubtful = count_points(&survey, POINT_FAILED) + count_points(&survey, POINT_INACCURATE);
    if (doubtful > 0)
        report_add_finding(report, FINDING_CAUTION,
                           "Of the points of the size effect, %zu failed or missed the "
                           "tolerance. Its sheet marks them.",
                           doubtful);
    return true;
}
