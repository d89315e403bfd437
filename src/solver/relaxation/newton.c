/* The unknown is the cells' microstress, in which the step is explicit: a moving node has
 * β = β⁰ + θ(load − β⁰ − pull/share), with θ = Δτ/(1 + Δτ). What is left to solve is that the slip
 * rises across each cell by as much as the cell's microstress says. That system is tridiagonal. */
#include "solver/relaxation/newton.h"

#include <float.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/vector.h"

enum {
    UNDAMPED_ITERATIONS = 3,
    MAX_ITERATIONS = 80,
    REDUCE_EVERY = 8, /* cells; a product of so many pivots stays within range */
};

/* The layer's tail is too faint to matter to the stress, but it places the plateau's edge. */
static const double TAIL_PRECISION = 1e-3;

void newton_init(Newton *self, const Law *law, const Mesh *mesh, double precision)
{
    scheme_init(&self->scheme, law, mesh);
    self->precision = precision;
    double **arrays[] = {&self->gap,      &self->gap_noise, &self->by_inner,   &self->by_outer,
                         &self->coupling, &self->change,    &self->last_change};
    self->block = memory_alloc_arrays(arrays, COUNT_OF(arrays), mesh->cells + 1);
}

void newton_free(Newton *self)
{
    scheme_free(&self->scheme);
    free(self->block);
    *self = (Newton){0};
}

/* The state's slip holds β⁰ meanwhile. */
VECTOR_FUNCTION static void move_nodes(const Newton *self, const PseudoStep *step,
                                       const State *state)
{
    const Newton to = *self;
    const CellValues inner = to.scheme.inner, outer = to.scheme.outer, face = to.scheme.face;
    const double *width = to.scheme.mesh->width, *old_slip = state->slip;
    const double lag = 1 / (1 + step->duration), theta = step->duration * lag, load = step->load;
    const size_t end = state->cells + 1;
    VECTOR_LOOP
    for (size_t i = state->front + 1; i < end; i++) {
        double weight = theta / (width[i - 1] - face.value[i - 1] + face.value[i]);
        double force = (outer.value[i - 1] - inner.value[i]) * weight;
        double push = force > 0 ? force : 0;
        to.gap[i] = force + lag * (load - old_slip[i]);
        to.gap_noise[i] = 16 * DBL_EPSILON * fabs(outer.value[i - 1]) * weight;
        to.by_inner[i] = weight * (outer.slope[i - 1] + push * face.slope[i - 1]);
        to.by_outer[i] = weight * (inner.slope[i] + push * face.slope[i]);
    }
}

static void evaluate(Newton *self, const PseudoStep *step, const State *state)
{
    size_t front = state->front;
    scheme_evaluate(&self->scheme, state, front > 0 ? front - 1 : 0, step->direction);
    self->gap[front] = step->load - state->slip[front];
    self->gap_noise[front] = self->by_inner[front] = self->by_outer[front] = 0;
    move_nodes(self, step, state);
}

/* Spread over the window, this error stays near the precision times the mean stress, and so does
 * the microstress that it makes across one cell. */
double newton_harmless_error(const Newton *self, const PseudoStep *step, const State *state)
{
    const Law *law = self->scheme.law;
    const Mesh *mesh = self->scheme.mesh;
    double force = state_total_force(step->from, law);
    double spread = 4 * force / mesh->x[state->cells];
    double across = 4 * force / law->k * mesh->width[state->cells - 1];
    return self->precision * smaller(step->load, smaller(spread, across));
}

/* Compares each node's slip with the sum of the rises between it and the plateau. */
static bool has_converged(const Newton *self, const PseudoStep *step, const State *state)
{
    const double *rise = self->scheme.rise.value, *noise = self->gap_noise;
    double plateau_gap = self->gap[state->cells], risen = 0;
    double harmless = newton_harmless_error(self, step, state);
    double rounding = 16 * DBL_EPSILON * fabs(plateau_gap);
    for (size_t i = state->cells; i-- > state->front;) {
        risen += rise[i];
        double in_tail = TAIL_PRECISION * (fabs(plateau_gap) + risen);
        double limit = (in_tail < harmless ? in_tail : harmless) + self->precision * risen;
        if (!(fabs(self->gap[i] - plateau_gap - risen) <=
              limit + rounding + noise[i] + noise[i + 1]))
            return false;
    }
    return true;
}

/* Thomas's algorithm, arranged so that no pivot comes from a subtraction. The surplus that a cell
 * hands on is kept as a fraction, so that the next need not wait for a division. */
static void eliminate(const Newton *self, const State *state)
{
    const CellValues rise = self->scheme.rise;
    const double *gap = self->gap, *by_inner = self->by_inner, *by_outer = self->by_outer;
    double *restrict change = self->change, *restrict coupling = self->coupling;
    double surplus = 0, divisor = 1, carried = 0;
    for (size_t i = state->front; i < state->cells;) {
        size_t end = i + REDUCE_EVERY < state->cells ? i + REDUCE_EVERY : state->cells;
        for (; i < end; i++) {
            double handed = by_outer[i] * surplus;
            double pivot = (rise.slope[i] + by_inner[i + 1]) * divisor + handed;
            double per_pivot = divisor / pivot, mismatch = gap[i] - gap[i + 1] - rise.value[i];
            surplus = rise.slope[i] * divisor + handed;
            divisor = pivot;
            carried = change[i] = mismatch * per_pivot + by_inner[i] * per_pivot * carried;
            coupling[i] = by_outer[i + 1] * per_pivot;
        }
        surplus /= divisor;
        divisor = 1;
    }
}

/* Two cells at a time, of which the inner does not wait for the outer. */
static void substitute_back(const Newton *self, const State *state)
{
    double *restrict change = self->change;
    const double *coupling = self->coupling;
    size_t i = state->cells - 1;
    double carried = change[i];
    for (; i >= state->front + 2; i -= 2) {
        double outer = change[i - 1], both = coupling[i - 2] * coupling[i - 1];
        change[i - 1] = outer + coupling[i - 1] * carried;
        carried = change[i - 2] = change[i - 2] + coupling[i - 2] * outer + both * carried;
    }
    if (i > state->front)
        change[i - 1] += coupling[i - 1] * carried;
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
    if (excess > 0 && change > 0)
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

static void apply_changes(const Newton *self, double damping, State *state)
{
    const double *change = self->change, *width = self->scheme.mesh->width;
    double *excess = state->excess;
    for (size_t i = state->front, end = state->cells; i < end; i++) {
        for (; i < end && fabs(damping * change[i]) < 0.1 * excess[i]; i++)
            excess[i] += damping * change[i];
        if (i < end)
            excess[i] = changed_excess(self->scheme.law, width[i], excess[i], damping * change[i]);
    }
}

/* Whether this iteration would undo much of the last: the sign of a cycle about a kink. */
static bool turns_back(Newton *self, const State *state)
{
    double overlap = 0, last_size = 0;
    for (size_t i = state->front; i < state->cells; i++) {
        overlap += self->change[i] * self->last_change[i];
        last_size += self->last_change[i] * self->last_change[i];
        self->last_change[i] = self->change[i];
    }
    return overlap < -last_size / 4;
}

static bool iterate(Newton *self, const PseudoStep *step, State *state)
{
    double damping = 1;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
        evaluate(self, step, state);
        if (has_converged(self, step, state))
            return true;
        eliminate(self, state);
        substitute_back(self, state);
        if (iteration >= UNDAMPED_ITERATIONS) {
            bool cycles = turns_back(self, state) && iteration > UNDAMPED_ITERATIONS;
            damping = cycles ? damping / 2 : fmin(1, 1.5 * damping);
        }
        apply_changes(self, damping, state);
    }
    return false;
}

VECTOR_FUNCTION static void store_result(const Newton *self, const PseudoStep *step, State *state)
{
    const Scheme *scheme = &self->scheme;
    const double *gap = self->gap, *width = scheme->mesh->width, load = step->load;
    double *slip = state->slip, *twice_area = scheme->terms[0];
    const size_t layer = state_layer_cells(state), last = state->cells, first = state->front + 1;
    VECTOR_LOOP
    for (size_t node = first; node < layer; node++)
        slip[node] = load - gap[node];
    double plateau = first > layer ? slip[state->front] : load - gap[last];
    for (size_t node = first > layer ? first : layer; node <= last; node++)
        slip[node] = plateau;
    VECTOR_LOOP
    for (size_t cell = 0; cell < layer; cell++)
        twice_area[cell] = width[cell] * (2 * plateau - slip[cell] - slip[cell + 1]);
    state->deficit = vector_sum(twice_area, 0, layer) / (2 * scheme->law->half_width);
    state->load = step->load;
    state->overstress = -scheme_net_force(scheme, last, 0) / scheme_share(scheme, last);
}

bool newton_solve(Newton *self, const PseudoStep *step, State *state)
{
    const Mesh *mesh = self->scheme.mesh;
    state_take_slip(state, step->from);
    for (size_t margin = 2;; margin += margin / 2) {
        if (!iterate(self, step, state))
            return false;
        if (state->excess[state->cells - 1] <= 0 || state->cells == mesh->cells)
            break;
        state_set_window(state, mesh, state->cells + margin);
    }
    store_result(self, step, state);
    return true;
}
