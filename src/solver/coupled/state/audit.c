#include "solver/coupled/state/audit.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/vector.h"

typedef struct {
    double low, high;
} Range;

void auditor_init(Auditor *self, const Grid *grid)
{
    double **arrays[] = {&self->force, &self->resistance, &self->pull[0], &self->pull[1],
                         &self->microstress};
    self->block = memory_alloc_arrays(arrays, COUNT_OF(arrays), grid->stride);
}

void auditor_free(Auditor *self)
{
    free(self->block);
    *self = (Auditor){0};
}

/* A cell pulls on a node with its microstress times `pull`, which upwinding raises above 1. */
VECTOR_FUNCTION static void add_side(const Auditor *self, const Snapshot *state, size_t family,
                                     size_t side)
{
    const Medium *medium = state->medium;
    const double xi = medium->xi, friction = medium->friction, latent = medium->latent;
    const double *share = state->grid->side[family < medium->families.held_count][side];
    const double *own = state->density[family] + side, *total = state->total_density + side;
    const double *ssds = state->ssds[side], *span = state->grid->span;
    const double *microstress = self->microstress + side;
    const double factor = snapshot_upwind_factor(state, family);
    const double upwinding = factor > 0 ? medium->upwinding : 0;
    double *resistance = self->resistance, *pull = self->pull[side];
    const size_t end = state->grid->cells + 1;
    if (xi == 0) {
        VECTOR_LOOP
        for (size_t i = 1; i < end; i++) {
            resistance[i] += share[i] * friction;
            pull[i] = 1;
        }
        return;
    }
    VECTOR_LOOP
    for (size_t i = 1; i < end; i++) {
        double obstacles = medium_obstacles(latent, own[i], total[i]), reach = factor * span[i];
        double excess = taylor_excess(xi, ssds[i], obstacles, reach, upwinding).value;
        resistance[i] += share[i] * (friction + taylor_resistance(xi, ssds[i], obstacles).value);
        pull[i] = 1 + span[i] * excess / (2 * microstress[i] + DBL_MIN);
    }
}

/* Returns false for a density that the theory does not allow. */
static bool find_forces(const Auditor *self, const Snapshot *state, size_t family)
{
    const Medium *medium = state->medium;
    double factor = medium->families.items[family].gnd_factor;
    for (size_t j = 1; j < state->grid->stride; j++) {
        if (!(state->total_density[j] < (medium->saturates ? 1 : DBL_MAX)))
            return false;
        self->microstress[j] = factor * medium_threshold(medium, state->total_density[j]);
        self->resistance[j] = 0;
    }
    snapshot_resolve(state, family, self->force);
    add_side(self, state, family, 0);
    add_side(self, state, family, 1);
    return true;
}

/* What a force of that size may be, where it opposes that change. */
static Range opposing(double size, double change, const AuditTerms *terms)
{
    if (fabs(change) > terms->least_slip)
        return (Range){copysign(size, change), copysign(size, change)};
    return (Range){(terms->margin - 1) * size, (1 - terms->margin) * size};
}

/* Goes from the free surface to the wall with the range of microstresses that are still possible.
 * Where that is empty its ends cross, by twice the least fault. */
double audit_family(Auditor *self, const Snapshot *from, const Snapshot *state, size_t family,
                    const AuditTerms *terms)
{
    if (!find_forces(self, state, family))
        return INFINITY;
    const Grid *grid = state->grid;
    bool is_held = family < state->medium->families.held_count;
    const double *slip = state->slip[family], *share = grid->share[is_held];
    Range possible = {0, 0};
    double fault = 0, sum = 0;
    for (size_t i = grid->cells; i > 0; i--) {
        double moved = slip[i] - from->slip[family][i];
        double force = share[i] * (self->force[i] - terms->drag * moved);
        Range friction = opposing(self->resistance[i], moved, terms);
        sum += force + friction.high;
        if (!is_held) {
            fault = larger(fault, larger(force - friction.high, friction.low - force) / share[i]);
            continue;
        }
        Range law = opposing(self->microstress[i], slip[i] - slip[i - 1], terms);
        double outer = self->pull[1][i], per_inner = 1 / self->pull[0][i];
        possible.low = larger(law.low, (outer * possible.low + force - friction.high) * per_inner);
        possible.high =
            -larger(-law.high, (friction.low - force - outer * possible.high) * per_inner);
        fault = larger(fault, (possible.low - possible.high) / 2);
    }
    if (!isfinite(sum) || (is_held && slip[0] != 0))
        return INFINITY;
    return is_held ? fault / state->medium->half_width : fault;
}
