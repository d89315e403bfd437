/* The unknown is the cells' microstress, in which the step is explicit: a moving node has
 * β = β⁰ + θ(load − β⁰ − pull/share), with θ = Δτ/(1 + Δτ). What is left to solve is that the slip
 * rises across each cell by as much as the cell's microstress says. That system is tridiagonal. */
#include "solver/relaxation/newton.h"

#include <float.h>
#include <stdlib.h>

#include "base/memory.h"
#include "solver/relaxation/cell.h"

enum {
    UNDAMPED_ITERATIONS = 3,
    MAX_ITERATIONS = 80,
};

/* A node, and the cell on its plateau side. */
struct NewtonNode {
    double gap;                /* load − β */
    double gap_noise;          /* its rounding error */
    double by_inner, by_outer; /* how it grows with e on the wall side, and falls with e beyond */
    Graded rise;
    double coupling, change; /* of the elimination */
    double last_change;
};

void newton_init(Newton *self, const Law *law, const Mesh *mesh, double precision)
{
    *self = (Newton){law, mesh, precision, memory_alloc(mesh->cells + 1, sizeof *self->nodes)};
}

void newton_free(Newton *self)
{
    free(self->nodes);
    *self = (Newton){0};
}

static void evaluate(Newton *self, const PseudoStep *step, State *state)
{
    const Law law = *self->law;
    const Mesh *mesh = self->mesh;
    double lag = 1 / (1 + step->duration), theta = step->duration * lag, force = 0;
    size_t front = state->front, last = state->cells;

    Cell inner = cell_at(&law, mesh, front, state->excess[front], step->direction);
    NewtonNode *first = &self->nodes[front];
    first->gap = step->load - state_slip(step->from, front);
    first->gap_noise = first->by_inner = first->by_outer = 0;
    first->rise = inner.rise;
    for (size_t i = front + 1; i <= last; i++) {
        Cell outer = i < last ? cell_at(&law, mesh, i, state->excess[i], step->direction)
                              : cell_beyond(&law, mesh, i);
        double per_share = 1 / cell_share(&inner, &outer);
        force = (inner.outer.value - outer.inner.value) * per_share;
        double push = force > 0 ? force : 0;

        NewtonNode *node = &self->nodes[i];
        node->gap = theta * force + lag * (step->load - state_slip(step->from, i));
        node->gap_noise = 16 * DBL_EPSILON * fabs(inner.outer.value) * per_share;
        node->by_inner = theta * per_share * (inner.outer.slope - push * inner.shift.slope);
        node->by_outer = theta * per_share * (outer.inner.slope - push * outer.shift.slope);
        node->rise = outer.rise;
        inner = outer;
    }
    state->overstress = force;
}

/* Compares each node's slip with the sum of the rises between it and the plateau. */
static bool has_converged(const Newton *self, const State *state)
{
    const NewtonNode *nodes = self->nodes;
    double gap = nodes[state->cells].gap;
    for (size_t i = state->cells; i-- > state->front;) {
        gap += nodes[i].rise.value;
        double noise = nodes[i].gap_noise + nodes[i + 1].gap_noise;
        if (!(fabs(nodes[i].gap - gap) <= self->precision * fabs(gap) + noise))
            return false;
    }
    return true;
}

/* Thomas's algorithm, arranged so that no pivot comes from a subtraction. */
static void find_changes(Newton *self, const State *state)
{
    NewtonNode *nodes = self->nodes;
    double surplus = 0, carried = 0;
    for (size_t i = state->front; i < state->cells; i++) {
        NewtonNode *node = &nodes[i];
        const NewtonNode *next = node + 1;
        double own = node->rise.slope + node->by_outer * surplus;
        double per_pivot = 1 / (own + next->by_inner);
        double mismatch = node->gap - next->gap - node->rise.value;
        surplus = own * per_pivot;
        carried = node->change = (mismatch + node->by_inner * carried) * per_pivot;
        node->coupling = next->by_outer * per_pivot;
    }
    for (size_t i = state->cells - 1; i-- > state->front;)
        nodes[i].change += nodes[i].coupling * nodes[i + 1].change;
}

/* The e whose pull e + weight × (√(e/k + κ) − √κ) is `pull`. */
static double excess_for_pull(const Law *law, double weight, double pull)
{
    if (pull <= 0)
        return pull;
    double linear = 2 * law->k * law->root_kappa + weight;
    double root = 2 * pull / (linear + sqrt(linear * linear + 4 * law->k * pull));
    return law->k * root * (root + 2 * law->root_kappa);
}

/* Saturation and Taylor's square root are concave in e, so a plain Newton step overshoots on its
 * way down, and on its way out of the plateau. Those steps are taken in the quantity that is
 * nearly linear instead. Small steps are the same either way. */
static double changed_excess(const Law *law, double width, double excess, double change)
{
    if (fabs(change) < 0.1 * excess || (excess > 0 && change > 0))
        return excess + change;
    double weight = law->xi * width;
    if (excess <= 0)
        return weight > 0 ? excess_for_pull(law, weight, excess + change) : excess + change;
    if (law->saturates)
        change /= 1 - change / (law->k + excess);
    if (weight == 0)
        return excess + change;
    double root = sqrt(excess / law->k + law->kappa);
    double pull = excess + weight * excess / law->k / (root + law->root_kappa);
    return excess_for_pull(law, weight, pull + change * (1 + weight / (2 * law->k * root)));
}

/* Whether this iteration would undo much of the last: the sign of a cycle about a kink. */
static bool turns_back(Newton *self, const State *state)
{
    double overlap = 0, last_size = 0;
    for (size_t i = state->front; i < state->cells; i++) {
        NewtonNode *node = &self->nodes[i];
        overlap += node->change * node->last_change;
        last_size += node->last_change * node->last_change;
        node->last_change = node->change;
    }
    return overlap < -last_size / 4;
}

static bool iterate(Newton *self, const PseudoStep *step, State *state)
{
    double damping = 1;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
        evaluate(self, step, state);
        if (has_converged(self, state))
            return true;
        find_changes(self, state);
        if (iteration >= UNDAMPED_ITERATIONS) {
            bool cycles = turns_back(self, state) && iteration > UNDAMPED_ITERATIONS;
            damping = cycles ? damping / 2 : fmin(1, 1.5 * damping);
        }
        for (size_t i = state->front; i < state->cells; i++)
            state->excess[i] = changed_excess(self->law, self->mesh->width[i], state->excess[i],
                                              damping * self->nodes[i].change);
    }
    return false;
}

static void store_slip(const Newton *self, const PseudoStep *step, State *state)
{
    size_t layer = state_layer_cells(state);
    for (size_t i = 0; i <= state->front; i++)
        state->slip[i] = state_slip(step->from, i);
    for (size_t i = state->front + 1; i <= state->cells; i++)
        state->slip[i] = i > layer ? state->slip[i - 1] : step->load - self->nodes[i].gap;
    state->load = step->load;
}

bool newton_solve(Newton *self, const PseudoStep *step, State *state)
{
    for (size_t margin = 2;; margin += margin / 2) {
        if (!iterate(self, step, state))
            return false;
        if (state->excess[state->cells - 1] <= 0 || state->cells == self->mesh->cells)
            break;
        state_set_window(state, self->mesh, state->cells + margin);
    }
    store_slip(self, step, state);
    return true;
}
