/* What the rounds on one route share: its scales, and the plans of walks that follow from them. */
#ifndef CDT_SOLVER_COUPLED_CAMPAIGN_H
#define CDT_SOLVER_COUPLED_CAMPAIGN_H

#include "solver/coupled/pass.h"
#include "solver/coupled/refinement.h"

/* It must not be moved in memory. */
typedef struct {
    const Route *route;
    Route turns; /* the same, with only the strains at which it turns or ends */
    Medium medium;
    RefinementGoal goal;
    double plastic_range; /* of the strain; 0 if nothing slips */
    double yield_stress;
    double leverage; /* the resolved stress that moves the test's stress by 1, roughly */
    double bulk_stress;
    double hardening; /* until a walk has found H, the least that it is likely to be */
    double work_left; /* for the present round, as in March */
    /* Nobody knows how many walks it will take, so each gets a share of what is left of the bar. */
    double shown_from, shown_to;
    Progress meter;
} Campaign;

/* Either way, it is to be freed. */
bool campaign_start(Campaign *self, const Route *route, double tolerance, Status *status);
void campaign_free(Campaign *self);

/* The unit of a resolution's limit on lost slip. */
double campaign_slip_scale(const Campaign *self);

/* For a walk that takes that share of the progress still to be shown. */
PassPlan campaign_plan_pass(Campaign *self, const Resolution *resolution, const Grid *grid,
                            double share);

/* The strains at which it turns or ends, and the rows that leave `rest` when divided by `every`.
 * The caller frees the strains. */
Route route_thin(const Route *route, size_t every, size_t rest);

#endif
