#include "solver/relaxation/flow.h"

#include "solver/relaxation/cell.h"

enum {
    MAX_PSEUDO_STEPS = 8
};

/* The slip rests when the force left to move it is this fraction of the size effect's. */
static const double RESTING_FORCE = 1e-9;

void flow_init(Flow *self, const Law *law, const Mesh *mesh, double precision)
{
    newton_init(&self->newton, law, mesh, precision);
    state_init(&self->interim, mesh);
}

void flow_free(Flow *self)
{
    newton_free(&self->newton);
    state_free(&self->interim);
}

/* Whether the force on the last resting node exceeds its resistance. */
static bool front_yields(const Newton *newton, const PseudoStep *step, const State *state)
{
    size_t node = state->front;
    if (node == 0)
        return false;
    const Law *law = newton->law;
    Cell inner = cell_at(law, newton->mesh, node - 1, state->excess[node - 1], step->direction);
    Cell outer = cell_at(law, newton->mesh, node, state->excess[node], step->direction);
    double force = cell_net_force(&inner, &outer, step->load - state->slip[node]);
    return step->direction * force > newton->precision * (law->k + state->excess[node - 1]);
}

/* The moving node that went farthest against the flow, or 0 if none did. */
static size_t most_backward_node(const Newton *newton, const PseudoStep *step, const State *state)
{
    double farthest = 4 * newton->precision * step->load;
    size_t found = 0;
    for (size_t node = state->front + 1; node <= state->cells; node++) {
        double backward = step->direction * (state_slip(step->from, node) - state->slip[node]);
        if (backward > farthest) {
            farthest = backward;
            found = node;
        }
    }
    return found;
}

static size_t clamp(size_t value, size_t low, size_t high)
{
    return value < low ? low : value > high ? high : value;
}

static void place_front(State *state, const State *from, size_t front)
{
    for (size_t cell = 0; cell < front; cell++)
        state->excess[cell] = from->excess[cell];
    state->front = front;
}

/* One backward Euler step. The flow rule's kink is met exactly, by bracketing the front: it lies
 * nearer the wall if its node yields, and farther if a node beyond it moves backward. */
static FlowOutcome take_step(Newton *newton, const PseudoStep *step, State *state)
{
    size_t old_layer = state_layer_cells(step->from), guessed_layer = state_layer_cells(state);
    state_set_window(state, newton->mesh,
                     (old_layer > guessed_layer ? old_layer : guessed_layer) + 2);
    size_t last = old_layer < state->cells ? old_layer : state->cells - 1;
    size_t low = 0, high = last, front = state->front;

    for (size_t stride = 1;; stride *= 2) {
        place_front(state, step->from, front = clamp(front, low, high));
        if (!newton_solve(newton, step, state))
            return FLOW_FAILED;
        size_t backward = most_backward_node(newton, step, state);
        if (backward && front == last)
            return FLOW_STUCK;
        if (backward && front < high) {
            low = front + 1;
            front = clamp(backward, low, (low + high) / 2);
        } else if (!backward && front > low && front_yields(newton, step, state)) {
            high = front - 1;
            front = high - clamp(stride - 1, 0, (high - low) / 2);
        } else {
            return FLOW_RESTED;
        }
    }
}

/* The largest |dβ/dτ| of a step, which is the force that it left out of balance. */
static double fastest_rate(const PseudoStep *step, const State *state)
{
    double fastest = 0;
    for (size_t node = state->front + 1; node <= state->cells; node++) {
        double moved = fabs(state->slip[node] - state_slip(step->from, node));
        fastest = moved > fastest ? moved : fastest;
    }
    return fastest / step->duration;
}

/* Implicit steps are stable at any length. The first is long enough that the plateau's edge gets
 * near its place of rest, where the guess has it. */
FlowOutcome flow_relax(Flow *self, const State *from, double load, int direction, State *state,
                       unsigned *pseudo_steps)
{
    const Law *law = self->newton.law;
    double threshold = law->k / law->half_width;
    PseudoStep step = {from, load, direction, 1e3 * (1 + fabs(load - from->load) / threshold)};
    for (*pseudo_steps = 1; *pseudo_steps <= MAX_PSEUDO_STEPS; ++*pseudo_steps) {
        FlowOutcome outcome = take_step(&self->newton, &step, state);
        if (outcome != FLOW_RESTED)
            return outcome == FLOW_STUCK && step.from == from ? FLOW_STUCK : FLOW_FAILED;
        if (fastest_rate(&step, state) <= RESTING_FORCE * threshold)
            return FLOW_RESTED;
        state_copy(&self->interim, state);
        step.from = &self->interim;
        step.duration *= 1e6;
    }
    return FLOW_FAILED;
}

void flow_trace(Flow *self, const State *from, double load, int direction, State *scratch,
                History *history)
{
    PseudoStep step = {&self->interim, load, direction, 0.05};
    double time = 0;
    state_copy(&self->interim, from);
    history->count = 0;
    for (int attempt = 0; attempt < HISTORY_CAPACITY; attempt++) {
        state_copy(scratch, &self->interim);
        if (take_step(&self->newton, &step, scratch) != FLOW_RESTED) {
            step.duration /= 4;
            continue;
        }
        double rate = fastest_rate(&step, scratch);
        time += step.duration;
        if (rate > 0)
            history->points[history->count++] = (RelaxationPoint){time, rate};
        if (rate <= RESTING_FORCE * history->points[0].residual)
            return;
        state_copy(&self->interim, scratch);
        step.duration *= 1.3;
    }
}
