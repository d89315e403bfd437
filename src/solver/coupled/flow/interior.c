#include "solver/coupled/flow/interior.h"

#include <stdlib.h>

#include "base/memory.h"
#include "solver/coupled/flow/direction.h"
#include "solver/coupled/flow/linearise.h"
#include "solver/coupled/flow/settle.h"

enum {
    MAX_ITERATIONS = 150,
    MAX_STALLS = 5, /* iterations in a row that hardly move */
    WARM_ITERATIONS = 12,
    LONGEST_PAUSE = 15,
};

/* A cold start's products, over a step's slip times its force: the usual, and for a second try. */
static const double DEPTHS[] = {1, 300};

void interior_init(Interior *self, const Medium *medium, const Grid *grid)
{
    *self = (Interior){0};
    system_init(&self->system, medium, grid);
    auditor_init(&self->auditor, grid);
    for (size_t a = 0; a < medium->families.count; a++)
        self->rate[a] = memory_alloc(grid->stride, sizeof(double));
}

void interior_free(Interior *self)
{
    system_free(&self->system);
    auditor_free(&self->auditor);
    for (size_t a = 0; a < MAX_SYSTEMS; a++)
        free(self->rate[a]);
}

AuditTerms interior_terms(const Interior *self, double drag)
{
    return (AuditTerms){.least_slip = self->allowance / 16, .drag = drag};
}

static double guessed_rise(const Interior *self, const PseudoStep *step, size_t family, size_t j)
{
    const double *slip = step->from->slip[family], *rate = self->rate[family];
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

/* With the slacks that the last step left, or else with those of the guess. */
static void place_lane(Interior *self, const PseudoStep *step, Lane *lane, bool keeps_slacks)
{
    const Grid *grid = step->from->grid;
    size_t a = lane->family;
    for (size_t i = 1; i <= grid->cells; i++) {
        kinks_set_net(&lane->moves, i, step->load_change * self->rate[a][i]);
        if (lane->is_held)
            kinks_set_net(&lane->rises, i, guessed_rise(self, step, a, i));
    }
    for (size_t i = 1; !keeps_slacks && i <= grid->cells; i++) {
        kinks_set_limit(&lane->moves, i,
                        grid->share[lane->is_held][i] * snapshot_resistance(step->from, a, i, 0));
        if (lane->is_held)
            kinks_set_limit(&lane->rises, i, lane->gnd_factor * self->system.threshold[i]);
    }
}

/* A typical node's share of the width. */
static double mean_share(const Grid *grid)
{
    return grid->x[grid->cells] / (double)grid->cells;
}

/* The greater the factor, the sooner a part yields to its slack. */
static void centre(Interior *self, const PseudoStep *step, double gap, double factor)
{
    const Grid *grid = step->from->grid;
    double compliance = factor * step->slip_scale / (self->force_scale * mean_share(grid));
    for (Lane *lane = self->system.lanes; lane < self->system.lanes + self->system.count; lane++) {
        kinks_centre(&lane->moves, gap, compliance);
        if (lane->is_held)
            kinks_centre(&lane->rises, gap, compliance / (double)grid->cells);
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

/* Products this small may let a state settle. */
static double final_gap(const Interior *self, const PseudoStep *step)
{
    return self->allowance * step->slip_scale * mean_share(step->from->grid);
}

/* Returns the largest share that a positive value would lose. */
static double predict(System *system)
{
    system->lane_iterations += (double)system->count;
    system_linearise(system);
    direction_prepare(system);
    return direction_find(system, 0, false);
}

/* Mehrotra's corrector, unless it does more harm than good. Returns how much of it may be taken. */
static double correct(System *system, double gap, double reach)
{
    double left = fmax(0, 1 - reach + reach * reach * mean_of(system, kinks_cross_gap) / gap);
    double centring = fmax(1e-3, fmin(1, left * left * left));
    bool corrects = reach > 0.1;
    double loss = direction_find(system, centring * gap, corrects);
    if (corrects && loss * reach > 2)
        loss = direction_find(system, fmax(centring, 0.3) * gap, false);
    return fmin(1, 0.99 / loss);
}

/* From far inside, where no kink is yet decided. */
static bool solve_cold(Interior *self, const PseudoStep *step, double depth, Snapshot *state,
                       Status *status)
{
    System *system = &self->system;
    place_thresholds(self, step);
    for (size_t a = 0; a < system->count; a++)
        place_lane(self, step, &system->lanes[a], false);
    centre(self, step, depth * step->slip_scale * self->force_scale * mean_share(step->from->grid),
           1);
    double near = final_gap(self, step);
    for (int iteration = 0, stalls = 0;
         iteration < MAX_ITERATIONS && stalls < MAX_STALLS && progress_poll(self->progress, status);
         iteration++) {
        double reach = 1 / fmax(1, predict(system)), gap = mean_of(system, kinks_gap);
        if (gap < near && settles(self, state))
            return true;
        if (!(gap > 1e-14 * near && isfinite(gap)))
            break;
        double fraction = correct(system, gap, reach);
        stalls = fraction < 0.01 ? stalls + 1 : 0;
        system_advance(system, fraction);
    }
    return false;
}

/* From the last step's answer, in whole Newton steps: a kink that one passes changes sides. That is
 * quick while few do, and may never end when many do. */
static bool solve_warm(Interior *self, const PseudoStep *step, Snapshot *state, Status *status)
{
    System *system = &self->system;
    for (size_t a = 0; a < system->count; a++)
        place_lane(self, step, &system->lanes[a], true);
    for (int iteration = 0; iteration < WARM_ITERATIONS && progress_poll(self->progress, status);
         iteration++) {
        centre(self, step, 1e-4 * final_gap(self, step), 10);
        predict(system);
        if (iteration > 0 && settles(self, state))
            return true;
        system_advance(system, 1);
        if (!system_is_lawful(system))
            break;
    }
    return false;
}

/* After each failure in a row, a warm start is left untried for twice as many steps. */
static bool tries_warm(Interior *self, const PseudoStep *step, bool same_lanes)
{
    if (!self->has_answer || !same_lanes || step->load_change == 0)
        return false;
    self->pause -= self->pause > 0;
    return self->pause == 0;
}

bool interior_step(Interior *self, const PseudoStep *step, Snapshot *state, Status *status)
{
    /* A kink of no width would have no inside. */
    self->system.least_friction = self->allowance / 16;
    bool same_lanes = system_pose(&self->system, step->from, step->may_move, step->drag);
    if (tries_warm(self, step, same_lanes)) {
        bool found = solve_warm(self, step, state, status);
        int longer = self->last_pause < LONGEST_PAUSE ? 2 * self->last_pause + 1 : LONGEST_PAUSE;
        self->last_pause = self->pause = found ? 0 : longer;
        if (found)
            return true;
    }
    self->has_answer = false;
    for (size_t i = 0; i < COUNT_OF(DEPTHS) && !self->has_answer && status->code == STATUS_OK; i++)
        self->has_answer = solve_cold(self, step, DEPTHS[i], state, status);
    return self->has_answer;
}
