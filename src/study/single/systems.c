/* The Slip systems sheet: what each system is, and what it does in each theory. */
#include <math.h>

#include "study/common/columns.h"
#include "study/single/groups.h"
#include "study/single/sections.h"

static Table *add_table(Report *report, const Analysis *analysis, const char *name,
                        const char *title)
{
    Table *table = report_add_table(report, TABLE_LISTING, name, SYSTEMS_SHEET, title,
                                    analysis->systems.count);
    Column *number = table_add_column(table, "system", "System", "");
    number->format = FORMAT_INTEGER;
    for (size_t a = 0; a < table->row_count; a++)
        number->numbers[a] = (double)a + 1;
    return table;
}

static void add_geometry(Table *table, const Analysis *analysis)
{
    const SlipGeometry *slip = &analysis->problem->crystal.slip;
    if (slip->lattice == LATTICE_PLANAR) {
        Column *angle = table_add_column(table, "angle_deg", "Angle to axis 1", "degrees");
        for (size_t a = 0; a < table->row_count; a++)
            angle->numbers[a] = groups_angle(analysis, a);
        return;
    }
    Column *plane = table_add_column(table, "plane", "Plane", "");
    Column *direction = table_add_column(table, "direction", "Direction", "");
    if (slip->lattice == LATTICE_PAPER) {
        column_set_text(plane, 0, "across axis 2");
        column_set_text(direction, 0, "%s axis 1", slip->rotation == 0 ? "along" : "turned from");
        return;
    }
    for (size_t a = 0; a < table->row_count; a++) {
        column_set_text(plane, a, "%s", groups_plane(analysis, a).text);
        column_set_text(direction, a, "%s", groups_direction(analysis, a).text);
    }
}

static void add_schmid_factors(Table *table, const Analysis *analysis)
{
    Column *schmid = table_add_column(table, "schmid_factor", "Schmid factor", "");
    Column *sense = table_add_column(table, "sense", "Sense", "");
    sense->format = FORMAT_INTEGER;
    for (size_t a = 0; a < table->row_count; a++) {
        double factor = analysis->systems.items[a].schmid;
        schmid->numbers[a] = fabs(factor);
        sense->numbers[a] = factor != 0 ? copysign(1, factor) : NAN;
    }
}

static void add_character(Table *table, const Analysis *analysis)
{
    Column *factor = table_add_column(table, "gnd_factor", "GND factor", "");
    Column *screw = table_add_column(table, "screw_part", "Screw part", "");
    Column *edge = table_add_column(table, "edge_part", "Edge part", "");
    for (size_t a = 0; a < table->row_count; a++) {
        const SlipSystem *system = &analysis->systems.items[a];
        factor->numbers[a] = system->gnd_factor;
        screw->numbers[a] = system->gnd_factor > 0 ? system->screw : NAN;
        edge->numbers[a] = system->gnd_factor > 0 ? system->edge : NAN;
    }
}

static void add_alike(Table *table, const Analysis *analysis)
{
    Column *column = NULL;
    for (size_t a = 0; a < table->row_count; a++) {
        const char *others = NULL;
        for (size_t b = 0; b < table->row_count; b++)
            if (groups_are_alike(analysis, a, b))
                others = report_text(table->report, "%s%s%zu", others ? others : "",
                                     others ? ", " : "", b + 1);
        if (others && !column)
            column = table_add_column(table, "alike", "Behaves like", "");
        if (others)
            column_set_text(column, a, "%s", others);
    }
}

/* `named` is the theory to put into the headings, or THEORY_COUNT. */
static void add_activity(Table *table, const Analysis *analysis, const Curve *curve, TheoryId named)
{
    DisplayUnit plain = display_unit(NULL, MEASURE_PLAIN);
    const char *starts = report_text(table->report, "Starts at %s", analysis->load->symbol);
    Column *onset = columns_add(table, &(Quantity){"onset", starts, MEASURE_PLAIN}, plain, named);
    Column *slip = columns_add(table, &(Quantity){"slip_share", "Share of the slip", MEASURE_PLAIN},
                               plain, named);
    Column *gnds = NULL;
    if (analysis->has_walls) {
        gnds = columns_add(table, &(Quantity){"gnd_share", "Share of the GNDs", MEASURE_PLAIN},
                           plain, named);
        gnds->format = FORMAT_PERCENT;
    }
    slip->format = FORMAT_PERCENT;
    for (size_t a = 0; a < table->row_count; a++) {
        Shares shares = groups_shares(curve, a);
        onset->numbers[a] = curve->onsets[a];
        if (isnan(curve->onsets[a]))
            column_set_text(onset, a, "idle");
        slip->numbers[a] = shares.slip;
        if (gnds)
            gnds->numbers[a] = shares.gnds;
    }
}

static const char *explain(Report *report, const Analysis *analysis)
{
    return report_text(report,
                       "The Schmid factor is the system's shear stress over the test's %s. A "
                       "positive strain drives the slip along its direction if the sense is 1, and "
                       "against it if -1.%s The shares are taken at the peak, of the slip "
                       "accumulated in either sense. An idle system slips nowhere on the path.%s",
                       analysis->load->stress,
                       analysis->has_walls
                           ? " The GND factor is the density, in ρₛ, that a unit slope of the slip "
                             "needs; at 0 the system slips along the walls, which then do not hold "
                             "it. The squares of its GNDs' screw and edge parts add up to 1."
                           : "",
                       analysis->systems.count > 1
                           ? " Where several choices of systems give the same stress, the slip is "
                             "shared as evenly as symmetry allows; a real crystal may favour one."
                           : "");
}

static void add_other_theories(Report *report, const Analysis *analysis)
{
    const Solution *solution = &analysis->solution;
    Table *table = NULL;
    for (const Curve *curve = solution->curves; curve < solution->curves + solution->curve_count;
         curve++) {
        if (curve == analysis->lead || !analysis_yields(analysis, curve->theory))
            continue;
        if (!table)
            table = add_table(report, analysis, "slip-systems-other-theories",
                              "The same systems in the other theories");
        add_activity(table, analysis, curve, curve->theory);
    }
}

void systems_add(Report *report, const Analysis *analysis)
{
    Table *table = add_table(report, analysis, "slip-systems",
                             display_title(report, "Slip systems", analysis->lead->theory));
    table->note = explain(report, analysis);
    add_geometry(table, analysis);
    add_schmid_factors(table, analysis);
    if (analysis->has_walls)
        add_character(table, analysis);
    add_activity(table, analysis, analysis->lead, THEORY_COUNT);
    add_alike(table, analysis);
    if (analysis->families.count > 1)
        add_other_theories(report, analysis);
}
