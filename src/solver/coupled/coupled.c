#include "solver/coupled/coupled.h"

#include <stdlib.h>

#include "base/memory.h"
#include "solver/common/hardening.h"
#include "solver/coupled/pass.h"
#include "solver/coupled/refinement.h"

enum {
    MAX_ROUNDS = 10,
    SAMPLED_ROWS = 40, /* at least, for each leg */
};

/* Nobody knows how many walks it will take, so each gets a share of what is left of the bar. */
typedef struct {
    const Route *route;
    double from, to;
    Progress progress;
} Gauge;

typedef struct {
    const Route *route;
    Route turns; /* the same, with only the strains at which it turns or ends */
    Curve *curve;
    bool has_rows; /* the last walk filled in the curve */
    Medium medium;
    RefinementGoal goal;
    Resolution resolution;
    Grid grid;
    Record record;
    Spacing seen;
    Refinement found;
    double imbalance; /* as in PassResults */
    double bulk_stress, hardening;
    double plastic_range, yield_stress;
    double leverage; /* the resolved stress that moves the test's stress by 1, roughly */
    Gauge gauge;
} Solver;

static bool report_share(void *context, const char *stage, size_t done, size_t total)
{
    const Gauge *self = context;
    const Progress *outer = self->route->progress;
    double share = self->from + (self->to - self->from) * (double)done / (double)total;
    (void)stage;
    return !outer ||
           outer->report(outer->context, theory_get(self->route->theory)->name,
                         (size_t)(share * (double)self->route->count + 0.5), self->route->count);
}

/* The strains at which it turns or ends, and the rows that leave `rest` when divided by `every`. */
static Route thin_route(const Route *route, size_t every, size_t rest)
{
    Strain *strains = memory_alloc(route->count, sizeof *strains);
    size_t count = 0;
    bool keeps_last = true;
    for (size_t row = 0; row < route->count; row++) {
        double load = route->strains[row].gamma, last = count ? strains[count - 1].gamma : 0;
        if (load == last)
            continue;
        count -=
            !keeps_last && (load - last) * (last - (count > 1 ? strains[count - 2].gamma : 0)) > 0;
        strains[count++].gamma = load;
        keeps_last = row % every == rest;
    }
    return (Route){
        .theory = route->theory, .crystal = route->crystal, .strains = strains, .count = count};
}

static double slip_scale(const Solver *self)
{
    return fmax(self->plastic_range, self->hardening / slip_elastic_modulus(&self->medium.systems));
}

/* For a walk that takes that share of the progress still to be shown. */
static PassPlan plan_pass(Solver *self, const Grid *grid, double share)
{
    const Resolution *resolution = &self->resolution;
    self->gauge.from = self->gauge.to;
    self->gauge.to += share * (1 - self->gauge.to);
    return (PassPlan){
        &self->medium,
        grid,
        {self->leverage * resolution_allowance(resolution) * self->hardening,
         self->leverage * (self->yield_stress + self->hardening), self->route->progress},
        {resolution->limits.stress * self->hardening, resolution->limits.slip * slip_scale(self)},
        &self->gauge.progress,
    };
}

static bool find_bulk_stress(Solver *self, Status *status)
{
    Route bulk = self->turns;
    bulk.count = route_peak_row(&bulk) + 1;
    bulk.crystal.walls = WALLS_NONE;
    bulk.crystal.eta = bulk.crystal.ssd_recovery = 0;
    Medium medium;
    medium_init(&medium, bulk.theory, &bulk.crystal);
    Grid grid;
    spacing_build_grid(&medium, NULL, 1, &grid);
    PassPlan plan = plan_pass(self, &grid, 0);
    plan.medium = &medium;
    Record record = {0};
    bool done = pass_walk(&plan, &bulk, &(PassResults){.record = &record}, status);
    self->bulk_stress = record_peak_stress(&record);
    record_free(&record);
    grid_free(&grid);
    return done;
}

/* Walks the same steps on every other node, and then every other step too. An error of first order
 * is as large as the difference that it makes; one of second order is a third of it. */
static bool estimate_errors(Solver *self, Status *status)
{
    const Record *record = &self->record;
    double *fine, *coarse, *hasty;
    double *block = memory_alloc_arrays((double **[]){&fine, &coarse, &hasty}, 3, record->count);
    bool is_uniform = self->grid.cells == 1;
    Grid half;
    grid_coarsen(&half, &self->grid);
    spacing_watch(&self->seen, &half);
    for (size_t i = 0; i < record->count; i++)
        fine[i] = coarse[i] = record->points[i].stress;
    PassPlan plan = plan_pass(self, &half, 0.1);
    bool done = is_uniform || pass_repeat(&plan, record, false, &self->seen, coarse, status);
    plan = plan_pass(self, &half, 0.05);
    done = done && pass_repeat(&plan, record, true, NULL, hasty, status);
    self->found.mesh_error =
        1 * record_gap_at_rows(record, self->route, fine, coarse) / self->hardening;
    self->found.step_error =
        record_gap_at_rows(record, self->route, coarse, hasty) / self->hardening;
    grid_free(&half);
    free(block);
    return done;
}

static void restart_curve(Solver *self)
{
    curve_free(self->curve);
    *self->curve = curve_start(self->route->theory, self->route->count, self->medium.systems.count);
    self->curve->peak_row = self->curve->history.row = route_peak_row(self->route);
}

static bool walk_once(Solver *self, const Route *route, double share, PassResults *results,
                      Status *status)
{
    bool with_rows = route == self->route;
    PassPlan plan = plan_pass(self, &self->grid, share);
    restart_curve(self);
    results->record = &self->record;
    results->curve = with_rows ? self->curve : NULL;
    self->has_rows = with_rows;
    bool done = pass_walk(&plan, route, results, status);
    self->found.strain_steps = self->record.count;
    self->found.work_imbalance = self->curve->refinement.work_imbalance;
    self->imbalance = results->imbalance;
    return done;
}

/* Without any resistance H is zero, and the tolerance would ask for less than the rounding. */
static double least_hardening(const Solver *self)
{
    return 1e-8 * self->plastic_range;
}

static void measure_hardening(Solver *self)
{
    double stress = record_peak_stress(&self->record);
    double hardening = hardening_of(self->route->theory, &self->route->crystal,
                                    stress - self->bulk_stress, stress);
    self->hardening = fmax(hardening, least_hardening(self));
}

static bool is_finished(const Solver *self)
{
    const Resolution *resolution = &self->resolution;
    double tolerance = self->goal.tolerance;
    return !resolution->is_rough && resolution->precision == tolerance &&
           (resolution->is_last || resolution_error(resolution, &self->found) <= tolerance);
}

static void move_on(Solver *self, const PassResults *results)
{
    self->resolution = resolution_next(&self->goal, &self->resolution, &self->found,
                                       results->typical_loss / slip_scale(self));
    Grid next;
    spacing_build_grid(&self->medium, &self->seen, self->resolution.cells, &next);
    grid_free(&self->grid);
    self->grid = next;
}

/* Rows that are many beside the steps get a walk of their own at the end. Until then each walk
 * takes a different sample of them, since a mesh is at its best just where the last walk stopped.
 */
static bool walk_round(Solver *self, int round, PassResults *results, Status *status)
{
    double share = round < 2 ? 0.05 : 0.3;
    if (self->route->stress_only || self->resolution.is_rough)
        return walk_once(self, &self->turns, share, results, status);
    double enough = fmax(self->resolution.steps, (double)(SAMPLED_ROWS * self->turns.count));
    size_t every = (size_t)((double)self->route->count / enough);
    if (every < 2)
        return walk_once(self, self->route, share, results, status);
    Route sample = thin_route(self->route, every, (size_t)round * (every / 3 + 1) % every);
    bool done = walk_once(self, &sample, share, results, status);
    free((void *)sample.strains);
    return done;
}

static bool refine(Solver *self, Status *status)
{
    bool done = true, finished = false;
    for (int round = 0; done && !finished; round++) {
        spacing_watch(&self->seen, &self->grid);
        PassResults results = {.spacing = self->resolution.is_rough ? &self->seen : NULL};
        done = walk_round(self, round, &results, status);
        if (done)
            measure_hardening(self);
        done = done && (self->resolution.is_rough || estimate_errors(self, status));
        finished = round == MAX_ROUNDS || is_finished(self);
        if (done && !finished)
            move_on(self, &results);
    }
    return done;
}

static bool fill_rows(Solver *self, Status *status)
{
    if (self->route->stress_only && self->record.count > 0)
        record_interpolate(&self->record, self->route, self->curve);
    else if (!self->has_rows) {
        Record checked = self->record;
        self->record = (Record){0};
        bool done = walk_once(self, self->route, 1, &(PassResults){0}, status);
        self->found.step_error = fmax(
            self->found.step_error, record_gap_at_turns(&checked, &self->record) / self->hardening);
        record_free(&checked);
        return done;
    }
    return progress_report(self->route->progress, theory_get(self->route->theory)->name,
                           self->route->count, self->route->count, status);
}

/* Until a walk has found H, the least that it is likely to be stands in for it. */
static bool solve(Solver *self, Status *status)
{
    const Route *route = self->route;
    Curve *curve = self->curve;
    YieldStrain yield = theory_yield_strain(route->theory, &route->crystal);
    double peak = self->turns.count ? fabs(route->strains[curve->peak_row].gamma) : 0;
    bool slips = peak > yield.total;
    self->leverage = slips ? fmin(1, 2 * fabs(self->medium.systems.items[yield.system].schmid)) : 1;
    self->plastic_range = slips ? peak - yield.total : 0;
    self->yield_stress = yield.modulus * fmax(fmin(peak, yield.total), 1e-6 * peak) + DBL_MIN;
    self->hardening = fmax(1e-3 * self->yield_stress, 1e-6 * self->plastic_range);
    self->resolution = resolution_next(&self->goal, &self->resolution, &self->found, 0);
    if (peak > 0 && !find_bulk_stress(self, status))
        return false;
    self->resolution = resolution_first(&self->goal);
    spacing_build_grid(&self->medium, NULL, self->resolution.cells, &self->grid);
    self->hardening = fmax(fmax(self->hardening, 1e-3 * fabs(self->bulk_stress)),
                           slips ? yield.modulus * yield.size : 0);
    if ((slips && !refine(self, status)) || !fill_rows(self, status))
        return false;
    /* The sums of work are cruder than the stress, so a balance to within five times it will do. */
    self->found.step_error = fmax(self->found.step_error, self->imbalance / self->hardening / 5);
    curve->bulk_stress = self->bulk_stress;
    curve->hardening = slips ? self->hardening : 0;
    curve->error = slips ? resolution_error(&self->resolution, &self->found) : 0;
    curve->cells = slips && self->grid.cells > 1 ? self->grid.cells : 0;
    curve->refinement = self->found;
    return true;
}

bool coupled_solve(const Route *route, double tolerance, Curve *curve, Status *status)
{
    Solver self = {.route = route, .turns = thin_route(route, 1, 1), .curve = curve};
    self.gauge = (Gauge){route, .progress = {report_share, &self.gauge}};
    medium_init(&self.medium, route->theory, &route->crystal);
    self.goal = (RefinementGoal){&self.medium, tolerance, self.turns.count,
                                 route->stress_only && route->count > self.turns.count};
    self.resolution = resolution_first(&self.goal);
    *curve = (Curve){0};
    restart_curve(&self);
    Status outcome = {0};
    bool done = solve(&self, &outcome);
    if (!done) {
        *status = outcome;
        if (status->code == STATUS_FAILED)
            status_prefix(status, "theory %s, ", theory_get(route->theory)->name);
        curve_free(curve);
    }
    free((void *)self.turns.strains);
    record_free(&self.record);
    spacing_free(&self.seen);
    grid_free(&self.grid);
    return done;
}
