#include "solver/cross_check.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "solver/layer/layer.h"

static const double QUICK_FRACTION = 2e-4, ROUGHEST_PRECISION = 1e-8;

static bool is_checked(const Strain *strain, bool summarises)
{
    return strain->ends_leg || (strain->has_profile && !summarises);
}

/* The route's checked rows alone. */
typedef struct {
    Route route;
    double *thicknesses; /* that the curve has there */
} Checked;

static bool take_opinion(const Route *route, const Checked *checked, double precision, Curve *curve,
                         Status *status)
{
    const double *guesses = precision > LAYER_PRECISION ? checked->thicknesses : NULL;
    Curve second;
    if (!layer_walk(&checked->route, precision, guesses, &second, status))
        return false;
    const Step *opinion = second.steps;
    for (size_t row = 0; row < route->count; row++)
        if (is_checked(&route->strains[row], route->summarises))
            curve->steps[row].layer_stress = opinion++->stress;
    curve_free(&second);
    return true;
}

/* To agree with the curve, it is enough to be far more precise than it claims to be, and the search
 * may start at its layer. Only a run at full precision, which takes nothing from it, may contradict
 * it. */
static void compare(const Route *route, const Checked *checked, Curve *curve, Status *status)
{
    double quick = fmin(QUICK_FRACTION * curve->error, ROUGHEST_PRECISION);
    if (quick > LAYER_PRECISION) {
        bool agrees = take_opinion(route, checked, quick, curve, status) &&
                      curve_method_difference(curve, route->count) <= curve->error;
        if (agrees || status->code == STATUS_CANCELLED)
            return;
    }
    take_opinion(route, checked, LAYER_PRECISION, curve, status);
    curve->error = fmax(curve->error, curve_method_difference(curve, route->count));
}

bool cross_check(const Route *route, Curve *curve, Status *status)
{
    Strain *strains = NULL;
    double *thicknesses = memory_alloc(route->count, sizeof *thicknesses);
    size_t count = 0;
    for (size_t row = 0; row < route->count; row++) {
        if (is_checked(&route->strains[row], route->summarises)) {
            thicknesses[count] = curve->steps[row].layer_thickness;
            MEMORY_APPEND(strains, count)->gamma = route->strains[row].gamma;
        }
    }

    Progress silent = progress_silent(route->progress);
    Checked checked = {
        {route->theory, route->crystal, strains, count, .stress_only = true, .progress = &silent},
        thicknesses};
    Status outcome = {0};
    compare(route, &checked, curve, &outcome);
    free(strains);
    free(thicknesses);
    if (outcome.code == STATUS_CANCELLED)
        *status = outcome;
    return outcome.code != STATUS_CANCELLED;
}

void cross_check_list(const Curve *curve, const Strain *strains, size_t count, Checks *checks)
{
    for (size_t row = 0; curve->has_second_method && curve->hardening > 0 && row < count; row++) {
        const Step *step = &curve->steps[row];
        if (is_checked(&strains[row], false))
            *MEMORY_APPEND(checks->items, checks->count) =
                (Check){curve->theory,      strains[row].leg,
                        strains[row].gamma, step->stress,
                        step->layer_stress, (step->stress - step->layer_stress) / curve->hardening};
    }
}
