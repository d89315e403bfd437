#include "solver/relaxation/level.h"

#include "base/vector.h"

enum {
    MAX_HALVINGS = 400 /* in one move */
};

void level_init(Level *self, const Law *law, double precision, bool is_auxiliary)
{
    self->law = law;
    flow_init(&self->flow, law, &self->mesh, precision, is_auxiliary);
    state_init(&self->trial, &self->mesh);
    for (size_t i = 0; i < LEVEL_MEMORY; i++)
        state_init(&self->past[i], &self->mesh);
    level_clear(self);
}

void level_free(Level *self)
{
    for (size_t i = 0; i < LEVEL_MEMORY; i++)
        state_free(&self->past[i]);
    state_free(&self->trial);
    flow_free(&self->flow);
    mesh_free(&self->mesh);
}

void level_clear(Level *self)
{
    state_clear(&self->past[0], self->law);
    self->past_count = 1;
    self->direction = 1;
}

/* How many past states are spaced well enough to extrapolate to `load` from. */
static size_t usable_past(const Level *self, double load)
{
    double ahead = fabs(load - self->past[0].load);
    size_t count = 1;
    while (count < self->past_count &&
           ahead < 4 * fabs(self->past[count - 1].load - self->past[count].load))
        count++;
    return count;
}

/* Lagrange extrapolation of the microstress in the load. */
VECTOR_FUNCTION static void guess_from_past(Level *self, double load)
{
    const State *past = self->past;
    State *guess = &self->trial;
    size_t count = usable_past(self, load), cells = past[0].cells;
    double weights[LEVEL_MEMORY] = {0};
    for (size_t i = 1; i < count; i++) {
        weights[i] = 1;
        for (size_t other = 0; other < count; other++)
            if (other != i)
                weights[i] *= (load - past[other].load) / (past[i].load - past[other].load);
        cells = past[i].cells < cells ? past[i].cells : cells;
    }
    state_copy(guess, &past[0]);
    for (size_t i = 1; i < count; i++) {
        const double *present = past[0].excess, *earlier = past[i].excess, weight = weights[i];
        double *excess = guess->excess;
        VECTOR_LOOP
        for (size_t cell = 0; cell < cells; cell++)
            excess[cell] += weight * (earlier[cell] - present[cell]);
    }
    if (self->past_count == 1 && self->law->xi > 0)
        guess->front = state_layer_cells(guess);
}

static void guess_from_coarser(Level *self, const State *coarse)
{
    State *guess = &self->trial;
    guess->cells = 2 * coarse->cells;
    guess->front = 2 * coarse->front;
    for (size_t cell = 0; cell < coarse->cells; cell++) {
        double own = coarse->excess[cell];
        double inner = cell > 0 ? coarse->excess[cell - 1] : own;
        double outer = cell + 1 < coarse->cells ? coarse->excess[cell + 1] : own;
        guess->excess[2 * cell] = own > 0 ? (3 * own + inner) / 4 : own;
        guess->excess[2 * cell + 1] = own > 0 ? (3 * own + fmax(outer, 0)) / 4 : own;
    }
}

static bool relax(Level *self, double load)
{
    unsigned pseudo_steps;
    if (!flow_relax(&self->flow, &self->past[0], load, self->direction, &self->trial,
                    &pseudo_steps))
        return false;
    State oldest = self->past[LEVEL_MEMORY - 1];
    for (size_t i = LEVEL_MEMORY - 1; i > 0; i--)
        self->past[i] = self->past[i - 1];
    self->past[0] = self->trial;
    self->trial = oldest;
    self->past_count += self->past_count < LEVEL_MEMORY;
    self->pseudo_steps += pseudo_steps;
    return true;
}

/* Takes the whole way at once if it can, else in steps that halve on failure. */
static bool relax_in_steps(Level *self, double load)
{
    double step = fabs(load - self->past[0].load);
    for (int halvings = 0; halvings < MAX_HALVINGS;) {
        double left = fabs(load - self->past[0].load);
        double target = step >= left ? load : self->past[0].load + self->direction * step;
        guess_from_past(self, target);
        bool rested = relax(self, target);
        if (rested && target == load)
            return true;
        halvings += !rested;
        step = rested ? 1.5 * step : fmin(step, left) / 2;
    }
    return false;
}

static bool is_near(size_t node, size_t other)
{
    return node <= other + 1 && other <= node + 1;
}

bool level_move(Level *self, const Level *coarser, double load, int direction)
{
    self->pseudo_steps = 0;
    if (direction != self->direction)
        self->past_count = 1;
    self->direction = direction;

    size_t front = self->past[0].front, layer = state_layer_cells(&self->past[0]);
    bool done = false;
    if (coarser && !(coarser->is_calm && usable_past(self, load) > 1)) {
        guess_from_coarser(self, &coarser->past[0]);
        done = relax(self, load);
    }
    if (!done && !relax_in_steps(self, load))
        return false;
    self->is_calm =
        is_near(front, self->past[0].front) && is_near(layer, state_layer_cells(&self->past[0]));
    return true;
}
