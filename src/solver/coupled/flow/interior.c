#include "solver/coupled/flow/interior.h"

#include "base/memory.h"
#include "solver/coupled/flow/direction.h"
#include "solver/coupled/flow/linearise.h"
#include "solver/coupled/flow/settle.h"

enum {
    MAX_ITERATIONS = 150,
    MAX_STALLS = 5, /* iterations in a row that hardly move */
    WARM_ITERATIONS = 18,
};

/* A cold start's products, over a step's slip times its force: the usual, and for a second try. */
static const double DEPTHS[] = {1, 300};
/* A warm start's products, over the final ones. A shallow start is quicker, and a deep one safer,
 * so each step makes the next shallower and each of its iterations that hardly fits, deeper. */
static const double SHALLOWEST = 1e-4, DEEPEST = 0.1, SHALLOWER = 0.8, DEEPER = 2,
                    POOR_REACH = 0.05;
/* In a warm start: the share that a value keeps, from a step that fits to one that is far too long;
 * and how much of a step must fit before its state is worth an audit. */
static const double LEAST_KEPT = 0.005, MOST_KEPT = 0.13, SETTLING_REACH = 0.4;

void interior_init(Interior *self, const Medium *medium, const Grid *grid)
{
    *self = (Interior){.warm_depth = DEEPEST};
    system_init(&self->system, medium, grid);
    auditor_init(&self->auditor, grid);
    trend_init(&self->trend, medium, grid);
}

void interior_free(Interior *self)
{
    system_free(&self->system);
    auditor_free(&self->auditor);
    trend_free(&self->trend);
}

AuditTerms interior_terms(const Interior *self, double drag)
{
    return (AuditTerms){.least_slip = self->allowance / 16, .drag = drag};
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
    return self->allowance * step->slip_scale * grid_mean_share(step->from->grid);
}

/* Aims at products of zero. Returns how much of that step would leave all values positive. */
static double predict(System *system)
{
    system->lane_iterations += (double)system->count;
    system_linearise(system);
    return 1 / fmax(1, direction_find(system, 0, false));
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

static bool solve_cold(Interior *self, const PseudoStep *step, double depth, Snapshot *state,
                       Status *status)
{
    System *system = &self->system;
    start_cold(&(Start){system, &self->trend, step, self->force_scale}, depth);
    double near = final_gap(self, step);
    for (int iteration = 0, stalls = 0;
         iteration < MAX_ITERATIONS && stalls < MAX_STALLS && progress_poll(self->progress, status);
         iteration++) {
        double reach = predict(system), gap = mean_of(system, kinks_gap);
        if (gap < near && settles(self, state))
            return true;
        if (!(gap > 1e-14 * near && isfinite(gap)))
            break;
        double fraction = correct(system, gap, reach);
        stalls = fraction < 0.01 ? stalls + 1 : 0;
        system_advance(system, fraction, 0);
    }
    return false;
}

/* In whole Newton steps that aim at products of zero. A value that one would take past zero only
 * shrinks, so a kink changes sides over a few of them; at once, it would upset all the others. */
static bool solve_warm(Interior *self, const PseudoStep *step, Snapshot *state, Status *status)
{
    start_warm(&(Start){&self->system, &self->trend, step, self->force_scale},
               self->warm_depth * final_gap(self, step));
    double next_depth = SHALLOWER * self->warm_depth;
    for (int iteration = 0; iteration < WARM_ITERATIONS && progress_poll(self->progress, status);
         iteration++) {
        double reach = predict(&self->system);
        if (iteration > 0 && reach > SETTLING_REACH && settles(self, state)) {
            self->warm_depth = fmin(fmax(next_depth, SHALLOWEST), DEEPEST);
            return true;
        }
        next_depth *= iteration > 0 && reach < POOR_REACH ? DEEPER : 1;
        double left = 1 - reach;
        system_advance(&self->system, 1, fmax(LEAST_KEPT, MOST_KEPT * left * left * left));
    }
    self->warm_depth = DEEPEST;
    return false;
}

bool interior_step(Interior *self, const PseudoStep *step, Snapshot *state, Status *status)
{
    /* A kink of no width would have no inside. */
    self->system.least_friction = self->allowance / 16;
    bool same_lanes = system_pose(&self->system, step->from, step->may_move, step->drag);
    if (self->has_answer && same_lanes && step->load_change != 0 &&
        solve_warm(self, step, state, status))
        return true;
    self->has_answer = false;
    for (size_t i = 0; i < COUNT_OF(DEPTHS) && !self->has_answer && status->code == STATUS_OK; i++)
        self->has_answer = solve_cold(self, step, DEPTHS[i], state, status);
    return self->has_answer;
}
