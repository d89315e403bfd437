/* The relaxation method: a route is walked on finer meshes until the tolerance is met. */
#ifndef CDT_SOLVER_RELAXATION_RELAXATION_H
#define CDT_SOLVER_RELAXATION_RELAXATION_H

#include "solver/common/walk.h"
#include "solver/relaxation/mesh.h"

/* A missed tolerance is no failure: the curve has the error reached. */
bool relaxation_solve(const Route *route, double tolerance, Curve *curve, Status *status);

/* On one given mesh and without extrapolation, for studies of convergence and cost. */
bool relaxation_solve_on(const Route *route, const MeshPlan *plan, double tolerance, Curve *curve,
                         Status *status);

#endif
