#include "solver/coupled/pass.h"

#include "base/memory.h"
#include "base/number.h"
#include "solver/coupled/ledger.h"

static const double UNEVEN = 0.01; /* of the mean slip */

typedef struct {
    const Route *route;
    PassResults *results;
    const Progress *meter;
    size_t row;
    double travelled, length; /* of the strain, so far and in all */
    Ledger ledger;
} Walk;

static bool wants_history(const Walk *self, const Relaxer *relaxer)
{
    return self->route->keeps_history && self->row == self->results->curve->peak_row &&
           relaxer->trial.load == self->route->strains[self->row].gamma && relaxer->found.slips;
}

static bool observe(void *context, Relaxer *relaxer, Status *status)
{
    Walk *self = context;
    PassResults *results = self->results;
    *MEMORY_APPEND(results->record->points, results->record->count) =
        (RecordPoint){relaxer->trial.load, snapshot_stress(&relaxer->trial),
                      edge_move(&relaxer->now, &relaxer->trial)};
    self->travelled += fabs(relaxer->trial.load - relaxer->now.load);
    if (!progress_report(self->meter, "", (size_t)(1000 * self->travelled / self->length), 1000,
                         status))
        return false;
    if (results->spacing && relaxer->found.slips)
        spacing_observe(results->spacing, &relaxer->now, &relaxer->trial, NAN);
    if (!results->curve)
        return true;
    ledger_add_step(&self->ledger, relaxer);
    return !wants_history(self, relaxer) ||
           relaxer_trace(relaxer, &results->curve->history, status);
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
        if (!reach(march, strain->gamma, status))
            return false;
        if (self->results->curve)
            ledger_add_row(&self->ledger, &march->relaxer.now, strain->has_profile);
    }
    return true;
}

static FreeSlip find_free_slip(const Snapshot *state, double allowance)
{
    const Families *families = &state->medium->families;
    FreeSlip found = FREE_SLIP_NONE;
    for (size_t a = families->held_count; state->grid->cells > 1 && a < families->count; a++) {
        double mean = state->mean_slip[a];
        for (size_t i = 1; i <= state->grid->cells; i++)
            if (fabs(state->slip[a][i] - mean) > UNEVEN * fabs(mean) + allowance)
                return FREE_SLIP_UNEVEN;
        if (mean != 0)
            found = FREE_SLIP_UNIFORM;
    }
    return found;
}

bool pass_walk(const PassPlan *plan, const Route *route, PassResults *results, Status *status)
{
    Walk self = {route, results, plan->meter, .row = 0};
    for (size_t row = 0; row < route->count; row++)
        self.length += fabs(route->strains[row].gamma - (row ? route->strains[row - 1].gamma : 0));
    March march;
    march_init(&march, plan->medium, plan->grid, &plan->options, plan->limits);
    march.work_left = plan->work_left;
    march.observe = observe;
    march.context = &self;
    ledger_init(&self.ledger, &march.relaxer.now, results->curve);
    record_free(results->record);
    bool done = walk_rows(&self, &march, status);
    if (results->curve && self.ledger.largest_work > 0) {
        results->curve->refinement.work_imbalance =
            ledger_share_unaccounted(&self.ledger, plan->options.allowance);
        results->imbalance = self.ledger.largest_imbalance / self.ledger.strain_travelled;
    }
    results->typical_loss = march.squared_loss / (march.loss + DBL_MIN);
    results->iterations = fmax(1, march.relaxer.interior.system.lane_iterations /
                                      fmax(1, (double)results->record->count));
    results->free_slip = find_free_slip(&march.relaxer.now, plan->options.allowance);
    ledger_free(&self.ledger);
    march_free(&march);
    return done;
}

typedef struct {
    Spacing *spacing;
    const RecordPoint *goal;
    double least_error, error;
} Repeat;

/* The difference jumps about from step to step, so it is let fall only slowly. */
static bool observe_difference(void *context, Relaxer *relaxer, Status *status)
{
    Repeat *self = context;
    (void)status;
    if (relaxer->trial.load != self->goal->load || !relaxer->found.slips)
        return true;
    double difference = fabs(snapshot_stress(&relaxer->trial) - self->goal->stress);
    self->error = fmax(fmax(difference, self->least_error), 0.8 * self->error);
    spacing_observe(self->spacing, &relaxer->now, &relaxer->trial, self->error);
    return true;
}

bool pass_repeat(const PassPlan *plan, const Record *record, Skipping skipping, Spacing *spacing,
                 double *stresses, Status *status)
{
    March march;
    march_init(&march, plan->medium, plan->grid, &plan->options,
               (StepLimits){INFINITY, INFINITY, INFINITY});
    Repeat self = {spacing, .least_error = 30 * plan->options.allowance};
    march.work_left = plan->work_left;
    march.observe = spacing ? observe_difference : NULL;
    march.context = &self;
    bool done = true;
    for (size_t i = 0; done && i < record->count; i++) {
        self.goal = &record->points[i];
        bool skips = record_skips(record, skipping, i);
        done = skips || (reach(&march, record->points[i].load, status) &&
                         progress_report(plan->meter, "", i + 1, record->count, status));
        stresses[i] = skips ? NAN : snapshot_stress(&march.relaxer.now);
    }
    march_free(&march);
    return done;
}
