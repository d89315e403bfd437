/* The relaxation of any slip systems. A route is walked on finer meshes and in shorter steps until
 * the tolerance is met. */
#ifndef CDT_SOLVER_COUPLED_COUPLED_H
#define CDT_SOLVER_COUPLED_COUPLED_H

#include "solver/common/walk.h"

/* A missed tolerance is no failure: the curve has the error reached. A route that wants only the
 * stress gets it by interpolation between steps, within the tolerance. On failure there is nothing
 * to free. */
bool coupled_solve(const Route *route, double tolerance, Curve *curve, Status *status);

#endif
