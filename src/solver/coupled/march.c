#include "solver/coupled/march.h"

#include "solver/coupled/spacing.h"

enum {
    MAX_FAILURES = 12 /* in a row */
};

static const double MANY_STEPS = 8000;
/* Of the farthest strain. Ever shorter steps can close in on a state that none gets past. */
static const double HOPELESS_STEP = 1e-11;
/* How far beyond its limits a step may go before it is taken again. */
static const double STRESS_SLACK = 2, LOSS_SLACK = 8;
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
 * grows when a leg has taken very many, so that every leg ends; comparison then finds the error. */
static double shortest_step(const March *self)
{
    double spent = pow(self->leg_steps / MANY_STEPS, 4) * self->farthest / MANY_STEPS;
    return spent +
           self->limits.stress / (40 * slip_elastic_modulus(&self->relaxer.now.medium->systems));
}

/* The trial's difference from the last step, continued. */
typedef struct {
    double stress;
    double loss;      /* the mean of the slip that stopped or turned back */
    double wide_loss; /* less each family's worst node, which no shorter step would spare */
} Surprise;

/* A family that stops late in a step still ends it with some slip, so one that slows down sharply
 * is suspect as a whole. So is one that joins the others: its first fronts may have passed within
 * the step, and a step twice as long would end in the same state, so no estimate would see that. */
static void add_surprise(const Relaxer *relaxer, size_t a, double continued, Surprise *sum)
{
    const Snapshot *now = &relaxer->now;
    const Families *families = &now->medium->families;
    const double *rate = relaxer->interior.trend.rate[a],
                 *share = now->grid->share[a < families->held_count];
    double loss = 0, worst = 0, travel = 0, expected_travel = 0;
    double per_width = families->items[a].size / now->medium->half_width;
    for (size_t i = 1; i <= now->grid->cells; i++) {
        double weight = share[i] * per_width;
        double moved = weight * (relaxer->trial.slip[a][i] - now->slip[a][i]),
               expected = weight * continued * rate[i];
        double lost = moved * expected > 0 ? 0 : fabs(expected);
        sum->stress += families->items[a].load_factor * (moved - expected);
        travel += fabs(moved);
        expected_travel += fabs(expected);
        loss += lost;
        worst = larger(worst, lost);
    }
    bool is_uniform = now->grid->cells == 1,
         slows = travel < (is_uniform ? 0.995 : 0.75) * expected_travel;
    bool was_idle = expected_travel <= (now->medium->is_delicate ? 0.1 * travel : 0);
    bool joins = !is_uniform && continued != 0 && was_idle;
    double suspect = slows ? expected_travel - travel : joins ? travel : 0;
    sum->loss += loss;
    sum->wide_loss += fmax(is_uniform ? loss : loss - worst, suspect);
}

/* Uniform slip can be shared among the systems in ways that no stress tells apart, and rounding
 * picks among those anew in each step. This is the size of the surprise without them: the root of
 * its elastic energy, and what it adds to the SSDs' slip. */
static double telling_surprise(const Relaxer *relaxer, double continued)
{
    const Medium *medium = relaxer->now.medium;
    const Families *families = &medium->families;
    double extra[MAX_SYSTEMS], energy = 0, travel = 0;
    for (size_t a = 0; a < families->count; a++) {
        double moved = relaxer->trial.slip[a][1] - relaxer->now.slip[a][1],
               expected = continued * relaxer->interior.trend.rate[a][1];
        extra[a] = families->items[a].size * (moved - expected);
        travel += families->items[a].size * (fabs(moved) - fabs(expected));
    }
    for (size_t a = 0; a < families->count; a++)
        for (size_t b = 0; b < families->count; b++)
            energy += extra[a] * families->mean[a][b] * extra[b];
    return sqrt(fmax(energy, 0)) + (medium->grows ? fabs(travel) : 0);
}

static Surprise measure_surprise(const Relaxer *relaxer)
{
    const Medium *medium = relaxer->now.medium;
    double change = relaxer->trial.load - relaxer->now.load;
    double continued = relaxer->way * change > 0 ? change : 0;
    Surprise sum = {0};
    for (size_t a = 0; a < medium->families.count; a++)
        add_surprise(relaxer, a, continued, &sum);
    if (relaxer->now.grid->cells == 1)
        sum.wide_loss = fmin(sum.wide_loss, telling_surprise(relaxer, continued));
    sum.stress = fabs(sum.stress) * test_get(medium->systems.test)->stress_share;
    return sum;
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

/* Returns whether the trial may be accepted. */
static bool adapt(March *self, double taken)
{
    Surprise surprise = measure_surprise(&self->relaxer);
    double excess = surprise.stress / self->limits.stress, shortest = shortest_step(self);
    double worst = fmax(excess / STRESS_SLACK, surprise.wide_loss / self->limits.slip / LOSS_SLACK);
    bool fits = worst <= 1 || taken <= 1.01 * shortest;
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
                         ? spacing_joint_advance(&self->relaxer.now, &self->relaxer.trial)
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
        } else if (!is_controlled || adapt(self, taken)) {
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
