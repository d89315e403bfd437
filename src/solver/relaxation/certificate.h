/* The check that a state must pass to be accepted. It trusts nothing from Newton's method: it
 * starts from the stored slip and microstress, tests every node, and no allowance of its grows
 * with the microstress. */
#ifndef CDT_SOLVER_RELAXATION_CERTIFICATE_H
#define CDT_SOLVER_RELAXATION_CERTIFICATE_H

#include "solver/relaxation/state.h"

typedef struct {
    double slip;  /* on a node's slip */
    double force; /* on the mean force out of balance, which bounds the mean stress's error */
} Allowance;

typedef struct {
    const char *fault; /* NULL if the state passed */
    double residual;   /* the largest force out of balance */
} Certificate;

/* `from` is the equilibrium that the slip left, in `direction`, to reach `state`. */
Certificate certify(const Law *law, const Mesh *mesh, const State *from, const State *state,
                    int direction, Allowance allowance);

#endif
