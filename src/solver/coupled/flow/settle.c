#include "solver/coupled/flow/settle.h"

typedef struct {
    const Lane *lane;
    const double *share;
    size_t cells;
    double *slip;
} Settling;

static bool rests(const Settling *self, size_t node)
{
    return node == 0 || kinks_vanishes(&self->lane->moves, node);
}

static bool is_flat(const Settling *self, size_t cell)
{
    return cell <= self->cells && kinks_vanishes(&self->lane->rises, cell);
}

/* Of the moving nodes from `first` to `last`, which flat cells join. */
static double common_slip(const Settling *self, size_t first, size_t last)
{
    if (is_flat(self, first))
        return self->slip[first - 1];
    if (is_flat(self, last + 1))
        return self->slip[last + 1];
    double sum = 0, width = 0;
    for (size_t i = first; i <= last; i++) {
        sum += self->share[i] * (self->slip[i] - self->slip[first]);
        width += self->share[i];
    }
    return self->slip[first] + sum / width;
}

static void flatten(const Settling *self)
{
    for (size_t first = 1, last; first <= self->cells; first = last + 1) {
        last = first;
        if (rests(self, first))
            continue;
        while (is_flat(self, last + 1) && !rests(self, last + 1))
            last++;
        double slip = common_slip(self, first, last);
        for (size_t i = first; i <= last; i++)
            self->slip[i] = slip;
    }
}

void settle(const System *system, Snapshot *state)
{
    const Grid *grid = state->grid;
    snapshot_copy(state, system->from);
    for (size_t a = 0; a < system->count; a++) {
        const Lane *lane = &system->lanes[a];
        Settling self = {lane, grid->share[lane->is_held], grid->cells, state->slip[lane->family]};
        for (size_t i = 1; i <= grid->cells; i++)
            if (!rests(&self, i))
                self.slip[i] += lane->move[i] + system->step.value[a][i];
        if (lane->is_held)
            flatten(&self);
    }
    snapshot_update(state, system->from);
}
