/* The Profiles sheet's columns and figures of the slip systems. */
#include "model/law.h"
#include "study/common/columns.h"
#include "study/single/profiles.h"
#include "study/single/system_figures.h"

/* Of the half width: what happens closer to the wall would be lost in a figure of the whole. */
static const double THIN = 0.2;

static void fill_systems(const SystemColumns *columns, const ProfilesSheet *sheet)
{
    const Curve *lead = sheet->analysis->lead;
    for (const StrainBlock *block = sheet->blocks; block < sheet->blocks + sheet->block_count;
         block++)
        for (size_t point = 0; point < block->row_count; point++) {
            const Profile *profile = &lead->profiles[block->profile];
            double slips[MAX_SYSTEMS] = {0};
            for (size_t a = 0; a < lead->system_count; a++)
                slips[a] = profile_system_at(profile, a, block->x[point]).slip;
            ProfilePoint at = profile_at(profile, block->x[point]);
            system_columns_set(columns, block->first_row + point, slips, at.rotations);
        }
}

static const Column *add_field(const ProfilesSheet *sheet, const Curve *curve, ProfileField field)
{
    const Scales *scales = sheet->analysis->scales;
    ColumnPair pair;
    columns_add_pairs(sheet->table, profile_quantity(field), scales, &curve->theory, 1, &pair);
    for (const StrainBlock *block = sheet->blocks; block < sheet->blocks + sheet->block_count;
         block++)
        for (size_t point = 0; point < block->row_count; point++) {
            ProfilePoint at = profile_at(&curve->profiles[block->profile], block->x[point]);
            column_pair_set(&pair, block->first_row + point, scales, profile_read(&at, field));
        }
    return pair.shown;
}

/* Taylor hardening by GNDs keeps the trace of every front between systems that slip unevenly. */
static bool may_have_teeth(const Analysis *analysis)
{
    const Curve *lead = analysis->lead;
    return law_of(lead->theory, &analysis->problem->crystal).xi > 0 &&
           groups_find(analysis, lead).count > 1;
}

static void add_character(const ProfilesSheet *sheet, const SystemRows *rows, const Step *step)
{
    const Curve *lead = sheet->analysis->lead;
    Report *report = sheet->table->report;
    Figure *figure = system_figure_add(
        rows, "screw-edge", "Screws and edges", lead->theory,
        display_label(report, "GND density", sheet->analysis->scales, MEASURE_DENSITY));
    system_figure_add_line(figure, rows, "screw part",
                           add_field(sheet, lead, PROFILE_SCREW_DENSITY), 0, 2);
    system_figure_add_line(figure, rows, "edge part", add_field(sheet, lead, PROFILE_EDGE_DENSITY),
                           1, 2);
    figure->caption = report_text(
        report,
        "The screw and edge parts of the GND density near the wall, summed over the systems. "
        "%s%s%s",
        step->screw_density == 0 ? "All of these GNDs are edges."
        : step->edge_density == 0
            ? "All of these GNDs are screws."
            : "A mixed dislocation counts in both, so together they can exceed the GND density.",
        sheet->analysis->families.held_count > 1 && step->screw_density > 0 &&
                step->edge_density > 0
            ? " They can jump where other systems supply the GNDs."
            : "",
        may_have_teeth(sheet->analysis)
            ? " Any fine sawtooth was left by fronts of slip crossing the mesh: read its mean."
            : "");
}

static void add_densities(const ProfilesSheet *sheet, const SystemRows *rows, size_t row)
{
    const Analysis *analysis = sheet->analysis;
    const Curve *curve = analysis_curve_with_ssds(analysis);
    if (!curve || curve->steps[row].mean_density == 0)
        return;
    const Column *gnds = columns_find(sheet->table, profile_quantity(PROFILE_DENSITY),
                                      analysis->scales, curve->theory);
    system_figures_add_densities(
        rows, "ssd-gnd-profile", "SSDs and GNDs", add_field(sheet, curve, PROFILE_SSD_DENSITY),
        gnds,
        theory_get(curve->theory)->grows_ssds
            ? "Both densities near the wall. GNDs lie where the slip changes with position; SSDs "
              "multiply wherever the crystal slips, and faster among GNDs."
            : "Both densities near the wall. GNDs lie where the slip changes with position; in "
              "this theory the SSDs are the same everywhere.");
}

void system_profiles_add(const ProfilesSheet *sheet)
{
    const Analysis *analysis = sheet->analysis;
    const StrainBlock *block = profiles_largest_strain(sheet);
    size_t row = analysis->lead->profiles[block->profile].row;
    SystemRows whole = {analysis, sheet->x, block->first_row, block->row_count,
                        report_text(sheet->table->report, " at %s",
                                    display_load(analysis->load, block->gamma).text)};
    SystemRows near = whole;
    near.row_count = profiles_rows_up_to(block, sheet->close_up);

    bool is_thin = sheet->close_up < THIN * crystal_half_width(&analysis->problem->crystal);
    const SystemRows *shown = is_thin ? &near : &whole;

    SystemColumns columns = system_columns_add(sheet->table, analysis, false);
    fill_systems(&columns, sheet);
    system_figures_add_slips(shown, &columns, "system-profiles", "Slip by system",
                             is_thin ? "Each system's slip near the wall,"
                                     : "Each system's slip across the width,");
    if (analysis->lead->steps[row].mean_density > 0 && !analysis->is_papers_crystal)
        add_character(sheet, &near, &analysis->lead->steps[row]);
    if (analysis_has_gnds(analysis, analysis->lead))
        system_figures_add_rotation(shown, &columns,
                                    is_thin ? "How far the lattice has turned near the wall"
                                            : "How far the lattice has turned across the width");
    add_densities(sheet, &near, row);
}
