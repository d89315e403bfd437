#include "solver/coupled/interior.h"

#include <stdlib.h>

#include "base/memory.h"
#include "solver/coupled/direction.h"
#include "solver/coupled/linearise.h"
#include "solver/coupled/settle.h"

void interior_init(Interior *self, const Medium *medium, const Grid *grid)
{
    *self = (Interior){0};
    system_init(&self->system, medium, grid);
    auditor_init(&self->auditor, grid);
    double **arrays[3 * MAX_SYSTEMS];
    for (size_t a = 0; a < medium->families.count; a++) {
        arrays[3 * a] = &self->guess.rate[a];
        arrays[3 * a + 1] = &self->guess.move_lean[a];
        arrays[3 * a + 2] = &self->guess.rise_lean[a];
    }
    self->guess.block = memory_alloc_arrays(arrays, 3 * medium->families.count, grid->stride);
}

void interior_free(Interior *self)
{
    system_free(&self->system);
    auditor_free(&self->auditor);
    free(self->guess.block);
}

AuditTerms interior_terms(const Interior *self, double drag)
{
    return (AuditTerms){.least_slip = self->allowance / 16, .drag = drag};
}

static double guessed_rise(const Interior *self, const PseudoStep *step, size_t family, size_t j)
{
    const double *slip = step->from->slip[family], *rate = self->guess.rate[family];
    return slip[j] - slip[j - 1] + step->load_change * (rate[j] - rate[j - 1]);
}

static void place_thresholds(Interior *self, const PseudoStep *step)
{
    System *system = &self->system;
    const Snapshot *from = step->from;
    for (size_t j = 1; j <= from->grid->cells; j++) {
        double density = system->frozen_density[j];
        for (const Lane *lane = system->lanes; lane < system->lanes + system->count; lane++)
            density += lane->size * lane->gnd_factor * from->grid->per_width[j] *
                       fabs(guessed_rise(self, step, lane->family, j));
        if (from->medium->saturates)
            density = fmin(density, (1 + from->total_density[j]) / 2);
        system->threshold[j] = medium_threshold(from->medium, density);
        system->room[j] = from->medium->saturates ? 1 - density : 1;
    }
}

static void place_lane(Interior *self, const PseudoStep *step, Lane *lane, double gap)
{
    const Snapshot *from = step->from;
    const Grid *grid = from->grid;
    const Guess *guess = &self->guess;
    size_t a = lane->family;
    double trust = step->doubt < 1, soft = step->doubt * step->slip_scale * step->slip_scale / gap;
    for (size_t i = 1; i <= grid->cells; i++) {
        double resistance = 0;
        for (size_t side = 0; side < 2; side++)
            resistance +=
                grid->side[lane->is_held][side][i] * snapshot_resistance(from, a, i, side);
        kinks_place(&lane->moves, i, step->load_change * guess->rate[a][i], resistance,
                    trust * guess->move_lean[a][i], gap, soft * 1);
        if (!lane->is_held)
            continue;
        double rise = guessed_rise(self, step, a, i);
        double lean = rise != 0 ? copysign(1, rise) : trust * guess->rise_lean[a][i];
        kinks_place(&lane->rises, i, rise, lane->gnd_factor * self->system.threshold[i], lean, gap,
                    soft * 1 / pow((double)grid->cells, 1));
    }
}

static void place(Interior *self, const PseudoStep *step)
{
    const Grid *grid = step->from->grid;
    double share = grid->x[grid->cells] / (double)grid->cells;
    double gap = 1 * step->doubt * step->slip_scale * self->force_scale * share;
    place_thresholds(self, step);
    for (size_t a = 0; a < self->system.count; a++)
        place_lane(self, step, &self->system.lanes[a], gap);
}

static void keep_leans(Interior *self)
{
    const System *system = &self->system;
    for (const Lane *lane = system->lanes; lane < system->lanes + system->count; lane++)
        for (size_t i = 1; i <= lane->moves.count; i++) {
            self->guess.move_lean[lane->family][i] =
                kinks_force(&lane->moves, i) / kinks_limit(&lane->moves, i);
            self->guess.rise_lean[lane->family][i] =
                kinks_force(&lane->rises, i) / kinks_limit(&lane->rises, i);
        }
}

static bool settles(Interior *self, Snapshot *state)
{
    const System *system = &self->system;
    AuditTerms terms = interior_terms(self, system->drag);
    settle(system, state);
    for (size_t a = 0; a < system->count; a++)
        if (!(audit_family(&self->auditor, system->from, state, system->lanes[a].family, &terms) <=
              self->allowance / 2))
            return false;
    keep_leans(self);
    return true;
}

/* The mean over all halves of kinks. */
static double mean_of(const System *system, double (*sum_of)(const Kinks *))
{
    double sum = 0, count = 0;
    for (const Lane *lane = system->lanes; lane < system->lanes + system->count; lane++) {
        sum += sum_of(&lane->moves) + (lane->is_held ? sum_of(&lane->rises) : 0);
        count += (lane->is_held ? 4 : 2) * (double)lane->moves.count;
    }
    return sum / count;
}

bool interior_step(Interior *self, const PseudoStep *step, Snapshot *state, Status *status)
{
    System *system = &self->system;
    const Grid *grid = step->from->grid;
    double near =
        1 * self->allowance * step->slip_scale * grid->x[grid->cells] / (double)grid->cells;
    system->least_friction = self->allowance / 16;
    system_pose(system, step->from, step->may_move, step->drag);
    place(self, step);
    for (int iteration = 0; iteration < 60 && progress_poll(self->progress, status); iteration++) {
        system_linearise(system);
        direction_prepare(system);
        double reach = 1 / fmax(1, direction_find(system, 0, false));
        double gap = mean_of(system, kinks_gap);
        if (gap < near && settles(self, state))
            return true;
        double left = fmax(0, 1 - reach + reach * reach * mean_of(system, kinks_cross_gap) / gap);
        if (!isfinite(left) || gap < 1e-14 * near)
            break;
        double centring = fmax(1e-3, fmin(1, pow(left, 3)));
        double loss = direction_find(system, centring * gap, reach > 0.1);
        double fraction = fmin(1, 0.99 / loss);
        system_advance(system, fraction);
    }
    return false;
}
