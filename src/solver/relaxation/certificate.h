/* The check that a state must pass to be accepted. It trusts nothing from Newton's method: it
 * starts from the stored slip and microstress, tests every node, and no allowance of its grows
 * with the microstress. */
#ifndef CDT_SOLVER_RELAXATION_CERTIFICATE_H
#define CDT_SOLVER_RELAXATION_CERTIFICATE_H

#include "solver/relaxation/scheme.h"

typedef struct {
    double fraction;        /* of the sizes below, or of load − β, that a state may be off by */
    double hardening, load; /* the largest so far */
} Allowance;

typedef struct {
    const char *fault; /* NULL if the state passed */
    double residual;   /* the largest force out of balance */
} Certificate;

/* `from` is the equilibrium that the slip left, in `direction`, to reach `state`. The scheme is
 * evaluated anew. */
Certificate certify(Scheme *scheme, const State *from, const State *state, int direction,
                    Allowance allowance);

#endif
