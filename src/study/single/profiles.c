/* The Profiles sheet: the fields across the width, at a few strains. */
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "study/common/columns.h"
#include "study/common/series.h"
#include "study/single/sections.h"

enum {
    LAYER_POINTS = 32, /* in each theory's boundary layer */
    PLATEAU_POINTS = 8,
    HALF_CAPACITY = (THEORY_COUNT + 1) * (LAYER_POINTS + 1) + PLATEAU_POINTS + 1,
    DRAWN_STRAINS = 6,
};

/* How far beyond the thickest boundary layer a close-up reaches. */
static const double CLOSE_UP_MARGIN = 1.25;

/* Strong Taylor hardening gives a layer a long, nearly empty tail. A close-up then ends at twice
 * the distance within which the slip rises to this fraction of its plateau. */
static const double CORE_FRACTION = 0.99;

static const Quantity POSITION = {"x", "Distance from the wall", MEASURE_LENGTH};

/* The rows of one strain. All theories share its positions. */
typedef struct {
    size_t profile; /* in each curve */
    double gamma;
    double x[2 * HALF_CAPACITY];
    size_t first_row, row_count;
} StrainBlock;

typedef struct {
    const Analysis *analysis;
    StrainBlock *blocks;
    size_t block_count;
    double close_up; /* the distance from the wall that close-ups show */
    double thickest; /* of all boundary layers */
    Table *table;
    const Column *x;
} ProfilesSheet;

static double thickness_at(const Curve *curve, size_t profile)
{
    return curve->steps[curve->profiles[profile].row].layer_thickness;
}

static double thickest_layer(const Solution *solution, size_t profile)
{
    double thickest = 0;
    for (size_t i = 0; i < solution->curve_count; i++)
        thickest = fmax(thickest, thickness_at(&solution->curves[i], profile));
    return thickest;
}

static double core_thickness(const Curve *curve, size_t profile)
{
    double inside = 0, outside = thickness_at(curve, profile);
    double level = CORE_FRACTION * fabs(profile_at(&curve->profiles[profile], outside).beta);
    for (int halving = 0; halving < 20; halving++) {
        double middle = (inside + outside) / 2;
        bool below = fabs(profile_at(&curve->profiles[profile], middle).beta) < level;
        *(below ? &inside : &outside) = middle;
    }
    return outside;
}

static const StrainBlock *largest_strain(const ProfilesSheet *sheet)
{
    const StrainBlock *block = sheet->blocks;
    for (const StrainBlock *other = block; other < sheet->blocks + sheet->block_count; other++)
        if (fabs(other->gamma) > fabs(block->gamma))
            block = other;
    return block;
}

static double close_up_reach(const ProfilesSheet *sheet)
{
    const Solution *solution = &sheet->analysis->solution;
    double core = 0;
    for (size_t i = 0; i < solution->curve_count; i++)
        core = fmax(core, core_thickness(&solution->curves[i], largest_strain(sheet)->profile));
    return fmin(fmin(CLOSE_UP_MARGIN * sheet->thickest, 2 * core),
                crystal_half_width(&sheet->analysis->problem->crystal));
}

static bool cuts_off_a_tail(const ProfilesSheet *sheet)
{
    return sheet->close_up < sheet->thickest * (1 - 1e-9);
}

static size_t sort_distinct(double *values, size_t count)
{
    series_sort(values, count);
    size_t kept = 1;
    for (size_t i = 1; i < count; i++)
        if (values[i] > values[kept - 1] * (1 + 1e-9))
            values[kept++] = values[i];
    return kept;
}

/* Dense in each theory's layer, and most at its ends, where the density changes fastest. */
static void place_points(StrainBlock *block, const ProfilesSheet *sheet)
{
    const Solution *solution = &sheet->analysis->solution;
    const Crystal *crystal = &sheet->analysis->problem->crystal;
    double half = crystal_half_width(crystal);
    size_t count = 0;
    for (size_t i = 0; i < solution->curve_count; i++) {
        double thickness = thickness_at(&solution->curves[i], block->profile);
        for (int point = 0; point <= LAYER_POINTS; point++)
            block->x[count++] = thickness * (1 - cos(M_PI * point / LAYER_POINTS)) / 2;
    }
    for (int point = 0; cuts_off_a_tail(sheet) && point < LAYER_POINTS; point++)
        block->x[count++] = sheet->close_up * point / LAYER_POINTS;
    for (int point = 0; point <= PLATEAU_POINTS; point++)
        block->x[count++] = sheet->close_up + (half - sheet->close_up) * point / PLATEAU_POINTS;
    count = sort_distinct(block->x, count);
    for (size_t i = count - 1; crystal->walls != WALLS_ONE && i > 0; i--)
        block->x[count++] = crystal->a - block->x[i - 1];
    block->row_count = count;
}

/* A strain at which no theory has slipped has nothing to show. Gives the number of rows. */
static size_t lay_out(ProfilesSheet *sheet)
{
    const Analysis *analysis = sheet->analysis;
    sheet->blocks = memory_alloc(analysis->lead->profile_count, sizeof(StrainBlock));
    for (size_t profile = 0; profile < analysis->lead->profile_count; profile++) {
        double thickest = thickest_layer(&analysis->solution, profile);
        if (thickest > 0)
            sheet->blocks[sheet->block_count++] = (StrainBlock){
                .profile = profile,
                .gamma = analysis_strain(analysis, analysis->lead->profiles[profile].row)};
        sheet->thickest = fmax(sheet->thickest, thickest);
    }
    if (sheet->block_count == 0)
        return 0;
    sheet->close_up = close_up_reach(sheet);
    size_t rows = 0;
    for (StrainBlock *block = sheet->blocks; block < sheet->blocks + sheet->block_count; block++) {
        place_points(block, sheet);
        block->first_row = rows;
        rows += block->row_count;
    }
    return rows;
}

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

static size_t rows_up_to(const StrainBlock *block, double reach)
{
    size_t count = 0;
    while (count < block->row_count && block->x[count] <= reach * (1 + 1e-9))
        count++;
    return count;
}

static Figure *add_figure(const ProfilesSheet *sheet, const char *name, const char *title,
                          ProfileField field)
{
    Report *report = sheet->table->report;
    const Scales *scales = sheet->analysis->scales;
    return report_add_figure(report, name, title,
                             display_label(report, POSITION.label, scales, POSITION.measure),
                             display_label(report, profile_quantity(field)->label, scales,
                                           profile_quantity(field)->measure));
}

/* The lead theory at each strain, or at a readable few of them. */
static Figure *add_strains_figure(const ProfilesSheet *sheet, const char *name, const char *title,
                                  ProfileField field, double reach)
{
    Report *report = sheet->table->report;
    TheoryId theory = sheet->analysis->lead->theory;
    Figure *figure = add_figure(sheet, name, display_title(report, title, theory), field);
    const Column *y =
        columns_find(sheet->table, profile_quantity(field), sheet->analysis->scales, theory);
    size_t drawn = sheet->block_count < DRAWN_STRAINS ? sheet->block_count : DRAWN_STRAINS;
    for (size_t i = 0; i < drawn; i++) {
        const StrainBlock *block = &sheet->blocks[series_spread(i, drawn, sheet->block_count)];
        Series *series =
            figure_add_series(figure, display_load(sheet->analysis->load, block->gamma).text,
                              sheet->x, y, series_family_pen(i, drawn, theory));
        series->first_row = block->first_row;
        series->row_count = rows_up_to(block, reach);
    }
    return figure;
}

/* All theories, at the largest strain. */
static Figure *add_theories_figure(const ProfilesSheet *sheet, const char *name, const char *title,
                                   ProfileField field)
{
    const StrainBlock *block = largest_strain(sheet);
    Figure *figure = add_figure(sheet, name,
                                report_text(sheet->table->report, "%s at %s", title,
                                            display_load(sheet->analysis->load, block->gamma).text),
                                field);
    series_add_theories(figure, sheet->x, profile_quantity(field), sheet->analysis->scales);
    series_select_rows(figure, block->first_row, rows_up_to(block, sheet->close_up));
    return figure;
}

static const char *describe_tail(const ProfilesSheet *sheet)
{
    if (!cuts_off_a_tail(sheet))
        return "";
    return report_text(
        sheet->table->report,
        " Beyond the picture, the last few GNDs (under %s of those at the largest strain) reach up "
        "to %s "
        "from the wall.",
        display_percent(1 - CORE_FRACTION).text,
        display_value(sheet->analysis->scales, MEASURE_LENGTH, sheet->thickest).text);
}

static void add_figures(const ProfilesSheet *sheet)
{
    add_strains_figure(sheet, "slip-profiles", "Slip across the width", PROFILE_SLIP, INFINITY)
        ->caption = "The plastic part of the strain, when each strain is first reached. It is zero "
                    "at a wall, changes across the boundary layer, and is uniform beyond it.";
    add_strains_figure(sheet, "gnd-density", "GND density near the wall", PROFILE_DENSITY,
                       sheet->close_up)
        ->caption =
        report_text(sheet->table->report,
                    "GNDs lie where the slip changes with position. They are densest at the wall "
                    "and end at the edge of the boundary layer.%s",
                    describe_tail(sheet));
    add_theories_figure(sheet, "boundary-layer", "Close-up of the boundary layer", PROFILE_SLIP)
        ->caption = report_text(
        sheet->table->report,
        "The slip in the %s of the width next to the wall. The steeper a curve, the more GNDs; "
        "where they saturate it cannot steepen further, so the layer has to thicken. Theories that "
        "differ only in Taylor hardening may coincide.",
        display_percent(sheet->close_up / sheet->analysis->problem->crystal.a).text);
}

void profiles_add(Report *report, const Analysis *analysis)
{
    ProfilesSheet sheet = {.analysis = analysis};
    size_t rows = lay_out(&sheet);
    if (rows > 0) {
        sheet.table = report_add_table(report, TABLE_DATA, "profiles", "Profiles",
                                       "Fields across the width", rows);
        sheet.table->note = "A block of rows for each strain, taken when the path first reaches "
                            "it; strains at which nothing has slipped are left out. The back "
                            "stress is empty where the slip is at rest.";
        sheet.table->key_columns = 2; /* the strain and the position */
        fill_table(&sheet);
        add_figures(&sheet);
    } else if (analysis_yields(analysis, analysis->lead->theory)) {
        report_add_finding(report, FINDING_CAUTION,
                           "There are no profiles: the crystal has not slipped at any strain for "
                           "which one was asked.");
    }
    free(sheet.blocks);
}
