/* The gradient flow at a fixed load: implicit steps in pseudo-time, from the last equilibrium until
 * the slip rests. Families that do not move are set aside, and only audited. */
#ifndef CDT_SOLVER_COUPLED_FLOW_RELAXER_H
#define CDT_SOLVER_COUPLED_FLOW_RELAXER_H

#include "solver/common/curve.h"
#include "solver/coupled/flow/interior.h"

typedef struct {
    double allowance, force_scale; /* as in Interior */
    const Progress *progress;
} RelaxerOptions;

/* What the way to a trial showed. */
typedef struct {
    bool stays_awake[MAX_SYSTEMS]; /* the family moved, or nearly did */
    bool slips;
    unsigned pseudo_steps;
    double residual;
} TrialFacts;

typedef struct {
    Interior interior;
    Snapshot now;               /* the last equilibrium that was accepted */
    Snapshot trial;             /* the last that was found */
    Snapshot aside;             /* the last that was peeked at */
    Snapshot start;             /* of a pseudo-step */
    double way;                 /* of the load in the step to `now`, if slip moved in it; else 0 */
    int awake_for[MAX_SYSTEMS]; /* how many more steps each family has a lane */
    TrialFacts found;
} Relaxer;

void relaxer_init(Relaxer *self, const Medium *medium, const Grid *grid,
                  const RelaxerOptions *options);
void relaxer_free(Relaxer *self);

/* The farthest load on the way to `load` at which nothing slips. */
double relaxer_elastic_limit(Relaxer *self, double load);

/* Finds the trial. A failure is worth trying again with a smaller change of load, unless it was
 * cancelled; only that sets the status. */
bool relaxer_try(Relaxer *self, double load, Status *status);
void relaxer_accept(Relaxer *self);

/* Like relaxer_try(), but it finds `aside`, and the trial stays. */
bool relaxer_peek(Relaxer *self, double load, Status *status);

/* The rates of a shorter step are all noise, so accepting it keeps the old ones. */
double relaxer_least_telling_step(const Relaxer *self);

/* The flow to the trial's load again, in steps short enough to show its course. The trial stays. */
bool relaxer_trace(Relaxer *self, History *history, Status *status);

#endif
