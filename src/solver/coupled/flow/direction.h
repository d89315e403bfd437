/* Newton's step of a linearised system. */
#ifndef CDT_SOLVER_COUPLED_FLOW_DIRECTION_H
#define CDT_SOLVER_COUPLED_FLOW_DIRECTION_H

#include "solver/coupled/flow/system.h"

/* Finds the changes that aim at products of `gap`; if it `corrects`, with Mehrotra's correction for
 * the last ones found. Returns the largest share that any positive value would lose. */
double direction_find(System *self, double gap, bool corrects);

#endif
