/* Newton's method for one backward Euler step in pseudo-time, with the yield front given. */
#ifndef CDT_SOLVER_RELAXATION_NEWTON_H
#define CDT_SOLVER_RELAXATION_NEWTON_H

#include "solver/relaxation/scheme.h"

typedef struct {
    const State *from;
    double load;
    int direction;   /* +1 if the slip grows, −1 if it shrinks */
    double duration; /* in pseudo-time */
} PseudoStep;

typedef struct {
    Scheme scheme;
    double precision; /* relative */
    /* At the nodes: */
    double *gap;                 /* load − β */
    double *gap_noise;           /* its rounding error */
    double *by_inner, *by_outer; /* how it grows with e on the wall side, and falls with e beyond */
    /* In the cells: */
    double *coupling, *change, *last_change;
    double *block; /* holds them all */
} Newton;

void newton_init(Newton *self, const Law *law, const Mesh *mesh, double precision);
void newton_free(Newton *self);

/* `state` brings the front and a guess of the microstress beyond it. Nodes up to the front rest
 * and the others move, whichever way. The window widens until it holds the layer. The scheme is
 * left evaluated for the result, the front's own node included. */
bool newton_solve(Newton *self, const PseudoStep *step, State *state);

/* The error in slip that is allowed everywhere; the precision times plateau − β comes on top. */
double newton_harmless_error(const Newton *self, const PseudoStep *step, const State *state);

#endif
