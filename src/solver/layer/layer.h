/* The layer method: the boundary-layer solution of Le, Sembiring and Tran, extended to any path and
 * to any crystal whose systems slip alike. It has no mesh and no pseudo-time, and shares no
 * numerics with the relaxations. */
#ifndef CDT_SOLVER_LAYER_LAYER_H
#define CDT_SOLVER_LAYER_LAYER_H

#include "solver/common/walk.h"

/* If not, it is bad input, and the status says why. */
bool layer_applies(TheoryId theory, const Crystal *crystal, Status *status);

/* The curve's error is the difference from a second, rougher integration up to the peak. */
bool layer_solve(const Route *route, Curve *curve, Status *status);

#endif
