/* From an iterate, whose kinks are still rounded, to a state in which they are exact. */
#ifndef CDT_SOLVER_COUPLED_FLOW_SETTLE_H
#define CDT_SOLVER_COUPLED_FLOW_SETTLE_H

#include "solver/coupled/flow/system.h"

/* The system's changes must aim at products of zero. They are taken in full; slip that they bring
 * to rest is left as it was, and cells that they flatten are made flat. */
void settle(const System *system, Snapshot *state);

#endif
