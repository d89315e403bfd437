/* The Size effect sheet: the case solved again at other widths. */
#include <math.h>
#include <stdlib.h>

#include "base/number.h"
#include "study/common/columns.h"
#include "study/common/series.h"
#include "study/single/sections.h"
#include "study/single/survey.h"

static const Quantity WIDTH = {"width", "Layer width", MEASURE_LENGTH};
static const Quantity FLOW = {"flow_stress", "Flow stress", MEASURE_STRESS};
static const Quantity BULK_YIELD = {"bulk_yield_stress", "Yield stress in bulk", MEASURE_STRESS};
static const Quantity BULK_FLOW = {"bulk_flow_stress", "Flow stress in bulk", MEASURE_STRESS};

/* Lines that are closer than this fraction cannot be told apart in a figure. */
static const double SAME_LINE = 1e-4;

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

static bool coincide(const Column *one, const Column *other)
{
    for (size_t row = 0; row < one->table->row_count; row++) {
        double a = one->numbers[row], b = other->numbers[row];
        if (isnan(a) != isnan(b) || fabs(a - b) > SAME_LINE * fabs(a))
            return false;
    }
    return true;
}

/* Of the series from `first` on, keeps one of those that coincide, under the names of all. */
static void merge_series(Figure *figure, size_t first)
{
    size_t kept = first;
    for (size_t i = first; i < figure->series_count; i++) {
        Series *series = figure->series[i];
        size_t twin = first;
        while (twin < kept && !coincide(figure->series[twin]->y, series->y))
            twin++;
        if (twin == kept)
            figure->series[kept++] = series;
        else
            figure->series[twin]->label =
                report_text(figure->report, "%s, %s", figure->series[twin]->label, series->label);
    }
    figure->series_count = kept;
}

/* A bulk crystal that nothing resists has no stress, and so no place on a logarithmic axis. */
static void add_bulk_lines(Figure *figure, const Column *width, const Quantity *bulk,
                           const Scales *scales)
{
    const int dotted = 3;
    size_t first = figure->series_count, kept = first;
    series_add_theories(figure, width, bulk, scales);
    merge_series(figure, first);
    for (size_t i = first; i < figure->series_count; i++) {
        Series *series = figure->series[i];
        series->label = report_text(figure->report, "bulk: %s", series->label);
        series->pen.dash = dotted;
        if (series->y->numbers[0] > 0)
            figure->series[kept++] = series;
    }
    figure->series_count = kept;
}

static Figure *add_figure(const Survey *survey, const Column *width, const char *name,
                          const Quantity *stress)
{
    Report *report = width->table->report;
    const Scales *scales = survey->analysis->scales;
    bool is_flow = stress == &FLOW;
    Figure *figure = report_add_figure(
        report, name,
        is_flow ? "Size effect on the flow stress" : "Size effect on the yield stress",
        display_label(report, WIDTH.label, scales, WIDTH.measure),
        display_label(report, stress->label, scales, MEASURE_STRESS));
    figure->x.logarithmic = figure->y.logarithmic = true;
    series_add_theories(figure, width, stress, scales);
    if (!is_flow)
        merge_series(figure, 0);
    for (size_t i = 0; i < figure->series_count; i++)
        figure->series[i]->style = DRAW_LINE_AND_POINTS;
    add_bulk_lines(figure, width, is_flow ? &BULK_FLOW : &BULK_YIELD, scales);
    const Column *lead = columns_find(width->table, stress, scales, survey->analysis->lead->theory);
    if (isfinite(lead->numbers[survey->own_row]))
        figure_add_mark(figure, "this case", width, lead, survey->own_row);
    return figure;
}

static Phrase describe_peak(const Analysis *analysis)
{
    return display_load(analysis->load, loading_peak(&analysis->problem->loading));
}

static const char *describe_effort(const Survey *survey)
{
    return survey->is_sparse ? " To save time on this crystal, the other widths are few and solved "
                               "less closely than the case."
                             : "";
}

/* The flow stress has the plain name, and the yield stress takes it if no width has yielded. */
static void add_figures(Report *report, const Survey *survey, const Column *width)
{
    static const char LIMIT[] =
        "Plain lines are the bulk crystal, which has no walls: the limit of a very wide layer.";
    bool flows = survey_count(survey, POINT_SOLVED) + survey_count(survey, POINT_INACCURATE) > 0;
    if (flows)
        add_figure(survey, width, "size-effect", &FLOW)->caption =
            report_text(report,
                        "Lines with points are the stress at the peak (%s) of this case's path, "
                        "for the widths that have yielded by then. Narrower layers are stronger "
                        "wherever the slip makes GNDs. %s%s",
                        describe_peak(survey->analysis).text, LIMIT, describe_effort(survey));
    const Quantity *yield = result_quantity(RESULT_YIELD_STRESS);
    add_figure(survey, width, flows ? "size-effect-yield" : "size-effect", yield)->caption =
        report_text(report,
                    "Lines with points are the stress of the first slip. What it costs to make the "
                    "first GNDs is inversely proportional to the width. %s%s",
                    LIMIT,
                    flows ? "" : " There is no flow stress to show, as no width has yielded.");
}

/* They repeat in each row, so that a chart can draw them as lines. */
static void add_bulk_columns(Table *table, const Analysis *analysis)
{
    const Problem *problem = analysis->problem;
    Crystal bulk = problem->crystal;
    bulk.walls = WALLS_NONE;
    DisplayUnit unit = display_unit(analysis->scales, MEASURE_STRESS);
    for (const TheoryId *theory = problem->theories;
         theory < problem->theories + problem->theory_count; theory++) {
        Yield first = solution_yield(*theory, &bulk);
        bool flows = fabs(loading_peak(&problem->loading)) > first.strain;
        Column *yield = columns_add(table, &BULK_YIELD, unit, *theory);
        Column *flow = columns_add(table, &BULK_FLOW, unit, *theory);
        for (size_t row = 0; row < table->row_count; row++) {
            yield->numbers[row] = first.stress * unit.factor;
            flow->numbers[row] = flows ? analysis->bulk[*theory].stress * unit.factor : NAN;
        }
    }
}

static void add_table(Report *report, const Survey *survey)
{
    const Problem *problem = survey->analysis->problem;
    const Scales *scales = survey->analysis->scales;
    Table *table = report_add_table(report, TABLE_DATA, "size-effect", "Size effect",
                                    "The same crystal at other widths", survey->width_count);
    table->note = report_text(
        report,
        "The flow stress is the size of the mean stress at the peak of the path, %s, to a "
        "tolerance of %s of the hardening. It is empty where the layer is still elastic there.%s",
        describe_peak(survey->analysis).text, number_short(survey->tolerance, 3).text,
        describe_effort(survey));
    ColumnPair width = columns_add_pair(table, &WIDTH, scales);
    ColumnPair yield[THEORY_COUNT], flow[THEORY_COUNT];
    columns_add_pairs(table, result_quantity(RESULT_YIELD_STRESS), scales, problem->theories,
                      problem->theory_count, yield);
    columns_add_pairs(table, &FLOW, scales, problem->theories, problem->theory_count, flow);
    Column *notes = table_add_column(table, "note", "Note", "");
    for (size_t row = 0; row < survey->width_count; row++) {
        column_pair_set(&width, row, scales, survey->widths[row]);
        for (size_t i = 0; i < problem->theory_count; i++) {
            column_pair_set(&yield[i], row, scales, survey->points[row][i].yield_stress);
            column_pair_set(&flow[i], row, scales, survey->points[row][i].flow_stress);
        }
        note_row(notes, row, survey);
    }
    add_bulk_columns(table, survey->analysis);
    add_figures(report, survey, width.shown);
}

static void add_finding(Report *report, const Survey *survey)
{
    const Analysis *analysis = survey->analysis;
    size_t lead = (size_t)(analysis->lead - analysis->solution.curves);
    const WidthPoint *own = &survey->points[survey->own_row][lead];
    const WidthPoint *half = &survey->points[survey->own_row - 1][lead];
    const char *name = theory_get(analysis->lead->theory)->name;
    double rise = half->flow_stress - own->flow_stress;
    double error = analysis->results[analysis->lead->theory].uncertainty +
                   survey->tolerance * (analysis->lead->hardening + fabs(rise));
    const char *flow = NULL;
    if (half->state == POINT_SOLVED && rise > error)
        flow = report_text(report, "its peak stress by %s%s", survey->is_sparse ? "about " : "",
                           display_percent(rise / own->flow_stress).text);
    if (half->yield_stress > own->yield_stress * (1 + ROUNDING))
        report_add_finding(report, FINDING_RESULT,
                           "Halving the width would raise the yield stress of “%s” by %s%s%s.",
                           name, display_percent(half->yield_stress / own->yield_stress - 1).text,
                           flow ? " and " : "", flow ? flow : "");
    else
        report_add_finding(report, FINDING_RESULT,
                           "Halving the width would leave the yield stress of “%s” as it is%s%s.",
                           name, flow ? ", and raise " : "", flow ? flow : "");
}

bool size_effect_add(Report *report, const Analysis *analysis, const StudyOptions *options,
                     Status *status)
{
    if (!analysis->has_walls || !analysis_is_loaded(analysis))
        return true;
    Survey survey;
    if (!survey_compute(&survey, analysis, options, status))
        return false;
    add_table(report, &survey);
    add_finding(report, &survey);
    size_t doubtful = survey_count(&survey, POINT_FAILED) + survey_count(&survey, POINT_INACCURATE);
    if (doubtful > 0)
        report_add_finding(report, FINDING_CAUTION,
                           "Of the points of the size effect, %zu failed or missed the tolerance. "
                           "Its sheet marks them.",
                           doubtful);
    return true;
}
