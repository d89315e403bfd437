/* The system's residuals and its Jacobian, at the present iterate. */
#ifndef CDT_SOLVER_COUPLED_FLOW_LINEARISE_H
#define CDT_SOLVER_COUPLED_FLOW_LINEARISE_H

#include "solver/coupled/flow/system.h"

/* Fills in the lanes' errors and sides, and the chain. */
void system_linearise(System *self);

#endif
