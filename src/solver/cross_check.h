/* The layer method's second opinion on a relaxed curve. */
#ifndef CDT_SOLVER_CROSS_CHECK_H
#define CDT_SOLVER_CROSS_CHECK_H

#include "solver/common/walk.h"

/* Sets `layer_stress` at the legs' ends and the profiles, and raises the curve's error if the
 * methods differ by more than its estimate. If the layer method fails, `layer_stress` stays NaN.
 * False only if cancelled. */
bool cross_check(const Route *route, Curve *curve, Status *status);

/* Appends the checks of a curve along those strains. One that stays elastic has none, nor
 * has one to which the layer method does not apply. */
void cross_check_list(const Curve *curve, const Strain *strains, size_t count, Checks *checks);

#endif
