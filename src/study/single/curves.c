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
    double start = bottom > 0 ? bottom * lowest->strain / lowest->stress : 0;
    double reached = fabs(sign > 0 ? figure->x.max : figure->x.min);
    *(sign > 0 ? &figure->x.min : &figure->x.max) =
        sign * fmax(0, start - 0.15 * (reached - start));
}

/* Beyond the paper's problem the curve may bend anywhere, so a close-up needs some steps of it. */
static double close_up_limit(const Analysis *analysis, double highest_yield)
{
    const size_t least_steps = 6;
    double limit = 3 * highest_yield;
    size_t passed = 0;
    for (size_t row = 0; analysis->traits & TRAIT_BEYOND_PAPER && row <= analysis->peak_row;
         row++) {
        double strain = fabs(analysis_strain(analysis, row));
        if (strain > highest_yield && passed++ < least_steps)
            limit = fmax(limit, strain);
    }
    return limit;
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
    if (highest == 0)
        return;
    Figure *figure = step_table_add_figure(steps, "yield", "Close-up of yield", steps->gamma,
                                           step_quantity(STEP_STRESS));
    figure->caption = "Where each theory first leaves the elastic line. SSDs raise that point; "
                      "theories that agree on the SSDs share it, and their curves may coincide.";
    select_first_yield(figure, analysis, lowest->strain, close_up_limit(analysis, highest));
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
    figure->caption =
        report_text(report,
                    "Each theory's mean stress less that of “%s”, up to the peak. A constant "
                    "difference is a higher or lower resistance; a growing one is different "
                    "hardening. Differences below %s are within the numerical error.%s",
                    base_name, display_value(steps->scales, MEASURE_STRESS, uncertainty).text,
                    analysis_strain(analysis, analysis->peak_row) < 0
                        ? " The stress is negative here, so a stronger theory lies lower."
                        : "");
    series_select_rows(figure, 0, analysis->peak_row + 1);
}

static void add_path_figure(const StepTable *steps, const Column *travel, const char *body)
{
    Figure *figure = report_add_figure(steps->table->report, "loading-path", "Loading path",
                                       travel->heading, steps->gamma->heading);
    figure->caption =
        report_text(figure->report,
                    "The strain imposed on the %s. The model has no time scale, so only the order "
                    "of the strains matters, not how fast they are applied.",
                    body);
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

static const char *describe_loop_end(const Analysis *analysis, bool annihilates)
{
    if (!analysis_has_gnds(analysis, analysis->lead))
        return "";
    if (!analysis->lead->has_second_method)
        return annihilates ? " The pile-ups then shrink, and their last GNDs vanish at D."
                           : " Some GNDs remain to the end of the path.";
    return annihilates ? " The pile-ups then shrink, and their last GNDs vanish at D. Without GNDs "
                         "the crystal is elastic until it yields afresh."
                       : " The path does not go back far enough for the last GNDs to vanish.";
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
        "the slip is frozen until it starts to run backwards (C).%s%s",
        dissipates ? "" : "Nothing resists slip: the loop has no area, and C lies on B. ",
        describe_loop_end(analysis, annihilates),
        analysis->lead->has_second_method
            ? ""
            : " A letter after B marks the first computed step at or past its point.");
}

static bool has_late_systems(const Curve *curve)
{
    for (size_t a = 0; a < curve->system_count; a++)
        if (fabs(curve->onsets[a]) > curve->yield.strain * (1 + ROUNDING))
            return true;
    return false;
}

static const char *describe_hardening(Report *report, const Analysis *analysis)
{
    const char *causes[4];
    size_t count = 0;
    if (slip_locked_modulus(&analysis->systems) > 0)
        causes[count++] = "the part of the strain that slip cannot carry";
    if (analysis_has_gnds(analysis, NULL))
        causes[count++] = "GNDs piling up";
    if (analysis->traits & TRAIT_GROWING_SSDS)
        causes[count++] = "SSDs multiplying in “ssd-growth”";
    if (has_late_systems(analysis->lead))
        causes[count++] = "the stress that further systems need to start";
    if (count == 0)
        return "";
    const char *text = "; any further rise comes from";
    for (size_t i = 0; i < count; i++)
        text = report_text(report, "%s%s %s", text,
                           i == 0          ? ""
                           : i + 1 < count ? ","
                                           : " and",
                           causes[i]);
    return text;
}

static const char *describe_stress(Report *report, const Analysis *analysis)
{
    if (!analysis_yields(analysis, analysis->lead->theory))
        return report_text(report,
                           "The %s along the loading path. The crystal never yields, so every "
                           "theory follows the same elastic line.",
                           analysis->load->stress);
    return report_text(report,
                       "The %s%s along the whole loading path. It follows the elastic line until "
                       "the crystal yields%s.",
                       analysis->load->stress,
                       analysis->has_walls ? ", averaged over the width," : "",
                       describe_hardening(report, analysis));
}

static bool has_boundary_layer(const Analysis *analysis)
{
    for (size_t i = 0; i < analysis->solution.curve_count; i++)
        if (analysis->solution.curves[i].steps[analysis->peak_row].layer_thickness > 0)
            return true;
    return false;
}

static void add_slip_quantities(const StepTable *steps, const Analysis *analysis)
{
    step_table_add_quantity(steps, STEP_PLATEAU_SLIP);
    step_table_add_quantity(steps, STEP_LAYER_THICKNESS);
    step_table_add_quantity(steps, STEP_WALL_DENSITY);
    step_table_add_quantity(steps, STEP_MEAN_DENSITY);
    step_table_add_quantity(steps, STEP_YIELD_FRONT);
    if (!has_boundary_layer(analysis))
        return;
    Figure *figure =
        step_table_add_figure(steps, "layer-thickness", "Thickness of the boundary layer",
                              steps->gamma, step_quantity(STEP_LAYER_THICKNESS));
    figure->caption =
        analysis->families.count > 1
            ? "How far from a wall the GNDs of the system that has slipped most reach, along the "
              "path up to its largest strain. A curve may jump where another system takes the lead."
            : "How far from a wall the GNDs reach, along the path up to its largest strain. The "
              "layer appears at yield.";
    series_select_rows(figure, 0, analysis->peak_row + 1);
}

void curves_add(Report *report, const Analysis *analysis)
{
    StepTable steps = step_table_add(report, "curves", "Curves", "Curves along the loading path",
                                     &analysis->solution, analysis->setup);
    steps.table->note = "A row for each step; a leg is one entry of the path. The Terms sheet "
                        "explains each quantity.";
    step_table_add_stress(&steps)->caption = describe_stress(report, analysis);
    if (analysis_yields(analysis, analysis->lead->theory)) {
        add_yield_figure(&steps, analysis);
        if (analysis->solution.curve_count > 1)
            add_differences(&steps, analysis);
        add_hysteresis_figure(&steps, analysis);
        if (analysis->has_walls)
            add_slip_quantities(&steps, analysis);
    }
    add_path_figure(&steps, step_table_add_travel(&steps), analysis->body);
}
