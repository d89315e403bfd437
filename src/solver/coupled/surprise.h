/* How a trial differs from the last step, continued. Steps are short where that is large. */
#ifndef CDT_SOLVER_COUPLED_SURPRISE_H
#define CDT_SOLVER_COUPLED_SURPRISE_H

#include "solver/coupled/flow/relaxer.h"

typedef struct {
    double stress;
    double loss;      /* the mean of the slip that stopped or turned back */
    double wide_loss; /* less each family's worst node, which no shorter step would spare */
    double shortfall[MAX_SYSTEMS]; /* of the mean slip, for families whose plateaus slowed down */
} Surprise;

Surprise surprise_measure(const Relaxer *relaxer);

/* The most slip that the trial can have lost to plateaus that stopped on the way. Where that may be
 * above `harmless`, it takes a slightly longer step to learn which of them only slowed down. */
double surprise_handover(const Surprise *self, Relaxer *relaxer, double harmless, Status *status);

#endif
