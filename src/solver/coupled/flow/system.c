#include "solver/coupled/flow/system.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

static void lane_init(Lane *self, const Grid *grid)
{
    NodeSide *inner = &self->sides[0], *outer = &self->sides[1];
    double **arrays[] = {&self->trial_stress,      &self->move,
                         &self->density,           &self->force_error,
                         &self->resistance_error,  &self->rise_error,
                         &self->limit_error,       &self->microstress_change,
                         &self->density_change,    &inner->by_microstress,
                         &inner->by_limit,         &inner->by_own_density,
                         &inner->by_total_density, &inner->hardening,
                         &outer->by_microstress,   &outer->by_limit,
                         &outer->by_own_density,   &outer->by_total_density,
                         &outer->hardening};
    self->block = memory_alloc_arrays(arrays, COUNT_OF(arrays), grid->stride);
    kinks_init(&self->moves, grid->cells);
    kinks_init(&self->rises, grid->cells);
}

void system_init(System *self, const Medium *medium, const Grid *grid)
{
    *self = (System){0};
    double **arrays[] = {&self->threshold,
                         &self->room,
                         &self->threshold_change,
                         &self->room_change,
                         &self->frozen_density,
                         &self->total_density,
                         &self->total_change,
                         &self->per_compliance,
                         &self->compliance,
                         &self->density_offset,
                         &self->all_slip,
                         &self->all_slip_change,
                         &self->ssds[0],
                         &self->ssds[1],
                         &self->ssds_by_density[0],
                         &self->ssds_by_density[1],
                         &self->ssds_by_slip[0],
                         &self->ssds_by_slip[1],
                         &self->scratch[0],
                         &self->scratch[1]};
    self->block = memory_alloc_arrays(arrays, COUNT_OF(arrays), grid->stride);
    for (size_t i = 0; i < grid->stride; i++)
        self->ssds[0][i] = self->ssds[1][i] = medium->kappa;
    size_t capacity = medium->families.count;
    for (size_t a = 0; a < capacity; a++)
        lane_init(&self->lanes[a], grid);
    chain_init(&self->chain, grid, capacity);
    self->chain.share = grid->share[medium->families.held_count > 0];
    chain_vector_init(&self->step, grid, capacity);
    for (size_t mode = 0; mode < medium->mode_count; mode++)
        chain_vector_init(&self->responses[mode], grid, capacity);
}

void system_free(System *self)
{
    for (Lane *lane = self->lanes; lane < self->lanes + MAX_SYSTEMS; lane++) {
        kinks_free(&lane->moves);
        kinks_free(&lane->rises);
        free(lane->block);
    }
    for (size_t mode = 0; mode < MAX_MEAN_MODES; mode++)
        free(self->responses[mode].block);
    free(self->step.block);
    chain_free(&self->chain);
    free(self->block);
}

static void assign_lane(Lane *lane, const Snapshot *from, size_t family)
{
    const Families *families = &from->medium->families;
    bool is_held = family < families->held_count;
    if (lane->is_held && !is_held)
        kinks_switch_off(&lane->rises);
    lane->family = family;
    lane->is_held = is_held;
    lane->size = families->items[family].size;
    lane->gnd_factor = families->items[family].gnd_factor;
    snapshot_resolve(from, family, lane->trial_stress);
}

bool system_pose(System *self, const Snapshot *from, const bool *may_move, double drag)
{
    const Families *families = &from->medium->families;
    self->from = from;
    self->drag = drag;
    size_t last_count = self->count;
    bool is_same = true;
    self->count = 0;
    memset(self->frozen_density, 0, from->grid->stride * sizeof(double));
    for (size_t a = 0; a < families->count; a++) {
        is_same &= !may_move[a] || self->lanes[self->count].family == a;
        if (may_move[a])
            assign_lane(&self->lanes[self->count++], from, a);
        else
            add_multiple(self->frozen_density, families->items[a].size, from->density[a],
                         from->grid->cells);
    }
    Chain *chain = &self->chain;
    chain->count = self->count;
    memset(chain->elastic, 0, sizeof chain->elastic);
    for (size_t a = 0; a < self->count; a++)
        for (size_t b = 0; b < self->count; b++)
            chain->elastic[b][a] =
                families->local[self->lanes[a].family][self->lanes[b].family] * self->lanes[b].size;
    return is_same && self->count == last_count;
}

void system_advance(System *self, double fraction, double kept)
{
    size_t cells = self->from->grid->cells;
    for (Lane *lane = self->lanes; lane < self->lanes + self->count; lane++) {
        kinks_advance(&lane->moves, fraction, kept);
        if (lane->is_held)
            kinks_advance(&lane->rises, fraction, kept);
    }
    advance_positive(self->threshold, fraction, self->threshold_change, kept, cells);
    advance_positive(self->room, fraction, self->room_change, kept, cells);
}
