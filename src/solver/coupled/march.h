/* Takes the load from one strain to the next on one mesh, in steps that are short wherever the
 * slip changes its pattern. A long step would miss slip that lasts only briefly. */
#ifndef CDT_SOLVER_COUPLED_MARCH_H
#define CDT_SOLVER_COUPLED_MARCH_H

#include "solver/coupled/flow/relaxer.h"

/* By how much a step may differ from the last one, continued, and how far it may take the plateau's
 * edge. Infinite for no control. */
typedef struct {
    double stress;
    double slip;          /* the mean of what stops or turns back */
    double joint_advance; /* as in EdgeMove */
} StepLimits;

/* Called for each step, just before the relaxer's trial is accepted. False cancels. */
typedef bool StepObserver(void *context, Relaxer *relaxer, Status *status);

typedef struct {
    Relaxer relaxer;
    StepLimits limits;
    double length; /* of the next step */
    bool was_rejected;
    double leg_steps; /* of its own choice, since the slip last turned */
    double farthest;  /* of the loads so far */
    /* Slip that stops within a step is lost to it. Over the last few steps, these sum that slip and
     * the squared lengths, to which it is in proportion. */
    double recent_loss, recent_squares;
    double loss, squared_loss; /* summed over all steps */
    double *work_left;         /* in cells × iterations × lanes, to be spent; NULL for no limit */
    double work_paid;
    StepObserver *observe;
    void *context;
} March;

void march_init(March *self, const Medium *medium, const Grid *grid, const RelaxerOptions *options,
                StepLimits limits);
void march_free(March *self);
bool march_to(March *self, double load, Status *status);

#endif
