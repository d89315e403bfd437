#include "solver/relaxation/flow.h"

#include <float.h>

#include "base/vector.h"

enum {
    MAX_PSEUDO_STEPS = 8
};

/* The slip rests when the force left to move it is this fraction of the size effect's. */
static const double RESTING_FORCE = 1e-9;

void flow_init(Flow *self, const Law *law, const Mesh *mesh, double precision, bool is_auxiliary)
{
    self->first_duration = is_auxiliary ? 10 / RESTING_FORCE : 1e5;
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
    double force = scheme_net_force(&newton->scheme, node, step->load - state->slip[node]);
    double microstress = newton->scheme.law->k + state->excess[node - 1];
    return step->direction * force > newton->precision * microstress;
}

typedef struct {
    double farthest;
    size_t most_backward; /* 0 if no node went against the flow by more than Newton's error */
} Motion;

/* Near saturation the slip hardly shows that it starts the wrong way from the front, but the
 * microstress does. Returns the node at which that ends, or 0. */
static size_t end_of_wrong_start(const Newton *newton, const PseudoStep *step, const State *state)
{
    const State *from = step->from;
    double error = 8 * newton->precision * state_total_force(from, newton->scheme.law);
    size_t cell = state->front;
    while (cell < from->cells && cell < state->cells &&
           step->direction * (fmax(from->excess[cell], 0) - fmax(state->excess[cell], 0)) > error)
        cell++;
    return cell > state->front ? cell : 0;
}

static Motion measure_motion(const Newton *newton, const PseudoStep *step, const State *state)
{
    const double plateau = state->slip[state->cells];
    const size_t first = state->front + 1, end = state->cells + 1;
    double *moved = newton->scheme.terms[0];
    state_measure_advance(state, step->from, step->direction, moved);
    VectorRange range = vector_range(moved, first, end);
    Motion motion = {fmax(range.high, -range.low), end_of_wrong_start(newton, step, state)};
    double backward = 4 * (newton_harmless_error(newton, step, state) + DBL_EPSILON * step->load);
    for (size_t node = first; node < end && -range.low > backward; node++) {
        double beyond_error = -moved[node] - 4 * newton->precision * (plateau - state->slip[node]);
        if (-moved[node] > backward && beyond_error > backward) {
            backward = beyond_error;
            motion.most_backward = node;
        }
    }
    return motion;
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

/* Just after a reversal the plateau's edge can hold on to a node, and then nothing moves. */
static void stay(const PseudoStep *step, State *state)
{
    size_t layer = state_layer_cells(step->from);
    state_copy(state, step->from);
    state->front = state->cells = layer > 0 ? layer : 1;
    state->load = step->load;
}

/* One backward Euler step. The flow rule's kink is met exactly, by bracketing the front: it lies
 * nearer the wall if its node yields, and farther if a node beyond it moves backward. `rate`
 * receives the largest |dβ/dτ|, which is the force that the step left out of balance. */
static bool take_step(Newton *newton, const PseudoStep *step, State *state, double *rate)
{
    size_t old_layer = state_layer_cells(step->from), guessed_layer = state_layer_cells(state);
    state_set_window(state, newton->scheme.mesh,
                     (old_layer > guessed_layer ? old_layer : guessed_layer) + 2);
    size_t last = old_layer < state->cells ? old_layer : state->cells - 1;
    size_t low = 0, high = last, front = state->front;

    for (size_t stride = 1;; stride *= 2) {
        place_front(state, step->from, front = clamp(front, low, high));
        if (!newton_solve(newton, step, state))
            return false;
        Motion motion = measure_motion(newton, step, state);
        bool backward = motion.most_backward > 0;
        *rate = motion.farthest / step->duration;
        if (backward && front == last) {
            stay(step, state);
            *rate = 0;
            return true;
        }
        if (backward && front < high) {
            low = front + 1;
            front = clamp(motion.most_backward, low, (low + high) / 2);
        } else if (!backward && front > low && front_yields(newton, step, state)) {
            high = front - 1;
            front = high - clamp(stride - 1, 0, (high - low) / 2);
        } else {
            return true;
        }
    }
}

/* Implicit steps are stable at any length. The first is long enough that the plateau's edge gets
 * near its place of rest, where the guess has it. */
bool flow_relax(Flow *self, const State *from, double load, int direction, State *state,
                unsigned *pseudo_steps)
{
    const Law *law = self->newton.scheme.law;
    double threshold = law->k / law->half_width;
    PseudoStep step = {from, load, direction,
                       self->first_duration * (1 + fabs(load - from->load) / threshold)};
    for (*pseudo_steps = 1; *pseudo_steps <= MAX_PSEUDO_STEPS; ++*pseudo_steps) {
        double rate;
        if (!take_step(&self->newton, &step, state, &rate))
            return false;
        if (rate <= RESTING_FORCE * threshold)
            return true;
        state_copy(&self->interim, state);
        step.from = &self->interim;
        step.duration *= 1e6;
    }
    return false;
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
        double rate;
        if (!take_step(&self->newton, &step, scratch, &rate)) {
            step.duration /= 4;
            continue;
        }
        time += step.duration;
        if (rate > 0)
            history->points[history->count++] = (RelaxationPoint){time, rate};
        if (rate <= RESTING_FORCE * history->points[0].residual)
            return;
        state_copy(&self->interim, scratch);
        step.duration *= 1.3;
    }
}
