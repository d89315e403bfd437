/* The Curves sheet, and the figures of what happens along the path. */
#include <math.h>

#include "study/common/columns.h"
#include "study/common/series.h"
#include "study/common/steps.h"
#include "study/single/sections.h"

/* The rows of the first loading, from the last turn before any theory yields until the strain
 * passes `limit` or turns again. */
static void select_first_yield(Figure *figure, const Analysis *analysis, double start, double limit)
{
    size_t count = analysis->solution.schedule.count, first = 0;
    while (first + 1 < count && fabs(analysis_strain(analysis, first + 1)) <= start)
        first++;
    size_t last = first;
    double sign = copysign(1, analysis_strain(analysis, first));
    while (last + 1 < count && sign * analysis_strain(analysis, last) < limit &&
           sign * analysis_strain(analysis, last + 1) >= sign * analysis_strain(analysis, last))
        last++;
    double reached = fmin(limit, fabs(analysis_strain(analysis, last)));
    while (first > 0 &&
           sign * analysis_strain(analysis, first - 1) <= sign * analysis_strain(analysis, first) &&
           sign * analysis_strain(analysis, first) > 0)
        first--;
    series_select_rows(figure, first, last - first + 1);
    *(sign > 0 ? &figure->x.max : &figure->x.min) = sign * reached;
}

/* Cuts off most of the elastic line, so that the differences after yield fill the picture. */
static void zoom_on_yield(Figure *figure, const Yield *lowest, double stress_factor)
{
    double sign = isnan(figure->x.max) ? -1 : 1, top = lowest->stress;
    for (size_t i = 0; i < figure->series_count; i++) {
        const Series *series = figure->series[i];
        double stress = series->y->numbers[series->first_row + series->row_count - 1];
        top = fmax(top, fabs(stress) / stress_factor);
    }
    double bottom = fmax(0, lowest->stress - 0.5 * (top - lowest->stress));
    *(sign > 0 ? &figure->y.min : &figure->y.max) = sign * bottom * stress_factor;
    double modulus = lowest->stress / lowest->strain, start = bottom / modulus;
    double reached = fabs(sign > 0 ? figure->x.max : figure->x.min);
    *(sign > 0 ? &figure->x.min : &figure->x.max) =
        sign * fmax(0, start - 0.15 * (reached - start));
}

static void add_yield_figure(const StepTable *steps, const Analysis *analysis)
{
    const Yield *lowest = &analysis->lead->yield;
    double highest = 0;
    for (size_t i = 0; i < steps->solution->curve_count; i++) {
        const Yield *yield = &steps->solution->curves[i].yield;
        if (yield->strain < lowest->strain)
            lowest = yield;
        highest = fmax(highest, yield->strain);
    }
    Figure *figure = step_table_add_figure(steps, "yield", "Close-up of yield", steps->gamma,
                                           step_quantity(STEP_STRESS));
    figure->caption = "Where each theory first leaves the elastic line. SSDs raise that point; "
                      "theories that agree on the SSDs share it, and their curves may coincide.";
    select_first_yield(figure, analysis, lowest->strain, 3 * highest);
    zoom_on_yield(figure, lowest, display_unit(analysis->scales, MEASURE_STRESS).factor);
}

static const Curve *difference_base(const Solution *solution)
{
    const Curve *base = solution_curve(solution, THEORY_NO_TAYLOR);
    return base ? base : &solution->curves[solution->curve_count - 1];
}

static void add_differences(const StepTable *steps, const Analysis *analysis)
{
    Report *report = steps->table->report;
    const Solution *solution = steps->solution;
    const Curve *base = difference_base(solution);
    const char *base_name = theory_get(base->theory)->name;
    Quantity difference = {"stress_difference",
                           report_text(report, "Stress less that of %s", base_name),
                           MEASURE_STRESS};
    TheoryId others[THEORY_COUNT];
    size_t count = 0;
    double uncertainty = 0;
    for (const Curve *curve = solution->curves; curve < solution->curves + solution->curve_count;
         curve++)
        if (curve != base) {
            others[count++] = curve->theory;
            uncertainty = fmax(uncertainty, analysis->results[curve->theory].uncertainty);
        }
    ColumnPair pairs[THEORY_COUNT];
    columns_add_pairs(steps->table, &difference, steps->scales, others, count, pairs);
    for (size_t i = 0; i < count; i++) {
        const Step *other = solution_curve(solution, others[i])->steps;
        for (size_t row = 0; row < steps->table->row_count; row++)
            column_pair_set(&pairs[i], row, steps->scales,
                            other[row].stress - base->steps[row].stress);
    }
    uncertainty += analysis->results[base->theory].uncertainty;
    Figure *figure = step_table_add_figure(steps, "difference", "Difference between the theories",
                                           steps->gamma, &difference);
    figure->caption = report_text(
        report,
        "Each theory's mean stress less that of “%s”, up to the peak. A constant difference "
        "is a higher or lower resistance; a growing one is different hardening. Differences below "
        "%s are within the numerical error.",
        base_name, display_value(steps->scales, MEASURE_STRESS, uncertainty).text);
    series_select_rows(figure, 0, analysis->peak_row + 1);
}

static void add_path_figure(const StepTable *steps, const Column *travel)
{
    Figure *figure = report_add_figure(steps->table->report, "loading-path", "Loading path",
                                       travel->heading, steps->gamma->heading);
    figure->caption = "The strain imposed on the layer. The model has no time scale, so only the "
                      "order of the strains matters, not how fast they are applied.";
    figure_add_series(figure, NULL, travel, steps->gamma, (Pen){COLOUR_NEUTRAL, 0});
}

/* Marks the theory's next corner of that kind, if there is one. */
static bool mark_corner(Figure *figure, const char *label, const Analysis *analysis,
                        CornerKind kind, size_t row)
{
    const Corner *corner = curve_find_corner(analysis->lead, kind, row);
    if (corner)
        figure_add_mark(figure, label, figure->series[0]->x, figure->series[0]->y, corner->row);
    return corner != NULL;
}

static void add_hysteresis_figure(const StepTable *steps, const Analysis *analysis)
{
    Report *report = steps->table->report;
    TheoryId theory = analysis->lead->theory;
    size_t turn = analysis->lead->reversal.turn_row;
    if (!turn)
        return;
    const char *name = theory_get(theory)->name;
    const Column *stress =
        columns_find(steps->table, step_quantity(STEP_STRESS), steps->scales, theory);
    Figure *figure =
        report_add_figure(report, "hysteresis", display_title(report, "Hysteresis loop", theory),
                          steps->gamma->heading, report->main_figure->y.label);
    figure_add_series(figure, name, steps->gamma, stress, series_theory_pen(theory));
    figure_add_mark(figure, "O", steps->gamma, stress, 0);
    mark_corner(figure, "A", analysis, CORNER_YIELD, 0);
    figure_add_mark(figure, "B", steps->gamma, stress, turn);
    mark_corner(figure, "C", analysis, CORNER_REVERSE_YIELD, turn);
    bool annihilates = mark_corner(figure, "D", analysis, CORNER_ANNIHILATION, turn);
    bool dissipates =
        analysis->results[analysis->lead->theory].values[RESULT_DISSIPATED_ENERGY] > 0;
    figure->caption = report_text(
        report,
        "%sFrom the fresh crystal (O) loading is elastic until it yields (A). After the turn (B) "
        "the "
        "slip is frozen until it starts to run backwards (C). %s",
        dissipates ? "" : "Nothing resists slip: the loop has no area, and C lies on B. ",
        annihilates ? "The pile-ups then shrink, and their last GNDs vanish at D. Without GNDs the "
                      "crystal is elastic until it yields afresh."
                    : "The path does not go back far enough for the last GNDs to vanish.");
}

static void add_slip_quantities(const StepTable *steps, const Analysis *analysis)
{
    step_table_add_quantity(steps, STEP_PLATEAU_SLIP);
    step_table_add_quantity(steps, STEP_LAYER_THICKNESS);
    step_table_add_quantity(steps, STEP_WALL_DENSITY);
    step_table_add_quantity(steps, STEP_MEAN_DENSITY);
    step_table_add_quantity(steps, STEP_YIELD_FRONT);
    Figure *figure =
        step_table_add_figure(steps, "layer-thickness", "Thickness of the boundary layer",
                              steps->gamma, step_quantity(STEP_LAYER_THICKNESS));
    figure->caption = "How far from a wall the GNDs reach, along the path up to its largest "
                      "strain. The layer appears at yield.";
    series_select_rows(figure, 0, analysis->peak_row + 1);
}

void curves_add(Report *report, const Analysis *analysis)
{
    StepTable steps = step_table_add(report, "curves", "Curves", "Curves along the loading path",
                                     &analysis->solution, analysis->setup);
    steps.table->note = "A row for each step; a leg is one entry of the path. The Terms sheet "
                        "explains each quantity.";
    Figure *stress = step_table_add_stress(&steps);
    if (analysis_yields(analysis, analysis->lead->theory)) {
        add_yield_figure(&steps, analysis);
        if (analysis->solution.curve_count > 1)
            add_differences(&steps, analysis);
        add_hysteresis_figure(&steps, analysis);
        add_slip_quantities(&steps, analysis);
    } else {
        stress->caption = report_text(report,
                                      "The %s along the loading path. The crystal never yields, so "
                                      "every theory follows the same elastic line.",
                                      analysis->load->stress);
    }
    add_path_figure(&steps, step_table_add_travel(&steps));
}
