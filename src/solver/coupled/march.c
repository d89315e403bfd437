#include "solver/coupled/march.h"

#include "solver/coupled/edge.h"
#include "solver/coupled/surprise.h"

enum {
    MAX_FAILURES = 12 /* in a row */
};

static const double MANY_STEPS = 8000;
/* Of the farthest strain. Ever shorter steps can close in on a state that none gets past. */
static const double HOPELESS_STEP = 1e-11;
/* How far beyond its limits a step may go before it is taken again. */
static const double STRESS_SLACK = 2, LOSS_SLACK = 8;
/* Of the limit on the stress. A plateau stops all at once, so a longer step need not lose more of
 * its slip, and no comparison would find the error. */
static const double HANDOVER_SHARE = 0.1;
static const double MOST_GROWTH = 3; /* from one step to the next */
static const double MEMORY = 0.7;    /* of the losses, from one step to the next */

void march_init(March *self, const Medium *medium, const Grid *grid, const RelaxerOptions *options,
                StepLimits limits)
{
    *self = (March){.limits = limits, .length = INFINITY};
    relaxer_init(&self->relaxer, medium, grid, options);
}

void march_free(March *self)
{
    relaxer_free(&self->relaxer);
}

/* Even if all the slip of a step this short is lost, the stress keeps well within the tolerance. It
 * grows when a leg has taken very many, so that every leg ends; comparison then finds the error.
 * Half of it must still teach the relaxer new rates, or each step would surprise like the last. */
static double shortest_step(const March *self)
{
    double spent = pow(self->leg_steps / MANY_STEPS, 4) * self->farthest / MANY_STEPS;
    double modulus = slip_elastic_modulus(&self->relaxer.now.medium->systems);
    return spent + fmax(self->limits.stress / (40 * modulus),
                        2.1 * relaxer_least_telling_step(&self->relaxer));
}

static bool accept(March *self, Status *status)
{
    if (self->observe && !self->observe(self->context, &self->relaxer, status))
        return false;
    relaxer_accept(&self->relaxer);
    return true;
}

/* Returns the length at which steps like the recent ones would lose as much slip as is allowed. */
static double count_loss(March *self, double loss, double taken)
{
    self->loss += loss;
    self->squared_loss += loss * loss;
    self->recent_loss = MEMORY * self->recent_loss + loss;
    self->recent_squares = MEMORY * self->recent_squares + taken * taken;
    return sqrt(self->limits.slip * self->recent_squares / (self->recent_loss + DBL_MIN));
}

/* How many times the trial is too surprising to be accepted. */
static double overshoot(March *self, const Surprise *surprise, Status *status)
{
    double worst = fmax(surprise->stress / self->limits.stress / STRESS_SLACK,
                        surprise->wide_loss / self->limits.slip / LOSS_SLACK);
    double harmless = HANDOVER_SHARE * self->limits.stress /
                      slip_elastic_modulus(&self->relaxer.now.medium->systems);
    return worst > 1 ? worst
                     : surprise_handover(surprise, &self->relaxer, harmless, status) / harmless;
}

/* Returns whether the trial may be accepted. */
static bool adapt(March *self, double taken, Status *status)
{
    Surprise surprise = surprise_measure(&self->relaxer);
    double excess = surprise.stress / self->limits.stress, shortest = shortest_step(self);
    double worst = taken > 1.01 * shortest ? overshoot(self, &surprise, status) : 0;
    bool fits = worst <= 1;
    if (fits) {
        double factor = fmin(0.9 / sqrt(excess), self->was_rejected ? 1 : MOST_GROWTH);
        /* A step that a row cut short says little of the next. */
        self->length = factor >= 1 ? fmax(self->length, factor * taken) : factor * taken;
        double sparing = count_loss(self, surprise.loss, taken);
        /* Uniform slip stops all at once, which says nothing of the next step. */
        if (self->relaxer.now.grid->cells > 1)
            self->length = fmin(self->length, sparing);
    } else {
        self->length = taken * fmax(0.15, 0.5 / sqrt(worst));
    }
    double advance = isfinite(self->limits.joint_advance)
                         ? edge_move(&self->relaxer.now, &self->relaxer.trial).advance
                         : 0;
    if (advance > 0)
        self->length = fmin(self->length, taken * self->limits.joint_advance / advance);
    self->length = fmax(self->length, shortest);
    self->was_rejected = !fits;
    return fits;
}

/* Goes as far as nothing slips. Slip that follows a yield may be brief, so steps start short. */
static bool thaw(March *self, double load, Status *status)
{
    Relaxer *relaxer = &self->relaxer;
    double limit = relaxer_elastic_limit(relaxer, load);
    if (relaxer->way != 0 || limit != relaxer->now.load) {
        self->length = 10 * shortest_step(self);
        self->recent_loss = self->recent_squares = 0;
    }
    return limit == relaxer->now.load ||
           (relaxer_try(relaxer, limit, status) && accept(self, status));
}

/* Returns false if the work is spent. */
static bool pay_for_work(March *self, Status *status)
{
    const Relaxer *relaxer = &self->relaxer;
    if (!self->work_left)
        return true;
    double work = relaxer->interior.system.lane_iterations * (double)relaxer->now.grid->cells;
    *self->work_left -= work - self->work_paid;
    self->work_paid = work;
    return *self->work_left > 0 || status_fail(status, "the relaxation took too many iterations");
}

static bool step_towards(March *self, double load, Status *status)
{
    Relaxer *relaxer = &self->relaxer;
    bool is_controlled = isfinite(self->limits.stress);
    for (int failures = 0;
         failures < MAX_FAILURES && status->code == STATUS_OK && pay_for_work(self, status);) {
        double left = load - relaxer->now.load, steps = ceil(fabs(left) / self->length);
        double target = steps > 1 ? relaxer->now.load + left / steps : load,
               taken = fabs(target - relaxer->now.load);
        if (!relaxer_try(relaxer, target, status)) {
            if (taken < HOPELESS_STEP * self->farthest)
                break;
            self->length = taken / 3;
            failures++;
        } else if (!is_controlled || adapt(self, taken, status)) {
            self->leg_steps += steps > 1;
            self->length *= is_controlled ? 1 : MOST_GROWTH;
            return accept(self, status);
        }
    }
    return status->code == STATUS_OK &&
           status_fail(status, "the relaxation found no state that passes its check");
}

bool march_to(March *self, double load, Status *status)
{
    Relaxer *relaxer = &self->relaxer;
    if (!isfinite(self->limits.stress))
        self->length = INFINITY;
    self->farthest = fmax(self->farthest, fabs(load));
    if (relaxer->way * (load - relaxer->now.load) < 0)
        self->leg_steps = 0;
    while (relaxer->now.load != load) {
        bool is_frozen = relaxer->way * (load - relaxer->now.load) <= 0;
        if (is_frozen && isfinite(self->limits.stress) && !thaw(self, load, status))
            return false;
        if (relaxer->now.load != load && !step_towards(self, load, status))
            return false;
    }
    return true;
}
