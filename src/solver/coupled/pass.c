#include "solver/coupled/pass.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "solver/coupled/ledger.h"

typedef struct {
    const Route *route;
    PassResults *results;
    size_t row;
    Ledger ledger;
} Walk;

static bool wants_history(const Walk *self, const Relaxer *relaxer)
{
    return self->route->keeps_history && self->row == self->results->curve->peak_row &&
           relaxer->trial.load == self->route->strains[self->row].gamma && relaxer->trial_slips;
}

static bool trace_history(Relaxer *relaxer, History *history, Status *status)
{
    Snapshot found;
    snapshot_init(&found, relaxer->now.medium, relaxer->now.grid);
    snapshot_copy(&found, &relaxer->trial);
    bool done = relaxer_trace(relaxer, history, status);
    snapshot_copy(&relaxer->trial, &found);
    snapshot_free(&found);
    return done;
}

static bool observe(void *context, Relaxer *relaxer, Status *status)
{
    Walk *self = context;
    PassResults *results = self->results;
    *MEMORY_APPEND(results->trace->points, results->trace->count) =
        (TracePoint){relaxer->trial.load, snapshot_stress(&relaxer->trial)};
    if (results->spacing && relaxer->trial_slips)
        spacing_observe(results->spacing, &relaxer->now, &relaxer->trial);
    if (!results->curve)
        return true;
    ledger_add_step(&self->ledger, relaxer);
    return !wants_history(self, relaxer) ||
           trace_history(relaxer, &results->curve->history, status);
}

static bool reach(March *march, double load, Status *status)
{
    if (march_to(march, load, status))
        return true;
    if (status->code == STATUS_FAILED)
        status_prefix(status, "strain %s: ", number_short(march->relaxer.now.load, 6).text);
    return false;
}

static bool walk_rows(Walk *self, March *march, Status *status)
{
    const Route *route = self->route;
    for (; self->row < route->count; self->row++) {
        const Strain *strain = &route->strains[self->row];
        if (!reach(march, strain->gamma, status) ||
            !progress_report(route->progress, theory_get(route->theory)->name, self->row + 1,
                             route->count, status))
            return false;
        if (self->results->curve)
            ledger_add_row(&self->ledger, &march->relaxer.now, strain->has_profile);
    }
    return true;
}

bool pass_walk(const PassPlan *plan, const Route *route, PassResults *results, Status *status)
{
    Walk self = {route, results, .row = 0};
    March march;
    march_init(&march, plan->medium, plan->grid, &plan->options, plan->limits);
    march.observe = observe;
    march.context = &self;
    ledger_init(&self.ledger, &march.relaxer.now, results->curve);
    free(results->trace->points);
    *results->trace = (Trace){0};
    bool done = walk_rows(&self, &march, status);
    if (results->curve && self.ledger.largest_work > 0) {
        results->curve->refinement.work_imbalance =
            self.ledger.largest_imbalance / self.ledger.largest_work;
        results->imbalance = self.ledger.largest_imbalance / self.ledger.strain_travelled;
    }
    ledger_free(&self.ledger);
    march_free(&march);
    return done;
}

static bool turns_at(const Trace *trace, size_t index)
{
    const TracePoint *point = &trace->points[index];
    double before = index > 0 ? point[-1].load : 0;
    return index + 1 == trace->count || (point->load - before) * (point[1].load - point->load) < 0;
}

double trace_gap_at_turns(const Trace *one, const Trace *other)
{
    double gap = 0;
    for (size_t i = 0, j = 0; i < one->count && j < other->count;) {
        bool one_turns = turns_at(one, i), other_turns = turns_at(other, j);
        if (one_turns && other_turns)
            gap = fmax(gap, fabs(one->points[i].stress - other->points[j].stress));
        i += !one_turns || other_turns;
        j += !other_turns || one_turns;
    }
    return gap;
}

bool pass_repeat(const PassPlan *plan, const Trace *trace, bool thins, double *stresses,
                 Status *status)
{
    March march;
    march_init(&march, plan->medium, plan->grid, &plan->options, (StepLimits){INFINITY, INFINITY});
    bool done = true;
    for (size_t i = 0; done && i < trace->count; i++) {
        bool skips = thins && i > 0 && !isnan(stresses[i - 1]) && !turns_at(trace, i);
        done = skips || reach(&march, trace->points[i].load, status);
        stresses[i] = skips ? NAN : snapshot_stress(&march.relaxer.now);
    }
    march_free(&march);
    return done;
}
