/* One walk along a route, on one mesh. */
#ifndef CDT_SOLVER_COUPLED_PASS_H
#define CDT_SOLVER_COUPLED_PASS_H

#include "solver/common/walk.h"
#include "solver/coupled/march.h"
#include "solver/coupled/spacing.h"

typedef struct {
    double load, stress;
} TracePoint;

/* Every step that a walk took, after the fresh crystal. Start from {0}, and free its points. */
typedef struct {
    TracePoint *points;
    size_t count;
} Trace;

/* The largest difference in stress between two walks of one path, where it turns and ends. */
double trace_gap_at_turns(const Trace *one, const Trace *other);

typedef struct {
    const Medium *medium;
    const Grid *grid;
    RelaxerOptions options;
    StepLimits limits;
} PassPlan;

/* What is wanted of a walk. `spacing` and `curve` may be NULL. */
typedef struct {
    Trace *trace;
    Spacing *spacing;
    Curve *curve;     /* as from curve_start(), for the route's rows */
    double imbalance; /* with a curve: the work unaccounted for, over the strain travelled */
} PassResults;

/* In steps of its own choice, which end on the route's strains too. */
bool pass_walk(const PassPlan *plan, const Route *route, PassResults *results, Status *status);

/* In the steps of another walk; with `thins`, in every other one, so that they are twice as long.
 * `stresses` gets one for each of the trace's points, NaN for those left out. */
bool pass_repeat(const PassPlan *plan, const Trace *trace, bool thins, double *stresses,
                 Status *status);

#endif
