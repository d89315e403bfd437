/* Where two families push the plateau's edge inward together, their density overshoots in a thin
 * zone at that edge, and may stay frozen behind it. Long steps erase this wake and so do wide
 * cells, so neither twice the steps nor twice the cells need show that it is missing. */
#ifndef CDT_SOLVER_COUPLED_WAKE_H
#define CDT_SOLVER_COUPLED_WAKE_H

#include "solver/coupled/pass.h"

/* By how much the stress of a walk may be off for want of a wake. It walks fine meshes of its own
 * in the record's steps, and again with those split until the edge passes about one cell in each.
 * It looks less closely at an error that is surely below `harmless`. Steps that are short already
 * are not probed. Their mesh may still be too coarse, so if they risk a wake, it is reported as
 * twice `harmless`. */
bool wake_estimate(const PassPlan *plan, const Record *record, double harmless, double *error,
                   Status *status);

#endif
