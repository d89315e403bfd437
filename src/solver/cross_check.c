#include "solver/cross_check.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "solver/layer/layer.h"

static bool is_checked(const Strain *strain)
{
    return strain->ends_leg || strain->has_profile;
}

static void compare(const Route *route, const Curve *second, Curve *curve)
{
    const Step *opinion = second->steps;
    for (size_t row = 0; row < route->count; row++)
        if (is_checked(&route->strains[row]))
            curve->steps[row].layer_stress = opinion++->stress;
    curve->error = fmax(curve->error, curve_method_difference(curve, route->count));
}

bool cross_check(const Route *route, Curve *curve, Status *status)
{
    Strain *strains = NULL;
    size_t count = 0;
    for (size_t row = 0; row < route->count; row++)
        if (is_checked(&route->strains[row]))
            MEMORY_APPEND(strains, count)->gamma = route->strains[row].gamma;

    Progress silent = progress_silent(route->progress);
    Route checked = {route->theory, route->crystal,      strains,
                     count,         .stress_only = true, .progress = &silent};
    Curve second;
    Status outcome = {0};
    if (layer_solve(&checked, &second, &outcome)) {
        compare(route, &second, curve);
        curve_free(&second);
    }
    free(strains);
    if (outcome.code == STATUS_CANCELLED)
        *status = outcome;
    return outcome.code != STATUS_CANCELLED;
}

void cross_check_list(const Curve *curve, const Strain *strains, size_t count, Checks *checks)
{
    for (size_t row = 0; curve->hardening > 0 && row < count; row++) {
        const Step *step = &curve->steps[row];
        if (is_checked(&strains[row]))
            *MEMORY_APPEND(checks->items, checks->count) =
                (Check){curve->theory,      strains[row].leg,
                        strains[row].gamma, step->stress,
                        step->layer_stress, (step->stress - step->layer_stress) / curve->hardening};
    }
}
