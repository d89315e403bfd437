#include "solver/relaxation/certificate.h"

#include <float.h>

#include "base/vector.h"

typedef struct {
    const Scheme *scheme;
    const State *state;
    const double *moved; /* each node, along the direction */
    int direction;
    Allowance allowance;
    double rounding;
} Audit;

/* A node that moved must be at its resistance; one that rested, no more than at it. The mean force
 * left over bounds the error of the mean stress. */
VECTOR_FUNCTION static bool forces_balance(const Audit *audit, double *residual)
{
    const Scheme scheme = *audit->scheme;
    const double *slip = audit->state->slip, *moved = audit->moved;
    const double load = audit->state->load, direction = audit->direction;
    const size_t end = audit->state->cells + 1;
    double *unbalanced = scheme.terms[1], *per_length = scheme.terms[2];
    VECTOR_LOOP
    for (size_t node = 1; node < end; node++) {
        double surplus = direction * scheme_net_force(&scheme, node, load - slip[node]);
        double if_resting = surplus < 0 ? 0 : surplus;
        unbalanced[node] = moved[node] == 0 ? if_resting : fabs(surplus);
        per_length[node] = unbalanced[node] / scheme_share(&scheme, node);
    }
    *residual = vector_range(per_length, 1, end).high;
    return vector_sum(unbalanced, 1, end) / scheme.law->half_width <=
           audit->allowance.fraction * audit->allowance.hardening + audit->rounding;
}

/* The slip must be the integral of the slope that the microstress gives, and must not have moved
 * against its force. A faint tail can be long, so beyond the front the allowance is local. */
static const char *slip_fault(const Audit *audit)
{
    const State *state = audit->state;
    const Allowance allowance = audit->allowance;
    double spread = audit->scheme->law->half_width / audit->scheme->mesh->x[state->cells];
    double floor = fmin(allowance.hardening * spread, allowance.load);
    double integral = state->slip[state->cells];
    for (size_t node = state->cells;; integral -= audit->scheme->rise.value[--node]) {
        double size = node < state->front ? allowance.load : floor + state->load - integral;
        double allowed = allowance.fraction * size + audit->rounding;
        if (!(fabs(state->slip[node] - integral) <= allowed))
            return "the slip does not match its microstress";
        if (audit->moved[node] < -allowed)
            return "the slip moved against its force";
        if (node == 0)
            return state->slip[0] == 0 ? NULL : "the slip crosses the wall";
    }
}

/* Beyond the window the microstress falls to zero, so it must start within the threshold. */
static bool plateau_holds(const Audit *audit)
{
    const Law *law = audit->scheme->law;
    const State *state = audit->state;
    double beyond = law->half_width - audit->scheme->mesh->x[state->cells];
    double gap = state->load - state->slip[state->cells] - audit->rounding;
    return audit->direction < 0 || gap * beyond <= law->k * (1 + audit->allowance.fraction);
}

Certificate certify(Scheme *scheme, const State *from, const State *state, int direction,
                    Allowance allowance)
{
    scheme_evaluate(scheme, state, 0, direction);
    state_measure_advance(state, from, direction, scheme->terms[0]);
    Audit audit = {scheme,    state,     scheme->terms[0],
                   direction, allowance, 4 * DBL_EPSILON * allowance.load};
    Certificate result = {0};
    if (!forces_balance(&audit, &result.residual))
        result.fault = "forces are out of balance, or exceed the resistance";
    else if (!plateau_holds(&audit))
        result.fault = "the boundary layer outgrew the mesh";
    else
        result.fault = slip_fault(&audit);
    return result;
}
