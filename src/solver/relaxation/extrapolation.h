/* Richardson's extrapolation over two nested meshes, which meets a tight tolerance on the mesh of a
 * looser one. */
#ifndef CDT_SOLVER_RELAXATION_EXTRAPOLATION_H
#define CDT_SOLVER_RELAXATION_EXTRAPOLATION_H

#include "solver/common/walk.h"

/* The most by which it is trusted to divide the finest mesh's error; 1 where it is not used. */
double extrapolation_gain(double tolerance);

static inline double extrapolated(double fine, double coarse)
{
    return fine + (fine - coarse) / 3;
}

/* `fine` with its means over the width extrapolated. What holds at a point is left, to agree with
 * the profile: its error depends on where an edge falls within its cell, and would only grow. */
Equilibrium extrapolated_means(Equilibrium fine, Equilibrium coarse);

#endif
