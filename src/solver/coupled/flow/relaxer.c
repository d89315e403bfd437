#include "solver/coupled/flow/relaxer.h"

#include <string.h>

enum {
    MAX_PSEUDO_STEPS = 60,
    MAX_FAILED_STEPS = 4,
    WAKING_STEPS = 10, /* a family keeps its lane this long, since new lanes need a cold start */
};

/* A family this near to yielding gets a lane, so that equal choices share the slip. */
static const double NEAR_YIELD = 1e-3;
/* Of slip to strain. The rate over a jump can be of any size. */
static const double USUAL_GEARING = 3, MOST_GEARING = 1e3;

void relaxer_init(Relaxer *self, const Medium *medium, const Grid *grid,
                  const RelaxerOptions *options)
{
    *self = (Relaxer){0};
    interior_init(&self->interior, medium, grid);
    self->interior.allowance = options->allowance;
    self->interior.force_scale = options->force_scale;
    self->interior.progress = options->progress;
    snapshot_init(&self->now, medium, grid);
    snapshot_init(&self->trial, medium, grid);
    snapshot_init(&self->aside, medium, grid);
    snapshot_init(&self->start, medium, grid);
}

void relaxer_free(Relaxer *self)
{
    interior_free(&self->interior);
    snapshot_free(&self->now);
    snapshot_free(&self->trial);
    snapshot_free(&self->aside);
    snapshot_free(&self->start);
}

static size_t count_families(const Relaxer *self)
{
    return self->now.medium->families.count;
}

static double fault_of(Relaxer *self, const Snapshot *state, size_t family, double drag,
                       double margin)
{
    AuditTerms terms = interior_terms(&self->interior, drag);
    terms.margin = margin;
    return audit_family(&self->interior.auditor, &self->start, state, family, &terms);
}

double relaxer_elastic_limit(Relaxer *self, double load)
{
    double allowance = self->interior.allowance;
    snapshot_copy(&self->start, &self->now);
    for (size_t a = 0; a < count_families(self); a++) {
        self->start.load = load;
        if (fault_of(self, &self->start, a, 0, 0) <= allowance)
            continue;
        double holds = self->now.load, yields = load;
        for (int halving = 0; halving < 60 && fabs(yields - holds) > allowance / 8; halving++) {
            self->start.load = (holds + yields) / 2;
            *(fault_of(self, &self->start, a, 0, 0) <= allowance ? &holds : &yields) =
                self->start.load;
        }
        load = holds;
    }
    return load;
}

/* Wakes the families that cannot rest in that state. Returns whether there were any. */
static bool wake_families(Relaxer *self, const Snapshot *state, bool *may_move)
{
    bool any = false;
    for (size_t a = 0; a < count_families(self); a++) {
        if (may_move[a] || fault_of(self, state, a, 0, NEAR_YIELD) <= self->interior.allowance)
            continue;
        self->found.stays_awake[a] = true;
        may_move[a] = !(fault_of(self, state, a, 0, 0) <= self->interior.allowance);
        any |= may_move[a];
    }
    return any;
}

static bool step_all_that_yield(Relaxer *self, PseudoStep step, bool *may_move, Status *status)
{
    step.from = &self->start;
    step.may_move = may_move;
    do {
        if (!interior_step(&self->interior, &step, &self->trial, status))
            return false;
    } while (wake_families(self, &self->trial, may_move));
    return true;
}

static double farthest_move(const Snapshot *from, const Snapshot *to, size_t family)
{
    double farthest = 0;
    for (size_t i = 1; i <= from->grid->cells; i++)
        farthest = larger(farthest, fabs(to->slip[family][i] - from->slip[family][i]));
    return farthest;
}

/* The audit of an equilibrium. The families without a lane have passed it already. */
static bool is_at_rest(Relaxer *self, const bool *may_move)
{
    self->found.residual = 0;
    for (size_t a = 0; a < count_families(self); a++)
        if (may_move[a])
            self->found.residual =
                fmax(self->found.residual, fault_of(self, &self->trial, a, 0, 0));
    return self->found.residual <= self->interior.allowance;
}

/* Systems that hardly feel the load, or nearly cancel each other, slip far more than the strain. */
static double slip_scale(const Relaxer *self, double load_change)
{
    double gearing = 1;
    for (size_t a = 0; a < count_families(self); a++)
        gearing = fmax(gearing,
                       fabs(self->interior.trend.rate[a][self->now.grid->cells]) / USUAL_GEARING);
    return fmin(gearing, MOST_GEARING) * fabs(load_change) + 10 * self->interior.allowance;
}

/* Steps in pseudo-time lengthen quickly, and after each failure more slowly from the last that
 * succeeded: slip that runs away under softening allows no longer ones. */
typedef struct {
    double safe_drag; /* 0 until a step has succeeded */
    double lengthening;
    int failures;
} Pace;

static void slow_down(const Relaxer *self, Pace *pace, PseudoStep *step)
{
    pace->failures++;
    if (pace->safe_drag > step->drag) {
        step->drag = pace->safe_drag;
        pace->lengthening = sqrt(pace->lengthening);
    } else {
        step->drag = fmax(30 * step->drag, 0.1 * self->interior.force_scale / step->slip_scale);
    }
}

/* The first step is long enough to end at rest. Where that fails, as when the slip jumps, short
 * ones follow the flow. */
static bool flow(Relaxer *self, PseudoStep step, bool *may_move, Status *status)
{
    double least_drag = 0.03 * self->interior.allowance / step.slip_scale;
    Pace pace = {.lengthening = 10};
    step.drag = least_drag;
    while (self->found.pseudo_steps < MAX_PSEUDO_STEPS && pace.failures <= MAX_FAILED_STEPS) {
        if (!step_all_that_yield(self, step, may_move, status)) {
            if (status->code != STATUS_OK)
                return false;
            slow_down(self, &pace, &step);
            continue;
        }
        self->found.pseudo_steps++;
        if (is_at_rest(self, may_move))
            return true;
        for (size_t a = 0; a < count_families(self); a++)
            step.slip_scale = fmax(step.slip_scale, farthest_move(&self->start, &self->trial, a));
        snapshot_copy(&self->start, &self->trial);
        pace.safe_drag = step.drag;
        step.drag = fmax(step.drag / pace.lengthening, least_drag / 100);
        step.load_change = 0;
    }
    return false;
}

bool relaxer_try(Relaxer *self, double load, Status *status)
{
    double change = load - self->now.load;
    bool goes_on = self->way * change > 0, may_move[MAX_SYSTEMS] = {0};
    snapshot_copy(&self->start, &self->now);
    self->start.load = load;
    self->found = (TrialFacts){0};
    if (goes_on) {
        for (size_t a = 0; a < count_families(self); a++)
            may_move[a] = self->awake_for[a] > 0;
    } else if (!wake_families(self, &self->start, may_move)) {
        snapshot_copy(&self->trial, &self->start);
        return true;
    }
    PseudoStep step = {.load_change = goes_on ? change : 0, .slip_scale = slip_scale(self, change)};
    if (!flow(self, step, may_move, status))
        return false;
    for (size_t a = 0; a < count_families(self); a++) {
        bool moved = may_move[a] && farthest_move(&self->now, &self->trial, a) > 0;
        self->found.slips |= moved;
        self->found.stays_awake[a] |= moved;
    }
    return true;
}

static void swap_trial(Relaxer *self)
{
    Snapshot trial = self->trial;
    self->trial = self->aside;
    self->aside = trial;
}

bool relaxer_peek(Relaxer *self, double load, Status *status)
{
    TrialFacts found = self->found;
    swap_trial(self);
    bool done = relaxer_try(self, load, status);
    swap_trial(self);
    self->found = found;
    return done;
}

double relaxer_least_telling_step(const Relaxer *self)
{
    return self->interior.allowance;
}

void relaxer_accept(Relaxer *self)
{
    double change = self->trial.load - self->now.load;
    bool is_telling = fabs(change) > relaxer_least_telling_step(self) || self->way * change <= 0;
    if (is_telling) {
        trend_learn(&self->interior.trend, &self->now, &self->trial, self->way * change > 0);
        self->way = self->found.slips ? copysign(1, change) : 0;
        for (size_t a = 0; a < count_families(self); a++)
            self->awake_for[a] = self->found.stays_awake[a]                 ? WAKING_STEPS
                                 : self->way != 0 && self->awake_for[a] > 0 ? self->awake_for[a] - 1
                                                                            : 0;
    }
    snapshot_copy(&self->now, &self->trial);
}

bool relaxer_trace(Relaxer *self, History *history, Status *status)
{
    bool may_move[MAX_SYSTEMS];
    memcpy(may_move, self->found.stays_awake, sizeof may_move);
    PseudoStep step = {.drag = 20,
                       .slip_scale = slip_scale(self, self->trial.load - self->now.load)};
    snapshot_copy(&self->start, &self->now);
    self->start.load = self->trial.load;
    swap_trial(self);
    double time = 0;
    for (history->count = 0; history->count < HISTORY_CAPACITY; step.drag /= 1.5) {
        if (!step_all_that_yield(self, step, may_move, status))
            break;
        double rate = 0;
        for (size_t a = 0; a < count_families(self); a++)
            rate = fmax(rate, step.drag * farthest_move(&self->start, &self->trial, a));
        time += 1 / step.drag;
        if (rate > 0)
            history->points[history->count++] = (RelaxationPoint){time, rate};
        if (rate <= self->interior.allowance)
            break;
        snapshot_copy(&self->start, &self->trial);
    }
    swap_trial(self);
    return status->code == STATUS_OK;
}
