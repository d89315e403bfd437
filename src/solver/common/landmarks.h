/* The points of a curve that reports name: yield, reverse yield and annihilation. */
#ifndef CDT_SOLVER_COMMON_LANDMARKS_H
#define CDT_SOLVER_COMMON_LANDMARKS_H

#include "solver/common/curve.h"

/* Of the fresh crystal. */
Yield landmarks_yield(TheoryId theory, const Crystal *crystal);

/* Gives a curve the corners that its schedule knew in closed form. */
void landmarks_from_schedule(const Schedule *schedule, const Crystal *crystal, Curve *curve);

#endif
