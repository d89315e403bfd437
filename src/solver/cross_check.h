/* The layer method's second opinion on a relaxed curve. */
#ifndef CDT_SOLVER_CROSS_CHECK_H
#define CDT_SOLVER_CROSS_CHECK_H

#include "solver/walk.h"

/* Sets `layer_stress` at the legs' ends and the profiles, and raises the curve's error if the
 * methods differ by more than its estimate. If the layer method fails, `layer_stress` stays NaN.
 * False only if cancelled. */
bool cross_check(const Route *route, Curve *curve, Status *status);

#endif
