#include "solver/relaxation/certificate.h"

#include "solver/relaxation/cell.h"

static double larger(double value, double other)
{
    return value <= other ? other : isnan(other) ? other : value;
}

static double farthest_backward(const State *from, const State *state, int direction)
{
    size_t last = from->cells > state->cells ? from->cells : state->cells;
    double farthest = 0;
    for (size_t node = 0; node <= last; node++)
        farthest = larger(farthest, direction * (state_slip(from, node) - state_slip(state, node)));
    return farthest;
}

Certificate certify(const Law *law, const Mesh *mesh, const State *from, const State *state,
                    int direction, Allowance allowance)
{
    double risen = 0, mismatch = fabs(state->slip[0]), imbalance = 0, residual = 0;
    Cell inner = cell_at(law, mesh, 0, state->excess[0], direction);
    for (size_t node = 1; node <= state->cells; node++) {
        Cell outer = node < state->cells ? cell_at(law, mesh, node, state->excess[node], direction)
                                         : cell_beyond(law, mesh, node);
        double slip = state->slip[node];
        double surplus = direction * cell_net_force(&inner, &outer, state->load - slip);
        /* A node that moved must be at its resistance; one that rested, no more than at it. */
        double unbalanced = slip == state_slip(from, node) ? larger(surplus, 0) : fabs(surplus);
        imbalance += unbalanced;
        residual = larger(residual, unbalanced / cell_share(&inner, &outer));
        risen += inner.rise.value;
        mismatch = larger(mismatch, fabs(slip - risen));
        inner = outer;
    }

    /* Beyond the window the microstress falls to zero, so it must start within the threshold. */
    double beyond = law->half_width - mesh->x[state->cells];
    double plateau_excess = (state->load - state->slip[state->cells]) * beyond - law->k;
    Certificate result = {.residual = residual};
    if (!(mismatch <= allowance.slip))
        result.fault = "the slip does not match its microstress";
    else if (!(imbalance <= allowance.force * law->half_width))
        result.fault = "forces are out of balance, or exceed the resistance";
    else if (!(plateau_excess <= allowance.force * law->half_width))
        result.fault = "the boundary layer outgrew the mesh";
    else if (!(farthest_backward(from, state, direction) <= allowance.slip))
        result.fault = "the slip moved against its force";
    return result;
}
