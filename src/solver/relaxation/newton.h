/* Newton's method for one backward Euler step in pseudo-time, with the yield front given. */
#ifndef CDT_SOLVER_RELAXATION_NEWTON_H
#define CDT_SOLVER_RELAXATION_NEWTON_H

#include "solver/relaxation/state.h"

typedef struct {
    const State *from;
    double load;
    int direction;   /* +1 if the slip grows, −1 if it shrinks */
    double duration; /* in pseudo-time */
} PseudoStep;

typedef struct NewtonNode NewtonNode;

typedef struct {
    const Law *law;
    const Mesh *mesh;
    double precision; /* relative to load − β */
    NewtonNode *nodes;
} Newton;

void newton_init(Newton *self, const Law *law, const Mesh *mesh, double precision);
void newton_free(Newton *self);

/* `state` brings the front and a guess of the microstress beyond it. Nodes up to the front rest
 * and the others move, whichever way. The window widens until it holds the layer. */
bool newton_solve(Newton *self, const PseudoStep *step, State *state);

#endif
