/* The gradient flow at fixed load: backward Euler steps in pseudo-time until the slip rests. */
#ifndef CDT_SOLVER_RELAXATION_FLOW_H
#define CDT_SOLVER_RELAXATION_FLOW_H

#include "solver/common/curve.h"
#include "solver/relaxation/newton.h"

typedef struct {
    Newton newton;
    double first_duration;
    State interim; /* after the last pseudo-step */
} Flow;

/* An auxiliary flow, which only serves to guess and to judge another, comes to rest in one step. */
void flow_init(Flow *self, const Law *law, const Mesh *mesh, double precision, bool is_auxiliary);
void flow_free(Flow *self);

/* Lets the slip flow from `from`, under `load`. `state` brings a guess of the final microstress
 * and front, which only Newton's method uses, and takes the equilibrium. A failure is worth trying
 * again with a better guess, or a smaller change of load. */
bool flow_relax(Flow *self, const State *from, double load, int direction, State *state,
                unsigned *pseudo_steps);

/* The same flow in steps short enough to show its course. `scratch` is overwritten. */
void flow_trace(Flow *self, const State *from, double load, int direction, State *scratch,
                History *history);

#endif
