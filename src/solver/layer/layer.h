/* The layer method: the boundary-layer solution of Le, Sembiring and Tran, extended to any path and
 * to any crystal whose systems slip alike. It has no mesh and no pseudo-time, and shares no
 * numerics with the relaxations. */
#ifndef CDT_SOLVER_LAYER_LAYER_H
#define CDT_SOLVER_LAYER_LAYER_H

#include "solver/common/walk.h"

/* Of the integration, relative, where the method gives a result of its own. */
#define LAYER_PRECISION 1e-10

/* If not, it is bad input, and the status says why. */
bool layer_applies(TheoryId theory, const Crystal *crystal, Status *status);

/* The curve's error is the difference from a second, rougher integration up to the peak. */
bool layer_solve(const Route *route, Curve *curve, Status *status);

/* At any precision, and without an estimate of its error. `guesses`, unless NULL, has a thickness
 * for each row at which the search for the layer starts. */
bool layer_walk(const Route *route, double precision, const double *guesses, Curve *curve,
                Status *status);

#endif
