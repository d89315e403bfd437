/* Where the iteration of a step in pseudo-time starts: at the last strain step, continued. */
#ifndef CDT_SOLVER_COUPLED_FLOW_START_H
#define CDT_SOLVER_COUPLED_FLOW_START_H

#include "solver/coupled/flow/fronts.h"
#include "solver/coupled/flow/system.h"

typedef struct {
    double *rate[MAX_SYSTEMS]; /* of each family's slip with the load */
    Fronts move_fronts[MAX_SYSTEMS], rise_fronts[MAX_SYSTEMS];
} Trend;

typedef struct {
    const Snapshot *from; /* with the new load */
    const bool *may_move; /* for each family */
    double drag;          /* 1/Δτ */
    double load_change;   /* the rates are taken times this */
    double slip_scale;    /* about how far the slip will move */
} PseudoStep;

typedef struct {
    System *system; /* posed for the step */
    const Trend *trend;
    const PseudoStep *step;
    double force_scale; /* about the largest resolved stress in flow */
} Start;

void trend_init(Trend *self, const Medium *medium, const Grid *grid);
void trend_free(Trend *self);

/* Takes the rates and the fronts from a step that was accepted. It `goes_on` if slip moved in the
 * one before too, under the same sense of loading. */
void trend_learn(Trend *self, const Snapshot *from, const Snapshot *to, bool goes_on);

/* Far inside, where no kink is yet decided: with products of `depth` times a slip times a force. */
void start_cold(const Start *self, double depth);

/* With the slacks that the last step left in the same lanes, and products of about `gap`. */
void start_warm(const Start *self, double gap);

#endif
