/* The Slip by system sheet: each system's slip, and the kinds of dislocation, along the path. */
#include "study/common/columns.h"
#include "study/common/steps.h"
#include "study/single/sections.h"
#include "study/single/system_figures.h"

static void fill_systems(const SystemColumns *columns, const Analysis *analysis)
{
    for (size_t row = 0; row < analysis->solution.schedule.count; row++) {
        double slips[MAX_SYSTEMS] = {0};
        for (size_t a = 0; a < analysis->systems.count; a++)
            slips[a] = curve_systems(analysis->lead, row)[a].slip;
        /* Rotations are linear in the slips, so their mean is that of the mean slips. */
        LocalStress mean =
            slip_local_stress(&analysis->systems, analysis_strain(analysis, row), slips, slips);
        system_columns_set(columns, row, slips, mean.rotations);
    }
}

static const Column *add_density(const StepTable *steps, const Curve *curve, StepField field)
{
    ColumnPair pair;
    columns_add_pairs(steps->table, step_quantity(field), steps->scales, &curve->theory, 1, &pair);
    for (size_t row = 0; row < steps->table->row_count; row++)
        column_pair_set(&pair, row, steps->scales, step_read(&curve->steps[row], field));
    return pair.shown;
}

static void add_densities(const StepTable *steps, const SystemRows *rows)
{
    const Curve *curve = analysis_curve_with_ssds(rows->analysis);
    bool grows = curve && theory_get(curve->theory)->grows_ssds;
    bool has_gnds = curve && analysis_has_gnds(rows->analysis, curve);
    if (!grows && !has_gnds)
        return;
    const Column *ssds = add_density(steps, curve, STEP_SSD_DENSITY);
    const Column *gnds = has_gnds ? add_density(steps, curve, STEP_MEAN_DENSITY) : NULL;
    const char *caption = report_text(
        steps->table->report, "%s along the path. %s",
        has_gnds ? "Both densities, averaged over the width," : "The density of SSDs",
        grows ? "Slip in either sense stores SSDs, and recovery removes some of them."
              : "In this theory the SSDs stay as they are; the GNDs follow the slope of the slip.");
    system_figures_add_densities(rows, "ssd-gnd",
                                 has_gnds ? "SSDs against GNDs" : "Growth of the SSDs", ssds, gnds,
                                 caption);
}

static bool turns_back(const Analysis *analysis)
{
    for (size_t row = 1; row < analysis->solution.schedule.count; row++) {
        double before = analysis_strain(analysis, row - 1);
        if ((analysis_strain(analysis, row) - before) * before < 0)
            return true;
    }
    return false;
}

void system_curves_add(Report *report, const Analysis *analysis)
{
    if (!analysis_yields(analysis, analysis->lead->theory))
        return;
    StepTable steps = step_table_add(report, "system-curves", "Slip by system",
                                     "Slip systems and dislocations along the path",
                                     &analysis->solution, analysis->setup);
    steps.table->note = "Systems are numbered as on the Slip systems sheet. Of those that behave "
                        "alike the first is listed, with its slip counted in the sense in which a "
                        "positive strain drives it. Idle ones are left out.";
    const Column *travel = step_table_add_travel(&steps);
    SystemRows rows = {analysis, turns_back(analysis) ? travel : steps.gamma, 0,
                       steps.table->row_count, ""};
    SystemColumns columns = system_columns_add(steps.table, analysis, true);
    fill_systems(&columns, analysis);
    system_figures_add_slips(&rows, &columns, "slip-by-system", "Slip by system",
                             analysis->has_walls
                                 ? "Each system's slip along the path, averaged over the width and"
                                 : "Each system's slip along the path,");
    if (analysis_has_gnds(analysis, analysis->lead)) {
        add_density(&steps, analysis->lead, STEP_SCREW_DENSITY);
        add_density(&steps, analysis->lead, STEP_EDGE_DENSITY);
    } else {
        system_figures_add_rotation(&rows, &columns,
                                    "How far the lattice has turned along the path");
    }
    add_densities(&steps, &rows);
}
