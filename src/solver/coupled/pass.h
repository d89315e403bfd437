/* One walk along a route, on one mesh. */
#ifndef CDT_SOLVER_COUPLED_PASS_H
#define CDT_SOLVER_COUPLED_PASS_H

#include "solver/coupled/march.h"
#include "solver/coupled/record.h"
#include "solver/coupled/spacing.h"

typedef struct {
    const Medium *medium;
    const Grid *grid;
    RelaxerOptions options;
    StepLimits limits;
    const Progress *meter; /* told how much of the walk is done */
    double *work_left;     /* as in March */
} PassPlan;

/* The slip along a layer's walls, which makes no GNDs and which they do not hold. */
typedef enum {
    FREE_SLIP_NONE,
    FREE_SLIP_UNIFORM,
    FREE_SLIP_UNEVEN,
} FreeSlip;

/* What is wanted of a walk. `spacing` and `curve` may be NULL. */
typedef struct {
    Record *record;
    Spacing *spacing;
    Curve *curve;        /* as from curve_start(), for the route's rows */
    double typical_loss; /* of slip in a step, among those that lose most of it */
    double iterations;   /* of a step, on average, times the lanes in them */
    double imbalance;    /* with a curve: the work unaccounted for, over the strain travelled */
    FreeSlip free_slip;  /* in the end */
} PassResults;

/* In steps of its own choice, which end on the route's strains too. */
bool pass_walk(const PassPlan *plan, const Route *route, PassResults *results, Status *status);

/* In the steps of another walk. `stresses` gets one for each of the record's points, NaN for those
 * left out. `spacing`, unless NULL, is shown the differences from them. */
bool pass_repeat(const PassPlan *plan, const Record *record, Skipping skipping, Spacing *spacing,
                 double *stresses, Status *status);

#endif
