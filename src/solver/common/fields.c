#include "solver/common/fields.h"

size_t fields_lead(const SystemStep *systems, size_t count)
{
    size_t lead = 0;
    for (size_t a = 1; a < count; a++)
        if (systems[a].travelled > systems[lead].travelled * (1 + 1e-9))
            lead = a;
    return lead;
}

void fields_complete_step(const SlipSystems *systems, const SystemStep *row, Step *step)
{
    step->screw_density = step->edge_density = 0;
    for (size_t a = 0; a < systems->count; a++) {
        step->screw_density += systems->items[a].screw * row[a].density;
        step->edge_density += systems->items[a].edge * row[a].density;
    }
}

static void add_up_densities(const SlipSystems *systems, const SystemPoint *own,
                             ProfilePoint *point)
{
    point->density = point->screw_density = point->edge_density = 0;
    for (size_t a = 0; a < systems->count; a++) {
        point->density += own[a].density;
        point->screw_density += systems->items[a].screw * own[a].density;
        point->edge_density += systems->items[a].edge * own[a].density;
    }
}

void fields_complete_profile(const SlipSystems *systems, double load, const SystemStep *row,
                             Profile *profile)
{
    size_t count = systems->count, lead = fields_lead(row, count);
    double mean_slips[MAX_SYSTEMS] = {0}, slips[MAX_SYSTEMS] = {0};
    for (size_t a = 0; a < count; a++)
        mean_slips[a] = row[a].slip;
    for (size_t i = 0; i < profile->count; i++) {
        ProfilePoint *point = &profile->points[i];
        SystemPoint *own = &profile->systems[i * count];
        for (size_t a = 0; a < count; a++)
            slips[a] = own[a].slip;
        LocalStress local = slip_local_stress(systems, load, mean_slips, slips);
        for (size_t a = 0; a < count; a++)
            own[a].resolved_stress = local.resolved[a];
        for (size_t axis = 0; axis < 3; axis++)
            point->rotations[axis] = local.rotations[axis];
        point->rotation = local.rotations[slip_rotation_axis(systems)];
        point->stress = local.stress;
        point->beta = slips[lead];
        add_up_densities(systems, own, point);
    }
}
