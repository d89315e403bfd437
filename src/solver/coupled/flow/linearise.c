/* A node's balance is  share × τ + pull of the outer cell − pull of the inner cell = ±resistance,
 * and a cell pulls with its microstress m plus m/(c φ′) × span × taylor_excess()/2. Where the slip
 * is monotone, that moves the excess to the upwind cell, whichever way the slip moves. */
#include "solver/coupled/flow/linearise.h"

#include <string.h>

#include "base/vector.h"

VECTOR_FUNCTION static void read_kinks(const System *self, const Lane *lane)
{
    const Lane to = *lane;
    const double *slip = self->from->slip[lane->family], *per_width = self->chain.grid->per_width;
    const double *threshold = self->threshold;
    double *all_slip = self->all_slip, *total = self->total_density;
    const size_t end = self->chain.grid->cells + 1;
    VECTOR_LOOP
    for (size_t i = 1; i < end; i++) {
        to.move[i] = kinks_net(&to.moves, i);
        to.density[i] = to.gnd_factor * kinks_sum(&to.rises, i) * per_width[i];
        all_slip[i] += to.size * kinks_sum(&to.moves, i);
        total[i] += to.size * to.density[i];
    }
    VECTOR_LOOP
    for (size_t j = 1; j < end; j++) {
        to.rise_error[j] =
            (slip[j] - slip[j - 1]) + (to.move[j] - to.move[j - 1]) - kinks_net(&to.rises, j);
        to.limit_error[j] = to.gnd_factor * threshold[j] - kinks_limit(&to.rises, j);
    }
}

VECTOR_FUNCTION static void grow_ssds(const System *self, size_t side)
{
    const Snapshot *from = self->from;
    const double eta = from->medium->eta, recovery = from->medium->recovery;
    const double *old = from->ssds[side], *before = from->total_density + side;
    const double *density = self->total_density + side, *slip = self->all_slip;
    double *ssds = self->ssds[side], *by_density = self->ssds_by_density[side],
           *by_slip = self->ssds_by_slip[side];
    const size_t end = from->grid->cells + 1;
    VECTOR_LOOP
    for (size_t i = 1; i < end; i++) {
        Growth growth = ssds_grown(eta, recovery, old[i], before[i], density[i], slip[i]);
        ssds[i] = growth.ssds;
        by_density[i] = growth.by_density;
        by_slip[i] = growth.by_slip;
    }
}

/* How the cells' φ′ follows the rises, which is all that couples the lanes within a cell. */
VECTOR_FUNCTION static void couple_rises(const System *self)
{
    const Medium *medium = self->from->medium;
    const double *per_width = self->chain.grid->per_width, *room = self->room,
                 *threshold = self->threshold;
    const double saturation = medium->saturates, linear = (1 - saturation) / medium->k;
    double *compliance = self->compliance, *sum = self->per_compliance;
    const size_t end = self->chain.grid->cells + 1;
    VECTOR_LOOP
    for (size_t j = 1; j < end; j++)
        sum[j] = compliance[j] = saturation * room[j] / threshold[j] + linear;
    for (const Lane *lane = self->lanes; lane < self->lanes + self->count; lane++) {
        const double weight = lane->size * lane->gnd_factor * lane->gnd_factor,
                     *play = lane->rises.play;
        VECTOR_LOOP
        for (size_t j = 1; j < end; j++)
            sum[j] += weight * play[j] * per_width[j];
    }
    VECTOR_LOOP
    for (size_t j = 1; j < end; j++)
        sum[j] = 1 / sum[j];
    for (size_t a = 0; a < self->count; a++) {
        const double weight = self->lanes[a].size * self->lanes[a].gnd_factor,
                     *lean = self->lanes[a].rises.lean;
        double *crowding = self->chain.lanes[a].crowding;
        VECTOR_LOOP
        for (size_t j = 1; j < end; j++)
            crowding[j] = weight * lean[j] * per_width[j] * sum[j];
    }
}

/* The elastic forces, the drag and the constant friction. */
VECTOR_FUNCTION static void start_nodes(const System *self, size_t a, const double *mean_moves)
{
    const Lane to = self->lanes[a];
    const ChainLane chain = self->chain.lanes[a];
    const Medium *medium = self->from->medium;
    const size_t cells = self->chain.grid->cells;
    const double *share = self->chain.grid->share[to.is_held], drag = self->drag;
    const double friction = fmax(medium->friction, self->least_friction);
    double mean = 0, *stress = self->scratch[0];
    memcpy(stress, to.trial_stress, (cells + 1) * sizeof *stress);
    for (size_t b = 0; b < self->count; b++) {
        const Lane *other = &self->lanes[b];
        double local = self->chain.elastic[b][a];
        mean +=
            (medium->families.mean[to.family][other->family] * other->size - local) * mean_moves[b];
        add_multiple(stress, -local, other->move, cells);
    }
    VECTOR_LOOP
    for (size_t i = 1; i < cells + 1; i++) {
        to.force_error[i] = share[i] * (stress[i] - mean - drag * to.move[i]) -
                            kinks_force(&to.moves, i) +
                            (kinks_force(&to.rises, i + 1) - kinks_force(&to.rises, i));
        to.resistance_error[i] = share[i] * friction - kinks_limit(&to.moves, i);
        chain.own[i] = to.moves.stiffness[i] + share[i] * drag;
        chain.grown[i] = 0;
        chain.growing[i] = to.size * to.moves.lean[i];
    }
}

VECTOR_FUNCTION static void add_taylor_term(const System *self, size_t a, size_t side)
{
    const Lane to = self->lanes[a];
    const NodeSide by = self->lanes[a].sides[side];
    const double xi = self->from->medium->xi, latent = self->from->medium->latent;
    const double outward = side ? 1 : -1, factor = snapshot_upwind_factor(self->from, to.family);
    const double *share = self->chain.grid->side[to.is_held][side], *span = self->chain.grid->span;
    const double *ssds = self->ssds[side], *total = self->total_density;
    const double *ssds_by_density = self->ssds_by_density[side],
                 *ssds_by_slip = self->ssds_by_slip[side];
    const double upwinding = factor > 0 ? self->from->medium->upwinding : 0;
    double *grown = self->chain.lanes[a].grown;
    const size_t end = self->chain.grid->cells + 1;
    VECTOR_LOOP
    for (size_t i = 1; i < end; i++) {
        size_t j = i + side;
        double obstacles = medium_obstacles(latent, to.density[j], total[j]),
               reach = factor * span[i];
        Hardening taylor = taylor_resistance(xi, ssds[i], obstacles);
        Hardening excess = taylor_excess(xi, ssds[i], obstacles, reach, upwinding);
        double per_limit = 1 / kinks_limit(&to.rises, j),
               sign = kinks_force(&to.rises, j) * per_limit;
        double arm = outward * span[i] / 2, gain = arm * excess.value * per_limit;
        double hardening = share[i] * taylor.by_density, resisted = to.moves.lean[i] * hardening;
        double by_density = resisted - sign * arm * excess.by_density;
        double by_ssds = resisted - sign * arm * excess.by_ssds;
        to.resistance_error[i] += share[i] * taylor.value;
        to.force_error[i] += sign * arm * excess.value;
        by.hardening[i] = hardening;
        by.by_microstress[i] = -outward - gain;
        by.by_limit[i] = sign * gain;
        by.by_own_density[i] = (1 - latent) * by_density;
        by.by_total_density[i] = latent * by_density + by_ssds * ssds_by_density[i];
        grown[i] += by_ssds * ssds_by_slip[i];
    }
}

/* Puts the cell's dependence on its rises into the node's on the cell. */
VECTOR_FUNCTION static void link_side(const System *self, size_t a, size_t side)
{
    const Kinks rises = self->lanes[a].rises;
    const NodeSide by = self->lanes[a].sides[side];
    const double inward = side ? -1 : 1, c = self->lanes[a].gnd_factor;
    const double *per_width = self->chain.grid->per_width, *compliance = self->compliance;
    double *diagonal = self->chain.lanes[a].diagonal[side],
           *shared = self->chain.lanes[a].shared[side];
    const size_t end = self->chain.grid->cells + 1;
    if (self->from->medium->xi == 0) {
        VECTOR_LOOP
        for (size_t i = 1; i < end; i++) {
            diagonal[i] = rises.stiffness[i + side];
            shared[i] = c * rises.lean[i + side];
        }
        return;
    }
    VECTOR_LOOP
    for (size_t i = 1; i < end; i++) {
        size_t j = i + side;
        double by_sum = by.by_own_density[i] * c * per_width[j];
        double by_limit =
            by.by_microstress[i] * rises.lean[j] + by.by_limit[i] - by_sum * rises.play[j];
        diagonal[i] = inward * (by.by_microstress[i] * rises.stiffness[j] + by_sum * rises.lean[j]);
        shared[i] = inward * (c * by_limit + by.by_total_density[i] * compliance[j]);
    }
}

void system_linearise(System *self)
{
    const Medium *medium = self->from->medium;
    const Grid *grid = self->from->grid;
    double mean_moves[MAX_SYSTEMS] = {0};
    memcpy(self->total_density, self->frozen_density, grid->stride * sizeof(double));
    memset(self->all_slip, 0, grid->stride * sizeof(double));
    for (size_t a = 0; a < self->count; a++) {
        Lane *lane = &self->lanes[a];
        kinks_linearise(&lane->moves);
        if (lane->is_held)
            kinks_linearise(&lane->rises);
        read_kinks(self, lane);
        mean_moves[a] = grid_mean(grid, lane->is_held, lane->move);
    }
    for (size_t side = 0; medium->grows && side < 2; side++)
        grow_ssds(self, side);
    couple_rises(self);
    self->is_factored = false;
    for (size_t a = 0; a < self->count; a++) {
        start_nodes(self, a, mean_moves);
        for (size_t side = 0; side < 2; side++) {
            if (medium->xi > 0)
                add_taylor_term(self, a, side);
            link_side(self, a, side);
        }
    }
}
