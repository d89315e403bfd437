/* The Accuracy and Relaxation sheets: why the numbers can be trusted. */
#include <stdlib.h>

#include "study/common/check_table.h"
#include "study/common/columns.h"
#include "study/common/series.h"
#include "study/single/sections.h"

static void add_method_differences(Table *table, const Analysis *analysis)
{
    Column *column = table_add_column(table, "method_difference",
                                      "Largest difference of the two methods", "of H");
    column->format = FORMAT_SCIENTIFIC;
    for (size_t row = 0; row < table->row_count; row++) {
        const Curve *curve = &analysis->solution.curves[row];
        column->numbers[row] = analysis->results[curve->theory].method_difference;
        if (!curve->has_second_method)
            column_set_text(column, row, "one method only");
    }
}

static void add_errors(Report *report, const Analysis *analysis)
{
    const Solution *solution = &analysis->solution;
    Table *table = report_add_table(report, TABLE_LISTING, "accuracy", "Accuracy",
                                    "Error of the mean stress", solution->curve_count);
    table->note = report_text(
        report,
        "Errors are fractions of the hardening H: %s. A theory that stays elastic is exact.",
        traits_define_hardening(analysis->traits & ~(analysis->has_walls ? 0U : TRAIT_WALLS)));
    Column *name = table_add_column(table, "theory", "Theory", "");
    Column *error = table_add_column(table, "error", "Estimated error", "of H");
    Column *tolerance = table_add_column(table, "tolerance", "Tolerance", "of H");
    Column *met = table_add_column(table, "tolerance_met", "Tolerance met", "");
    if (analysis->traits & TRAIT_SECOND_METHOD)
        add_method_differences(table, analysis);
    ColumnPair hardening = columns_add_pair(
        table, &(Quantity){"hardening", "Hardening H", MEASURE_STRESS}, analysis->scales);
    Column *cells = analysis->has_walls ? table_add_column(table, "cells", "Mesh cells", "") : NULL;
    error->format = tolerance->format = FORMAT_SCIENTIFIC;
    if (cells)
        cells->format = FORMAT_INTEGER;
    for (size_t row = 0; row < solution->curve_count; row++) {
        const Curve *curve = &solution->curves[row];
        column_set_text(name, row, "%s", theory_get(curve->theory)->name);
        error->numbers[row] = curve->error;
        tolerance->numbers[row] = analysis->problem->tolerance;
        column_set_text(met, row, "%s", curve->meets_tolerance ? "yes" : "no");
        column_pair_set(&hardening, row, analysis->scales, curve->hardening);
        if (cells)
            cells->numbers[row] = (double)curve->cells;
    }
}

static void add_checks(Report *report, const Analysis *analysis)
{
    CheckedCurve curves[THEORY_COUNT];
    for (size_t i = 0; i < analysis->solution.curve_count; i++) {
        const Curve *curve = &analysis->solution.curves[i];
        curves[i] = (CheckedCurve){NULL, curve, &analysis->results[curve->theory]};
    }
    check_table_add_refinements(report, "refinement", curves, analysis->solution.curve_count);
    CheckGroup group = {NULL, analysis->scales, solution_checks(&analysis->solution)};
    CheckLayout layout = CHECKS_ALONG_PATH;
    if (!analysis->has_walls)
        layout.where = "At the end of each leg, and at a few strains on the way.";
    check_table_add(report, &layout, analysis->load, &group, 1);
    free(group.checks.items);
}

static void add_history(Figure *figure, Column *const columns[], const Analysis *analysis,
                        const Curve *curve, size_t first_row)
{
    const History *history = &curve->history;
    const char *name = theory_get(curve->theory)->name;
    for (size_t i = 0; i < history->count; i++) {
        column_set_text(columns[0], first_row + i, "%s", name);
        columns[1]->numbers[first_row + i] = analysis_strain(analysis, history->row);
        columns[2]->numbers[first_row + i] = (double)i;
        columns[3]->numbers[first_row + i] = history->points[i].time;
        /* A residual of exactly zero has no place on a logarithmic axis. */
        if (history->points[i].residual > 0)
            columns[4]->numbers[first_row + i] = history->points[i].residual;
    }
    Series *series =
        figure_add_series(figure, name, columns[2], columns[4], series_theory_pen(curve->theory));
    series->first_row = first_row;
    series->row_count = history->count;
    series->style = DRAW_LINE_AND_POINTS;
}

static void add_convergence(Report *report, const Analysis *analysis)
{
    const Solution *solution = &analysis->solution;
    size_t rows = 0;
    for (size_t i = 0; i < solution->curve_count; i++)
        rows += solution->curves[i].history.count;
    if (rows == 0)
        return;
    Table *table = report_add_table(report, TABLE_DATA, "relaxation", "Relaxation",
                                    "How one step of strain comes to rest", rows);
    table->note =
        "A replay in short steps of pseudo-time. The residual is the largest stress still out of "
        "balance. Pseudo-time is artificial: only the state at rest has a physical meaning.";
    Column *columns[5];
    columns[0] = table_add_column(table, "theory", "Theory", "");
    columns[1] = columns_add_load(table, analysis->load);
    columns[2] = table_add_column(table, "pseudo_step", "Pseudo-time step", "");
    columns[3] = table_add_column(table, "pseudo_time", "Pseudo-time", "");
    columns[4] = table_add_column(table, "residual", "Residual", "units of µ");
    columns[2]->format = FORMAT_INTEGER;
    columns[4]->format = FORMAT_SCIENTIFIC;
    Figure *figure = report_add_figure(report, "convergence", "Convergence of the relaxation",
                                       "Pseudo-time step", "Residual (units of µ)");
    figure->caption =
        "After each step of strain the solver lets the slip flow, in an artificial time, until the "
        "forces on it balance. This is a replay of one such step in short steps of that time, to "
        "show the largest stress still out of balance dying away; the solver itself takes a few "
        "long ones. The theories' curves may coincide.";
    figure->y.logarithmic = true;
    size_t row = 0;
    for (const Curve *curve = solution->curves; row < rows; row += curve++->history.count)
        if (curve->history.count > 0)
            add_history(figure, columns, analysis, curve, row);
}

void accuracy_add(Report *report, const Analysis *analysis)
{
    add_errors(report, analysis);
    if (!analysis_yields(analysis, analysis->lead->theory))
        return;
    add_checks(report, analysis);
    add_convergence(report, analysis);
}
