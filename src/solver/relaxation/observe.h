/* The reported quantities of a state on a mesh. */
#ifndef CDT_SOLVER_RELAXATION_OBSERVE_H
#define CDT_SOLVER_RELAXATION_OBSERVE_H

#include "solver/common/walk.h"
#include "solver/relaxation/scheme.h"

double observe_thickness(const Law *law, const State *state);

/* `from` is the last equilibrium. Leaves the residual and the pseudo-steps at zero. */
Equilibrium observe(const Scheme *scheme, const State *from, const State *state, bool wants_energy);

void observe_profile(const Law *law, const Mesh *mesh, const State *state, double wall_density,
                     Profile *profile);

#endif
