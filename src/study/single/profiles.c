/* The Profiles sheet: the fields across the width, at a few strains. */
#include <math.h>
#include <stdlib.h>

#include "study/common/columns.h"
#include "study/common/series.h"
#include "study/single/profiles.h"
#include "study/single/sections.h"

enum {
    DRAWN_STRAINS = 6
};

static const Quantity POSITION = {"x", "Distance from the wall", MEASURE_LENGTH};

/* Unlike the slip of the leading system, it means the same in each theory and at each strain. */
static const Quantity TOTAL_SLIP = {"total_slip", "Total slip", MEASURE_PLAIN};

static void fill_row(const ProfilesSheet *sheet, ColumnPair pairs[][THEORY_COUNT],
                     const StrainBlock *block, size_t point)
{
    const Solution *solution = &sheet->analysis->solution;
    for (size_t i = 0; i < solution->curve_count; i++) {
        ProfilePoint at =
            profile_at(&solution->curves[i].profiles[block->profile], block->x[point]);
        for (ProfileField field = 0; field < PROFILE_PAPER_FIELD_COUNT; field++)
            column_pair_set(&pairs[field][i], block->first_row + point, sheet->analysis->scales,
                            profile_read(&at, field));
    }
}

static void fill_table(ProfilesSheet *sheet)
{
    const Problem *problem = sheet->analysis->problem;
    const Scales *scales = sheet->analysis->scales;
    Column *gamma = columns_add_load(sheet->table, sheet->analysis->load);
    ColumnPair x = columns_add_pair(sheet->table, &POSITION, scales);
    ColumnPair pairs[PROFILE_PAPER_FIELD_COUNT][THEORY_COUNT];
    for (ProfileField field = 0; field < PROFILE_PAPER_FIELD_COUNT; field++)
        columns_add_pairs(sheet->table, profile_quantity(field), scales, problem->theories,
                          problem->theory_count, pairs[field]);
    for (const StrainBlock *block = sheet->blocks; block < sheet->blocks + sheet->block_count;
         block++)
        for (size_t point = 0; point < block->row_count; point++) {
            gamma->numbers[block->first_row + point] = block->gamma;
            column_pair_set(&x, block->first_row + point, scales, block->x[point]);
            fill_row(sheet, pairs, block, point);
        }
    sheet->x = x.shown;
}

static void add_total_slips(const ProfilesSheet *sheet)
{
    const Solution *solution = &sheet->analysis->solution;
    for (const Curve *curve = solution->curves; curve < solution->curves + solution->curve_count;
         curve++) {
        Column *column = columns_add(sheet->table, &TOTAL_SLIP, display_unit(NULL, MEASURE_PLAIN),
                                     curve->theory);
        for (const StrainBlock *block = sheet->blocks; block < sheet->blocks + sheet->block_count;
             block++)
            for (size_t point = 0; point < block->row_count; point++) {
                double total = 0;
                for (size_t a = 0; a < curve->system_count; a++)
                    total +=
                        fabs(profile_system_at(&curve->profiles[block->profile], a, block->x[point])
                                 .slip);
                column->numbers[block->first_row + point] = total;
            }
    }
}

static Figure *add_figure(const ProfilesSheet *sheet, const char *name, const char *title,
                          const Quantity *quantity)
{
    Report *report = sheet->table->report;
    const Scales *scales = sheet->analysis->scales;
    return report_add_figure(report, name, title,
                             display_label(report, POSITION.label, scales, POSITION.measure),
                             display_label(report, quantity->label, scales, quantity->measure));
}

static bool has_gnds(const Curve *curve, const StrainBlock *block)
{
    return curve->steps[curve->profiles[block->profile].row].mean_density > 0;
}

/* The lead theory at each strain, or at a readable few of them. */
static Figure *add_strains_figure(const ProfilesSheet *sheet, const char *name, const char *title,
                                  const Quantity *quantity, double reach)
{
    Report *report = sheet->table->report;
    TheoryId theory = sheet->analysis->lead->theory;
    Figure *figure = add_figure(sheet, name, display_title(report, title, theory), quantity);
    const Column *y = columns_find(sheet->table, quantity, sheet->analysis->scales, theory);
    /* Other theories may yield earlier than this one. */
    size_t first = 0;
    while (first + 1 < sheet->block_count &&
           !has_gnds(sheet->analysis->lead, &sheet->blocks[first]))
        first++;
    size_t count = sheet->block_count - first,
           drawn = count < DRAWN_STRAINS ? count : DRAWN_STRAINS;
    for (size_t i = 0; i < drawn; i++) {
        const StrainBlock *block = &sheet->blocks[first + series_spread(i, drawn, count)];
        Series *series =
            figure_add_series(figure, display_load(sheet->analysis->load, block->gamma).text,
                              sheet->x, y, series_family_pen(i, drawn, theory));
        series->first_row = block->first_row;
        series->row_count = profiles_rows_up_to(block, reach);
    }
    return figure;
}

/* All theories, at the largest strain. */
static Figure *add_theories_figure(const ProfilesSheet *sheet, const char *name, const char *title,
                                   const Quantity *quantity)
{
    const StrainBlock *block = profiles_largest_strain(sheet);
    Figure *figure = add_figure(sheet, name,
                                report_text(sheet->table->report, "%s at %s", title,
                                            display_load(sheet->analysis->load, block->gamma).text),
                                quantity);
    series_add_theories(figure, sheet->x, quantity, sheet->analysis->scales);
    series_select_rows(figure, block->first_row, profiles_rows_up_to(block, sheet->close_up));
    return figure;
}

static const char *describe_tail(const ProfilesSheet *sheet)
{
    if (!profiles_cut_off_a_tail(sheet))
        return "";
    return report_text(
        sheet->table->report,
        " Beyond the picture, the last few GNDs (under %s of those at the largest strain) reach up "
        "to %s from the wall.",
        display_percent(1 - CORE_FRACTION).text,
        display_value(sheet->analysis->scales, MEASURE_LENGTH, sheet->thickest).text);
}

static void add_figures(const ProfilesSheet *sheet)
{
    bool is_papers = sheet->analysis->is_papers_crystal;
    const Quantity *slip = is_papers ? profile_quantity(PROFILE_SLIP) : &TOTAL_SLIP;
    add_strains_figure(sheet, "slip-profiles", "Slip across the width", slip, INFINITY)->caption =
        is_papers ? "The plastic part of the strain, when each strain is first reached. It is zero "
                    "at a wall, changes across the boundary layer, and is uniform beyond it."
                  : "The sizes of all systems' slips added up, when each strain is first reached. "
                    "A wall stops the slip on every plane that meets it.";
    add_strains_figure(sheet, "gnd-density", "GND density near the wall",
                       profile_quantity(PROFILE_DENSITY), sheet->close_up)
        ->caption = report_text(
        sheet->table->report, "GNDs lie where the slip changes with position. %s%s",
        is_papers ? "They are densest at the wall and end at the edge of the boundary layer."
                  : "This is their total over all slip systems, when each strain is first reached.",
        describe_tail(sheet));
    add_theories_figure(sheet, "boundary-layer", "Close-up of the boundary layer", slip)->caption =
        report_text(sheet->table->report,
                    "The slip in the %s of the width next to the wall. The steeper a curve, the "
                    "more GNDs; where they saturate it cannot steepen further, so the layer has to "
                    "thicken. Theories that differ only in Taylor hardening may coincide.",
                    display_percent(sheet->close_up / sheet->analysis->problem->crystal.a).text);
}

void profiles_add(Report *report, const Analysis *analysis)
{
    ProfilesSheet sheet = {.analysis = analysis};
    size_t rows = profiles_lay_out(&sheet);
    if (rows > 0) {
        sheet.table = report_add_table(report, TABLE_DATA, "profiles", "Profiles",
                                       "Fields across the width", rows);
        sheet.table->note = report_text(
            report,
            "A block of rows for each strain, taken when the path first reaches it; strains with "
            "no GNDs are left out. The back stress is empty where the slip is at rest.%s",
            analysis->is_papers_crystal
                ? ""
                : " It and the slip β are those of the system that has slipped most. A numbered "
                  "system's slip counts in the sense in which a positive strain drives it.");
        sheet.table->key_columns = 2; /* the strain and the position */
        fill_table(&sheet);
        if (!analysis->is_papers_crystal)
            add_total_slips(&sheet);
        add_figures(&sheet);
        system_profiles_add(&sheet);
    } else if (analysis_has_gnds(analysis, NULL)) {
        report_add_finding(report, FINDING_CAUTION,
                           "There are no profiles: the crystal has no GNDs at any strain for which "
                           "one was asked.");
    }
    free(sheet.blocks);
}
