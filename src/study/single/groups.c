#include "study/single/groups.h"

#include <math.h>
#include <stdio.h>

#include "base/number.h"
#include "input/miller.h"

Shares groups_shares(const Curve *curve, size_t system)
{
    const SystemStep *peak = curve_systems(curve, curve->peak_row);
    double slip = 0, density = 0;
    for (size_t a = 0; a < curve->system_count; a++) {
        slip += peak[a].travelled;
        density += peak[a].density;
    }
    return (Shares){slip > 0 ? peak[system].travelled / slip : NAN,
                    density > 0 ? peak[system].density / density : NAN};
}

SlipGroups groups_find(const Analysis *analysis, const Curve *curve)
{
    const Families *families = &analysis->families;
    const SystemStep *last = curve_systems(curve, analysis->solution.schedule.count - 1);
    SlipGroups groups = {0};
    for (const Family *family = families->items; family < families->items + families->count;
         family++) {
        if (last[family->first].travelled == 0)
            continue;
        SlipGroup group = {family->first, (size_t)family->size, families->sign[family->first],
                           family->size * groups_shares(curve, family->first).slip};
        size_t place = groups.count++;
        for (; place > 0 && groups.items[place - 1].share < group.share; place--)
            groups.items[place] = groups.items[place - 1];
        groups.items[place] = group;
    }
    return groups;
}

bool groups_are_alike(const Analysis *analysis, size_t system, size_t other)
{
    const Families *families = &analysis->families;
    return system != other && families->sign[system] && families->sign[other] &&
           families->family[system] == families->family[other];
}

static Phrase describe_indices(const int *at, bool is_plane)
{
    Phrase phrase;
    snprintf(phrase.text, sizeof phrase.text, "%s",
             miller_format((Miller){.at = {at[0], at[1], at[2]}}, is_plane).text);
    return phrase;
}

Phrase groups_plane(const Analysis *analysis, size_t system)
{
    return describe_indices(analysis->systems.items[system].plane_indices, true);
}

Phrase groups_direction(const Analysis *analysis, size_t system)
{
    return describe_indices(analysis->systems.items[system].direction_indices, false);
}

double groups_angle(const Analysis *analysis, size_t system)
{
    const SlipGeometry *slip = &analysis->problem->crystal.slip;
    return round((slip->angles[system] + slip->rotation) * 180 / M_PI * 1e9) / 1e9 + 0.0;
}

const char *groups_name(Report *report, const Analysis *analysis, const SlipGroup *group)
{
    Lattice lattice = analysis->problem->crystal.slip.lattice;
    if (lattice == LATTICE_PAPER)
        return "the slip system";
    if (lattice != LATTICE_PLANAR)
        return report_text(
            report, "%s%s%s", groups_plane(analysis, group->first).text,
            groups_direction(analysis, group->first).text,
            group->size > 1 ? report_text(report, " and %zu like it", group->size - 1) : "");
    const char *name =
        report_text(report, "%s°", number_short(groups_angle(analysis, group->first), 4).text);
    size_t named = 1;
    for (size_t a = 0; a < analysis->systems.count; a++)
        if (groups_are_alike(analysis, group->first, a))
            name = report_text(report, "%s%s%s°", name, ++named < group->size ? ", " : " and ",
                               number_short(groups_angle(analysis, a), 4).text);
    return name;
}
