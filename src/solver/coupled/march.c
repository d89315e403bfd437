#include "solver/coupled/march.h"

enum {
    MAX_FAILURES = 12 /* in a row */
};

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

/* Within a step this short the stress cannot leave its limit, unless the slip jumps. */
static double shortest_step(const March *self)
{
    return self->limits.stress / (2 * slip_elastic_modulus(&self->relaxer.now.medium->systems));
}

/* The trial's difference from the last step, continued, over what is allowed. */
static double surprise(const March *self)
{
    const Relaxer *relaxer = &self->relaxer;
    const Snapshot *now = &relaxer->now, *trial = &relaxer->trial;
    const Families *families = &now->medium->families;
    double change = trial->load - now->load, continued = relaxer->way * change > 0 ? change : 0;
    double stress = 0, switched = 0;
    for (size_t a = 0; a < families->count; a++) {
        const double *rate = relaxer->interior.guess.rate[a],
                     *share = now->grid->share[a < families->held_count];
        const Family *family = &families->items[a];
        for (size_t i = 1; i <= now->grid->cells; i++) {
            double moved = trial->slip[a][i] - now->slip[a][i], expected = continued * rate[i];
            double miss = family->size * share[i] * (moved - expected);
            stress += family->load_factor * miss;
            switched += moved * expected > 0 ? 0 : fabs(miss);
        }
    }
    stress *= test_get(now->medium->systems.test)->stress_share;
    return fmax(fabs(stress) / self->limits.stress, switched / self->limits.slip) /
           now->medium->half_width;
}

static bool accept(March *self, Status *status)
{
    if (self->observe && !self->observe(self->context, &self->relaxer, status))
        return false;
    relaxer_accept(&self->relaxer);
    return true;
}

/* Returns whether the trial may be accepted. */
static bool adapt(March *self, double taken)
{
    double excess = surprise(self), shortest = shortest_step(self);
    bool fits = excess <= 1 || taken <= 1.01 * shortest;
    double factor = fits ? fmin(0.8 / sqrt(excess), self->was_rejected ? 1 : 3)
                         : fmin(0.5, fmax(0.1, 1 / excess));
    self->length =
        fmax(fits && factor >= 1 ? fmax(self->length, factor * taken) : factor * taken, shortest);
    self->was_rejected = !fits;
    return fits;
}

/* Goes as far as nothing slips. */
static bool thaw(March *self, double load, Status *status)
{
    Relaxer *relaxer = &self->relaxer;
    double limit = relaxer_elastic_limit(relaxer, load);
    if (relaxer->way != 0 || limit != relaxer->now.load)
        self->length = 2 * shortest_step(self);
    return limit == relaxer->now.load ||
           (relaxer_try(relaxer, limit, status) && accept(self, status));
}

static bool step_towards(March *self, double load, Status *status)
{
    Relaxer *relaxer = &self->relaxer;
    bool is_controlled = isfinite(self->limits.stress);
    for (int failures = 0; failures < MAX_FAILURES && status->code == STATUS_OK;) {
        double left = load - relaxer->now.load, steps = ceil(fabs(left) / self->length);
        double target = steps > 1 ? relaxer->now.load + left / steps : load,
               taken = fabs(target - relaxer->now.load);
        if (!relaxer_try(relaxer, target, status)) {
            self->length = taken / 3;
            failures++;
        } else if (!is_controlled || adapt(self, taken)) {
            self->length *= is_controlled ? 1 : 3;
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
    while (relaxer->now.load != load) {
        bool is_frozen = relaxer->way * (load - relaxer->now.load) <= 0;
        if (is_frozen && isfinite(self->limits.stress) && !thaw(self, load, status))
            return false;
        if (relaxer->now.load != load && !step_towards(self, load, status))
            return false;
    }
    return true;
}
