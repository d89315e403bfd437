/* The points of a curve that reports name: yield, reverse yield and annihilation. */
#ifndef CDT_SOLVER_COMMON_LANDMARKS_H
#define CDT_SOLVER_COMMON_LANDMARKS_H

#include "solver/common/curve.h"

/* Of the fresh crystal. */
Yield landmarks_yield(TheoryId theory, const Crystal *crystal);

/* Puts closed forms, where there are any, in place of the corners that a solver found, and picks
 * the reversal. */
void landmarks_complete(const Schedule *schedule, const Crystal *crystal, Curve *curve);

#endif
