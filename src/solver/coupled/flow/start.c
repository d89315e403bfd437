#include "solver/coupled/flow/start.h"

#include <stdlib.h>

#include "base/memory.h"

enum {
    FINE_CELLS = 1000
};

/* How soon a warm start's parts yield to their slacks. */
static const double MOVE_SOFTNESS = 150, RISE_SOFTNESS = 15;

void trend_init(Trend *self, const Medium *medium, const Grid *grid)
{
    *self = (Trend){0};
    for (size_t a = 0; a < medium->families.count; a++)
        self->rate[a] = memory_alloc(grid->stride, sizeof(double));
}

void trend_free(Trend *self)
{
    for (size_t a = 0; a < MAX_SYSTEMS; a++) {
        free(self->rate[a]);
        fronts_free(&self->move_fronts[a]);
        fronts_free(&self->rise_fronts[a]);
    }
}

void trend_learn(Trend *self, const Snapshot *from, const Snapshot *to, bool goes_on)
{
    const Families *families = &to->medium->families;
    size_t cells = to->grid->cells;
    double change = to->load - from->load, travelled = goes_on ? fabs(change) : 0;
    for (size_t a = 0; a < families->count; a++) {
        const double *old = from->slip[a], *slip = to->slip[a];
        for (size_t i = 1; i <= cells; i++)
            self->rate[a][i] = change == 0 ? 0 : (slip[i] - old[i]) / change;
        fronts_follow(&self->move_fronts[a], old + 1, slip + 1, cells, travelled);
        if (a < families->held_count)
            fronts_follow(&self->rise_fronts[a], slip, slip + 1, cells, travelled);
    }
}

static double guessed_rise(const Start *self, size_t family, size_t j)
{
    const double *slip = self->step->from->slip[family], *rate = self->trend->rate[family];
    return slip[j] - slip[j - 1] + self->step->load_change * (rate[j] - rate[j - 1]);
}

static void place_thresholds(const Start *self)
{
    System *system = self->system;
    const Snapshot *from = self->step->from;
    for (size_t j = 1; j <= from->grid->cells; j++) {
        double density = system->frozen_density[j];
        for (const Lane *lane = system->lanes; lane < system->lanes + system->count; lane++)
            density += lane->size * lane->gnd_factor * from->grid->per_width[j] *
                       fabs(guessed_rise(self, lane->family, j));
        if (from->medium->saturates)
            density = fmin(density, (1 + from->total_density[j]) / 2);
        system->threshold[j] = medium_threshold(from->medium, density);
        system->room[j] = from->medium->saturates ? 1 - density : 1;
    }
}

/* With the slacks that the last step left, or else with those of the guess. */
static void place_lane(const Start *self, Lane *lane, bool keeps_slacks)
{
    const Grid *grid = self->step->from->grid;
    size_t a = lane->family;
    for (size_t i = 1; i <= grid->cells; i++) {
        kinks_set_net(&lane->moves, i, self->step->load_change * self->trend->rate[a][i]);
        if (lane->is_held)
            kinks_set_net(&lane->rises, i, guessed_rise(self, a, i));
    }
    for (size_t i = 1; !keeps_slacks && i <= grid->cells; i++) {
        kinks_set_limit(&lane->moves, i,
                        grid->share[lane->is_held][i] *
                            snapshot_resistance(self->step->from, a, i, 0));
        if (lane->is_held)
            kinks_set_limit(&lane->rises, i, lane->gnd_factor * self->system->threshold[i]);
    }
}

/* About how far a node moves for a unit of force on it, and a cell rises for one of microstress. */
static double move_compliance(const Start *self)
{
    return self->step->slip_scale / (self->force_scale * grid_mean_share(self->step->from->grid));
}

static double rise_compliance(const Start *self)
{
    return move_compliance(self) / (double)self->step->from->grid->cells;
}

void start_cold(const Start *self, double depth)
{
    System *system = self->system;
    double gap = depth * self->step->slip_scale * self->force_scale *
                 grid_mean_share(self->step->from->grid);
    place_thresholds(self);
    for (Lane *lane = system->lanes; lane < system->lanes + system->count; lane++) {
        place_lane(self, lane, false);
        kinks_centre(&lane->moves, gap, move_compliance(self), NULL);
        if (lane->is_held)
            kinks_centre(&lane->rises, gap, rise_compliance(self), NULL);
    }
}

/* Moves are centred by their shares, so that uniform slip stays uniform: in a crystal that softens,
 * any difference would grow into a band. An error of rise weighs with the inverse square of the
 * cell's width, so on a fine mesh the rises start further inside. */
void start_warm(const Start *self, double gap)
{
    System *system = self->system;
    const Grid *grid = self->step->from->grid;
    double share = grid_mean_share(grid);
    double fineness = (double)grid->cells / FINE_CELLS, strain = fabs(self->step->load_change);
    for (Lane *lane = system->lanes; lane < system->lanes + system->count; lane++) {
        place_lane(self, lane, true);
        kinks_centre(&lane->moves, gap / share, MOVE_SOFTNESS * move_compliance(self) * share,
                     grid->share[lane->is_held]);
        fronts_carry(&self->trend->move_fronts[lane->family], &lane->moves, strain);
        if (!lane->is_held)
            continue;
        kinks_centre(&lane->rises, gap * (1 + fineness * fineness),
                     RISE_SOFTNESS * rise_compliance(self), NULL);
        fronts_carry(&self->trend->rise_fronts[lane->family], &lane->rises, strain);
    }
}
