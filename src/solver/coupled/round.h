/* One round of refinement: a walk along the route at one resolution, and the estimate of its
 * errors. */
#ifndef CDT_SOLVER_COUPLED_ROUND_H
#define CDT_SOLVER_COUPLED_ROUND_H

#include "solver/coupled/campaign.h"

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
    FreeSlip free_slip;
} Round;

/* `last` is NULL for the first. */
void round_init(Round *self, const Campaign *campaign, const Round *last);
void round_free(Round *self);

/* Gives it a graded mesh of twice the cells. */
void round_remesh(Round *self, const Campaign *campaign);

bool round_run(Round *self, Campaign *campaign, Status *status);
double round_error(const Round *self);

/* If its walk did not. That may show the errors to be larger. */
bool round_fill_rows(Round *self, Campaign *campaign, Status *status);

#endif
