/* The findings on the crystal: which systems slip, what they cannot relieve, what the walls add,
 * and which kind of dislocation prevails. */
#include <math.h>

#include "base/number.h"
#include "study/single/groups.h"
#include "study/single/sections.h"

enum {
    NAMED_GROUPS = 3
};

/* Densities that are closer than this factor count as equal. */
static const double CLEARLY_MORE = 1.02;

static const char *name_of(const Curve *curve)
{
    return theory_get(curve->theory)->name;
}

static const char *list_shares(Report *report, const Analysis *analysis, const SlipGroups *groups)
{
    bool is_planar = analysis->problem->crystal.slip.lattice == LATTICE_PLANAR;
    const char *text = "";
    size_t named = groups->count > NAMED_GROUPS + 1 ? NAMED_GROUPS : groups->count;
    double rest = 0;
    for (size_t i = 0; i < groups->count; i++)
        if (i >= named)
            rest += groups->items[i].share;
        else
            text = report_text(report, "%s%s%s%s %s %s", text, i ? ", " : "",
                               display_percent(groups->items[i].share).text,
                               i ? "" : " of the slip is", is_planar ? "at" : "on",
                               groups_name(report, analysis, &groups->items[i]));
    if (named == groups->count)
        return text;
    return report_text(report, "%s, and %s on the rest", text, display_percent(rest).text);
}

static void find_systems(Report *report, const Analysis *analysis)
{
    size_t count = analysis->systems.count, slipping = 0;
    if (count == 1)
        return;
    SlipGroups groups = groups_find(analysis, analysis->lead);
    while (groups.count > 0 && !(groups.items[groups.count - 1].share > 0))
        groups.count--;
    for (size_t i = 0; i < groups.count; i++)
        slipping += groups.items[i].size;
    if (slipping == 0)
        return;
    const char *which = report_text(report, "%zu of the %zu slip systems %s", slipping, count,
                                    slipping > 1 ? "carry" : "carries");
    if (slipping == count)
        which = count == 2 ? "both slip systems carry"
                           : report_text(report, "all %zu slip systems carry", count);
    const char *how = groups.count > 1 ? list_shares(report, analysis, &groups)
                                       : groups_name(report, analysis, groups.items);
    report_add_finding(report, FINDING_RESULT,
                       "Up to the peak of “%s”, %s the plastic strain%s: %s.",
                       name_of(analysis->lead), which,
                       groups.count == 1 && slipping > 1 ? " in equal parts" : "", how);
}

static void find_locked_stress(Report *report, const Analysis *analysis)
{
    double locked = slip_locked_modulus(&analysis->systems);
    if (locked == 0) {
        if (!analysis->is_papers_crystal)
            report_add_finding(report, FINDING_RESULT,
                               "Slip can carry all of the imposed strain, so none of the stress is "
                               "elastic for want of a slip system.");
        return;
    }
    double stress = locked * fabs(analysis_strain(analysis, analysis->peak_row));
    double peak = analysis->results[analysis->lead->theory].values[RESULT_PEAK_STRESS];
    report_add_finding(report, FINDING_RESULT,
                       "Slip cannot carry all of the imposed strain: %s of the peak stress of “%s” "
                       "(%s) is elastic, and would remain if nothing resisted the slip.",
                       display_value(analysis->scales, MEASURE_STRESS, stress).text,
                       name_of(analysis->lead), display_percent(fmin(1, stress / peak)).text);
}

static void find_walls(Report *report, const Analysis *analysis)
{
    const Curve *lead = analysis->lead;
    const Results *results = &analysis->results[lead->theory];
    BulkStress bulk = analysis->bulk[lead->theory];
    if (!analysis->has_walls || isnan(bulk.stress))
        return;
    bool is_one = analysis->problem->crystal.walls == WALLS_ONE;
    const char *walls = is_one ? "the wall" : "the walls", *ending = is_one ? "s" : "";
    double peak = results->values[RESULT_PEAK_STRESS], added = peak - bulk.stress;
    Phrase of_bulk = display_value(analysis->scales, MEASURE_STRESS, bulk.stress);
    if (fabs(added) <= results->uncertainty + bulk.uncertainty) {
        report_add_finding(report, FINDING_RESULT,
                           "In “%s” %s add%s nothing, within the numerical error, to the bulk "
                           "crystal's peak stress of %s%s.",
                           name_of(lead), walls, ending, of_bulk.text,
                           analysis_has_gnds(analysis, lead)
                               ? ""
                               : ": the slip runs parallel to the layer and makes no GNDs");
        return;
    }
    const char *share = "";
    if (added > 0)
        share = report_text(report, ", and so cause%s %s of the total", ending,
                            display_percent(added / peak).text);
    report_add_finding(report, FINDING_RESULT,
                       "In “%s” %s %s%s %s %s the bulk crystal's peak stress of %s%s.",
                       name_of(lead), walls, added > 0 ? "add" : "take", ending,
                       display_value(analysis->scales, MEASURE_STRESS, fabs(added)).text,
                       added > 0 ? "to" : "off", of_bulk.text, share);
}

/* 1 if the SSDs clearly outnumber the GNDs, -1 for the opposite, else 0. */
static int prevailing(const Step *step)
{
    return (step->ssd_density > CLEARLY_MORE * step->mean_density) -
           (step->mean_density > CLEARLY_MORE * step->ssd_density);
}

static const char *describe_bracket(Report *report, const Analysis *analysis, size_t from,
                                    size_t to)
{
    double before = analysis_strain(analysis, from), after = analysis_strain(analysis, to);
    const char *symbol = analysis->load->symbol;
    if (fabs(after - before) < 0.1 * fabs(after))
        return report_text(report, "near %s = %s", symbol,
                           number_short((before + after) / 2, 2).text);
    return report_text(report, "between %s = %s and %s", symbol, number_short(before, 3).text,
                       number_short(after, 3).text);
}

/* The last two changes of the lead, which are all there are unless the path goes to and fro. */
static const char *describe_overtaking(Report *report, const Analysis *analysis, const Curve *curve)
{
    const char *earlier = NULL, *latest = NULL;
    int leader = 0;
    size_t last_clear = 0;
    for (size_t row = 0; row < analysis->solution.schedule.count; row++) {
        int now = prevailing(&curve->steps[row]);
        if (now == 0)
            continue;
        if (now == -leader && (row <= analysis->peak_row || !earlier)) {
            earlier = latest;
            latest = report_text(report, "%s %s%s",
                                 now > 0 ? "SSDs overtake the GNDs" : "GNDs overtake the SSDs",
                                 describe_bracket(report, analysis, last_clear, row),
                                 row > analysis->peak_row ? " after the peak" : "");
        }
        leader = now;
        last_clear = row;
    }
    if (earlier)
        return report_text(report, "%s, and %s", earlier, latest);
    if (latest)
        return latest;
    return leader < 0 ? "SSDs never overtake the GNDs" : "GNDs never overtake the SSDs";
}

static const char *describe_border(Report *report, const Analysis *analysis, const Curve *curve)
{
    const Profile *profile = NULL;
    for (const Profile *other = curve->profiles; other < curve->profiles + curve->profile_count;
         other++)
        if (!profile || fabs(analysis_strain(analysis, other->row)) >
                            fabs(analysis_strain(analysis, profile->row)))
            profile = other;
    if (!profile || curve->steps[profile->row].mean_density == 0)
        return "";
    const char *when =
        profile->row == analysis->peak_row
            ? "the peak"
            : report_text(
                  report, "%s",
                  display_load(analysis->load, analysis_strain(analysis, profile->row)).text);
    const ProfilePoint *outer = &profile->points[profile->count - 1], *inner = outer;
    while (inner > profile->points && inner->density <= inner->ssd_density)
        outer = inner--;
    double excess = inner->density - inner->ssd_density;
    if (excess <= 0)
        return report_text(report, " At %s SSDs prevail right up to the wall.", when);
    if (inner == outer)
        return "";
    double x =
        inner->x + (outer->x - inner->x) * excess / (excess + outer->ssd_density - outer->density);
    return report_text(
        report, " At %s GNDs prevail within about %s of the width from the wall, and SSDs beyond.",
        when, display_percent(x / analysis->problem->crystal.a).text);
}

static void find_densities(Report *report, const Analysis *analysis)
{
    const Curve *curve = analysis_curve_with_ssds(analysis);
    if (!curve)
        return;
    double first = curve->steps[0].ssd_density, peak = curve->steps[analysis->peak_row].ssd_density;
    if (analysis_has_gnds(analysis, curve))
        report_add_finding(report, FINDING_RESULT, "In the mean densities of “%s”, %s.%s",
                           name_of(curve), describe_overtaking(report, analysis, curve),
                           describe_border(report, analysis, curve));
    else if (peak > CLEARLY_MORE * first || first > CLEARLY_MORE * peak)
        report_add_finding(report, FINDING_RESULT,
                           "In “%s” the SSD density %s from %s to %s at the peak.", name_of(curve),
                           peak > first ? "grows" : "falls",
                           display_value(analysis->scales, MEASURE_DENSITY, first).text,
                           display_value(analysis->scales, MEASURE_DENSITY, peak).text);
}

void crystal_findings_add(Report *report, const Analysis *analysis)
{
    find_systems(report, analysis);
    find_locked_stress(report, analysis);
    find_walls(report, analysis);
    find_densities(report, analysis);
}
