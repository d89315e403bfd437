/* One round of refinement: a walk along the route at one resolution, and the estimate of its
 * errors. */
#ifndef CDT_SOLVER_COUPLED_ROUND_H
#define CDT_SOLVER_COUPLED_ROUND_H

#include "solver/coupled/pass.h"
#include "solver/coupled/refinement.h"

/* What the rounds on one route share. It must not be moved in memory. */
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

typedef struct {
    int number;
    Resolution resolution;
    Grid grid;
    Record record;
    Spacing seen;
    Curve curve; /* it has steps only once the rows are filled in */
    Refinement found;
    Effort effort;
    bool lacks_wake;
} Round;

/* Either way, it is to be freed. */
bool campaign_start(Campaign *self, const Route *route, double tolerance, Status *status);
void campaign_free(Campaign *self);

/* `last` is NULL for the first. */
void round_init(Round *self, const Campaign *campaign, const Round *last);
void round_free(Round *self);
bool round_run(Round *self, Campaign *campaign, Status *status);

/* If its walk did not. That may show the errors to be larger. */
bool round_fill_rows(Round *self, Campaign *campaign, Status *status);

#endif
