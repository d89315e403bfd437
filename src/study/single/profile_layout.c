/* Which strains and positions the Profiles sheet has rows for. */
#include <math.h>

#include "base/memory.h"
#include "study/common/series.h"
#include "study/single/profiles.h"

/* How far beyond the thickest boundary layer a close-up reaches. */
static const double CLOSE_UP_MARGIN = 1.25;

/* A step knows only how far the GNDs of its leading system reach. */
static double gnd_reach(const Curve *curve, size_t index)
{
    const Profile *profile = &curve->profiles[index];
    double reach = curve->steps[profile->row].layer_thickness;
    for (size_t i = 1; !profile->is_papers && i < profile->count; i++)
        if (profile->points[i - 1].density > 0)
            reach = fmax(reach, profile->points[i].x);
    return reach;
}

/* Between the wall and x, if no slip falls on the way. */
static double count_gnds(const Analysis *analysis, const Profile *profile, double x)
{
    double count = 0;
    for (size_t a = 0; a < analysis->systems.count; a++)
        count +=
            analysis->systems.items[a].gnd_factor * fabs(profile_system_at(profile, a, x).slip);
    return count;
}

static double thickest_layer(const Solution *solution, size_t profile)
{
    double thickest = 0;
    for (size_t i = 0; i < solution->curve_count; i++)
        thickest = fmax(thickest, gnd_reach(&solution->curves[i], profile));
    return thickest;
}

static double core_thickness(const Analysis *analysis, const Curve *curve, size_t profile)
{
    double inside = 0, outside = gnd_reach(curve, profile);
    double level = CORE_FRACTION * count_gnds(analysis, &curve->profiles[profile], outside);
    for (int halving = 0; halving < 20; halving++) {
        double middle = (inside + outside) / 2;
        bool below = count_gnds(analysis, &curve->profiles[profile], middle) < level;
        *(below ? &inside : &outside) = middle;
    }
    return outside;
}

const StrainBlock *profiles_largest_strain(const ProfilesSheet *sheet)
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
        core = fmax(core, core_thickness(sheet->analysis, &solution->curves[i],
                                         profiles_largest_strain(sheet)->profile));
    return fmin(fmin(CLOSE_UP_MARGIN * sheet->thickest, 2 * core),
                crystal_half_width(&sheet->analysis->problem->crystal));
}

bool profiles_cut_off_a_tail(const ProfilesSheet *sheet)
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
        double thickness = gnd_reach(&solution->curves[i], block->profile);
        for (int point = 0; point <= LAYER_POINTS; point++)
            block->x[count++] = thickness * (1 - cos(M_PI * point / LAYER_POINTS)) / 2;
    }
    for (int point = 0; profiles_cut_off_a_tail(sheet) && point < LAYER_POINTS; point++)
        block->x[count++] = sheet->close_up * point / LAYER_POINTS;
    for (int point = 0; point <= PLATEAU_POINTS; point++)
        block->x[count++] = sheet->close_up + (half - sheet->close_up) * point / PLATEAU_POINTS;
    count = sort_distinct(block->x, count);
    for (size_t i = count - 1; crystal->walls != WALLS_ONE && i > 0; i--)
        block->x[count++] = crystal->a - block->x[i - 1];
    block->row_count = count;
}

/* A strain at which no theory has GNDs has nothing to show. */
size_t profiles_lay_out(ProfilesSheet *sheet)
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

size_t profiles_rows_up_to(const StrainBlock *block, double reach)
{
    size_t count = 0;
    while (count < block->row_count && block->x[count] <= reach * (1 + 1e-9))
        count++;
    return count;
}
