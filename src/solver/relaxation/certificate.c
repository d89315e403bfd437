#include "solver/relaxation/certificate.h"

#include <float.h>

typedef struct {
    const Scheme *scheme;
    const State *from, *state;
    int direction;
    Allowance allowance;
    double rounding;
} Audit;

static double moved(const Audit *audit, size_t node)
{
    return audit->direction * (audit->state->slip[node] - state_slip(audit->from, node));
}

/* A node that moved must be at its resistance; one that rested, no more than at it. The mean force
 * left over bounds the error of the mean stress. */
static bool forces_balance(const Audit *audit, double *residual)
{
    const State *state = audit->state;
    double imbalance = 0, largest = 0;
    for (size_t node = 1; node <= state->cells; node++) {
        double gap = state->load - state->slip[node], share = scheme_share(audit->scheme, node);
        double surplus = audit->direction * scheme_net_force(audit->scheme, node, gap);
        double unbalanced = moved(audit, node) == 0 && surplus < 0 ? 0 : fabs(surplus);
        imbalance += unbalanced;
        if (unbalanced > largest * share)
            largest = unbalanced / share;
    }
    *residual = largest;
    return imbalance / audit->scheme->law->half_width <=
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
        if (moved(audit, node) < -allowed)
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
    Audit audit = {scheme, from, state, direction, allowance, 4 * DBL_EPSILON * allowance.load};
    Certificate result = {0};
    if (!forces_balance(&audit, &result.residual))
        result.fault = "forces are out of balance, or exceed the resistance";
    else if (!plateau_holds(&audit))
        result.fault = "the boundary layer outgrew the mesh";
    else
        result.fault = slip_fault(&audit);
    return result;
}
