#include "solver/coupled/flow/direction.h"

#include <string.h>

#include "base/vector.h"

/* How much of each mode the vector's mean slips hold. */
static void measure_modes(const System *self, const ChainVector *vector, double *amounts)
{
    const Medium *medium = self->from->medium;
    for (size_t mode = 0; mode < medium->mode_count; mode++)
        amounts[mode] = 0;
    for (size_t a = 0; medium->mode_count > 0 && a < self->count; a++) {
        const Lane *lane = &self->lanes[a];
        double mean = lane->size * grid_mean(self->chain.grid, lane->is_held, vector->value[a]);
        for (size_t mode = 0; mode < medium->mode_count; mode++)
            amounts[mode] += medium->modes[mode][lane->family] * mean;
    }
}

/* For the step, and for the responses to the modes. */
static void factor_and_solve(System *self)
{
    const Medium *medium = self->from->medium;
    const Grid *grid = self->chain.grid;
    ChainVector *vectors[MAX_CHAIN_VECTORS] = {&self->step};
    for (size_t mode = 0; mode < medium->mode_count; mode++) {
        ChainVector *response = vectors[1 + mode] = &self->responses[mode];
        for (size_t a = 0; a < self->count; a++) {
            const Lane *lane = &self->lanes[a];
            memset(response->value[a], 0, grid->stride * sizeof(double));
            add_multiple(response->value[a], medium->mode_sign * medium->modes[mode][lane->family],
                         grid->share[lane->is_held], grid->cells);
        }
    }
    chain_factor(&self->chain);
    chain_solve(&self->chain, vectors, 1 + medium->mode_count);
    for (size_t mode = 0; mode < medium->mode_count; mode++) {
        measure_modes(self, &self->responses[mode], self->mode_inverse[mode]);
        self->mode_inverse[mode][mode] += 1;
    }
    chain_invert_small(self->mode_inverse, medium->mode_count);
    self->is_factored = true;
}

/* The mean slips couple all nodes, but only through a few modes: Woodbury's formula. */
static void solve(System *self)
{
    size_t modes = self->from->medium->mode_count, cells = self->chain.grid->cells;
    double amounts[MAX_MEAN_MODES] = {0};
    if (self->is_factored)
        chain_solve(&self->chain, (ChainVector *[]){&self->step}, 1);
    else
        factor_and_solve(self);
    measure_modes(self, &self->step, amounts);
    for (size_t mode = 0; mode < modes; mode++) {
        double amount = 0;
        for (size_t other = 0; other < modes; other++)
            amount += self->mode_inverse[other][mode] * amounts[other];
        for (size_t a = 0; a < self->count; a++) {
            add_multiple(self->step.value[a], -amount, self->responses[mode].value[a], cells);
            add_multiple(self->step.rise[a], -amount, self->responses[mode].rise[a], cells);
        }
    }
}

VECTOR_FUNCTION static void aim_law(const System *self, bool corrects)
{
    const double k = self->from->medium->k, *threshold = self->threshold;
    const double *density = self->total_density, *room_change = self->room_change;
    double *offset = self->density_offset, *change = self->threshold_change;
    const size_t end = self->chain.grid->cells + 1;
    if (!corrects)
        memset(change, 0, end * sizeof *change);
    if (self->from->medium->saturates) {
        VECTOR_LOOP
        for (size_t j = 1; j < end; j++)
            offset[j] =
                1 - density[j] - (k - (corrects ? change[j] * room_change[j] : 0)) / threshold[j];
    } else {
        VECTOR_LOOP
        for (size_t j = 1; j < end; j++)
            offset[j] = threshold[j] / k - 1 - density[j];
    }
    VECTOR_LOOP
    for (size_t j = 1; j < end; j++)
        change[j] = -offset[j];
}

/* What would change if neither the slip nor φ′ did. `threshold_change` gathers the densities. */
VECTOR_FUNCTION static void aim_lane(const System *self, const Lane *lane)
{
    const Lane to = *lane;
    const double *per_width = self->chain.grid->per_width;
    double *densities = self->threshold_change, *all_slip = self->all_slip_change;
    const size_t end = self->chain.grid->cells + 1;
    VECTOR_LOOP
    for (size_t j = 1; j < end; j++) {
        double rise = to.rise_error[j] - kinks_net_push(&to.rises, j);
        double sum = kinks_sum_push(&to.rises, j) + to.rises.lean[j] * rise -
                     to.rises.play[j] * to.limit_error[j];
        to.microstress_change[j] =
            to.rises.stiffness[j] * rise + to.rises.lean[j] * to.limit_error[j];
        to.density_change[j] = to.gnd_factor * per_width[j] * sum;
        densities[j] += to.size * to.density_change[j];
    }
    if (!self->from->medium->grows)
        return;
    VECTOR_LOOP
    for (size_t i = 1; i < end; i++)
        all_slip[i] += to.size * (kinks_sum_push(&to.moves, i) -
                                  to.moves.lean[i] * kinks_net_push(&to.moves, i) -
                                  to.moves.play[i] * to.resistance_error[i]);
}

VECTOR_FUNCTION static void fill_right_side(const System *self, size_t a)
{
    const Lane to = self->lanes[a];
    const ChainLane chain = self->chain.lanes[a];
    const double *threshold = self->threshold_change, *offset = self->density_offset,
                 *all_slip = self->all_slip_change;
    double *right = self->step.value[a];
    const size_t end = self->chain.grid->cells + 1;
    VECTOR_LOOP
    for (size_t i = 1; i < end; i++)
        right[i] = to.force_error[i] + to.moves.stiffness[i] * kinks_net_push(&to.moves, i) -
                   to.moves.lean[i] * to.resistance_error[i] - chain.grown[i] * all_slip[i] -
                   chain.shared[0][i] * threshold[i] + chain.shared[1][i] * threshold[i + 1];
    if (self->from->medium->xi == 0) {
        VECTOR_LOOP
        for (size_t i = 1; i < end; i++)
            right[i] += to.microstress_change[i + 1] - to.microstress_change[i];
        return;
    }
    for (size_t side = 0; side < 2; side++) {
        const NodeSide by = self->lanes[a].sides[side];
        VECTOR_LOOP
        for (size_t i = 1; i < end; i++)
            right[i] -= by.by_microstress[i] * to.microstress_change[i + side] +
                        by.by_limit[i] * to.limit_error[i + side] +
                        by.by_own_density[i] * to.density_change[i + side] +
                        by.by_total_density[i] * offset[i + side];
    }
}

/* The changes that the lanes share. Returns the largest loss of φ′ or of room. */
VECTOR_FUNCTION static double follow_cells(const System *self)
{
    double *change = self->threshold_change, *all_slip = self->all_slip_change;
    const size_t end = self->chain.grid->cells + 1;
    for (size_t a = 0; a < self->count; a++) {
        const ChainLane chain = self->chain.lanes[a];
        const double *rise = self->step.rise[a], *move = self->step.value[a];
        VECTOR_LOOP
        for (size_t i = 1; i < end; i++) {
            change[i] += chain.crowding[i] * rise[i];
            all_slip[i] += chain.growing[i] * move[i];
        }
    }
    const double saturation = self->from->medium->saturates, *room = self->room,
                 *threshold = self->threshold;
    const double *compliance = self->compliance, *offset = self->density_offset,
                 *density = self->total_density;
    double *total = self->total_change, *room_change = self->room_change, loss = 0;
    VECTOR_LOOP_FOR_MAXIMUM(loss)
    for (size_t j = 1; j < end; j++) {
        total[j] = compliance[j] * change[j] + offset[j];
        room_change[j] = saturation * (1 - density[j] - room[j] - total[j]);
        loss = larger(loss, larger(-change[j] / threshold[j], -room_change[j] / room[j]));
    }
    return loss;
}

VECTOR_FUNCTION static double follow_rises(System *self, size_t a)
{
    const Lane to = self->lanes[a];
    const double *per_width = self->chain.grid->per_width, *threshold = self->threshold_change,
                 *step = self->step.rise[a];
    double *rise = self->scratch[0], *limit = self->scratch[1];
    const size_t end = self->chain.grid->cells + 1;
    VECTOR_LOOP
    for (size_t j = 1; j < end; j++) {
        double raised = to.gnd_factor * threshold[j];
        rise[j] = step[j] + to.rise_error[j];
        limit[j] = raised + to.limit_error[j];
        to.density_change[j] +=
            to.gnd_factor * per_width[j] * (to.rises.lean[j] * step[j] - to.rises.play[j] * raised);
    }
    return kinks_follow(&self->lanes[a].rises, rise, limit);
}

VECTOR_FUNCTION static double follow_moves(System *self, size_t a)
{
    Lane *lane = &self->lanes[a];
    const double latent = self->from->medium->latent, *all_slip = self->all_slip_change;
    double *resistance = lane->resistance_error;
    const size_t end = self->chain.grid->cells + 1;
    for (size_t side = 0; self->from->medium->xi > 0 && side < 2; side++) {
        const double *own = lane->density_change + side, *total = self->total_change + side,
                     *before = resistance;
        const double *hardening = lane->sides[side].hardening;
        const double *by_density = self->ssds_by_density[side], *by_slip = self->ssds_by_slip[side];
        resistance = self->scratch[side];
        VECTOR_LOOP
        for (size_t i = 1; i < end; i++)
            resistance[i] =
                before[i] + hardening[i] * (medium_obstacles(latent, own[i], total[i]) +
                                            by_density[i] * total[i] + by_slip[i] * all_slip[i]);
    }
    return kinks_follow(&lane->moves, self->step.value[a], resistance);
}

double direction_find(System *self, double gap, bool corrects)
{
    size_t cells = self->chain.grid->cells;
    aim_law(self, corrects);
    memset(self->all_slip_change, 0, (cells + 1) * sizeof(double));
    for (Lane *lane = self->lanes; lane < self->lanes + self->count; lane++) {
        kinks_aim(&lane->moves, gap, corrects);
        if (lane->is_held)
            kinks_aim(&lane->rises, gap, corrects);
        aim_lane(self, lane);
    }
    multiply_by(self->threshold_change, self->per_compliance, cells);
    for (size_t a = 0; a < self->count; a++)
        fill_right_side(self, a);
    solve(self);
    double loss = follow_cells(self);
    for (size_t a = 0; a < self->count; a++) {
        if (self->lanes[a].is_held)
            loss = fmax(loss, follow_rises(self, a));
        loss = fmax(loss, follow_moves(self, a));
    }
    return loss;
}
