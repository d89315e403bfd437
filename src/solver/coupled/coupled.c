#include "solver/coupled/coupled.h"

#include <stdlib.h>

#include "base/memory.h"
#include "solver/common/hardening.h"
#include "solver/coupled/pass.h"

enum {
    FIRST_CELLS = 24,
    SECOND_CELLS = 64,
    MAX_ROUNDS = 10,
};

typedef struct {
    const Route *route;
    Route turns; /* the same, with only the strains at which it turns or ends */
    double tolerance;
    Medium medium;
    Grid grid;
    Trace trace;
    double bulk_stress, hardening;
    double plastic_range, flow_stress;
    double step_tolerance; /* that the steps of this round aim at */
    double looseness;      /* of their limits */
    Refinement found;
} Refiner;

static Route route_of_turns(const Route *route, const Progress *progress)
{
    Strain *strains = NULL;
    size_t count = 0;
    double from = 0;
    for (size_t row = 0; row < route->count; row++) {
        double load = route->strains[row].gamma, last = count ? strains[count - 1].gamma : 0;
        if (load == last)
            continue;
        if (count > 0 && (load - last) * (last - from) > 0)
            count--;
        else
            from = last;
        strains = memory_resize(strains, count + 1, sizeof *strains);
        strains[count++] = (Strain){.gamma = load};
    }
    return (Route){route->theory, route->crystal, strains, count, .progress = progress};
}

static double peak_stress(const Trace *trace)
{
    TracePoint peak = {0};
    for (size_t i = 0; i < trace->count; i++)
        if (fabs(trace->points[i].load) > fabs(peak.load))
            peak = trace->points[i];
    return peak.stress;
}

static PassPlan plan_of(const Refiner *self, const Medium *medium, const Grid *grid,
                        double tolerance)
{
    double error = tolerance * self->hardening;
    double range =
        fmax(self->plastic_range, self->hardening / slip_elastic_modulus(&medium->systems));
    return (PassPlan){
        medium,
        grid,
        {0.01 * error, self->flow_stress + self->hardening, self->route->progress},
        {self->looseness * (self->route->stress_only ? 2 : 6) * error,
         self->looseness * 1 * tolerance * range},
    };
}

static void measure_hardening(Refiner *self)
{
    double stress = peak_stress(&self->trace);
    self->hardening = hardening_of(self->route->theory, &self->route->crystal,
                                   stress - self->bulk_stress, stress);
}

static bool find_bulk_stress(Refiner *self, Status *status)
{
    Route bulk = self->turns;
    bulk.count = route_peak_row(&bulk) + 1;
    bulk.crystal.walls = WALLS_NONE;
    bulk.crystal.eta = bulk.crystal.ssd_recovery = 0;
    Medium medium;
    medium_init(&medium, bulk.theory, &bulk.crystal);
    Grid grid;
    spacing_build_grid(&medium, NULL, 1, &grid);
    PassPlan plan = plan_of(self, &medium, &grid, self->tolerance);
    bool done = pass_walk(&plan, &bulk, &(PassResults){.trace = &self->trace}, status);
    self->bulk_stress = peak_stress(&self->trace);
    grid_free(&grid);
    return done;
}

/* The largest at any step, so that it does not depend on the rows. */
static double difference(const Refiner *self, const double *one, const double *other)
{
    double largest = 0;
    for (size_t i = 0; i < self->trace.count; i++)
        largest = fmax(largest, fabs(one[i] - other[i]));
    return largest / self->hardening;
}

static bool estimate_errors(Refiner *self, Status *status)
{
    const Trace *trace = &self->trace;
    double *fine, *coarse, *hasty;
    double *block = memory_alloc_arrays((double **[]){&fine, &coarse, &hasty}, 3, trace->count);
    Grid half;
    grid_init(&half, self->grid.x, self->grid.cells, self->grid.cells > 1 ? 2 : 1);
    PassPlan plan = plan_of(self, &self->medium, &half, self->step_tolerance);
    for (size_t i = 0; i < trace->count; i++)
        fine[i] = coarse[i] = trace->points[i].stress;
    bool done = (self->grid.cells == 1 || pass_repeat(&plan, trace, false, coarse, status)) &&
                pass_repeat(&plan, trace, true, hasty, status);
    self->found.mesh_error = 1 * difference(self, fine, coarse);
    self->found.step_error = difference(self, coarse, hasty);
    grid_free(&half);
    free(block);
    return done;
}

static void move_to_mesh(Refiner *self, const Spacing *seen, double cells)
{
    Grid next;
    spacing_build_grid(&self->medium, seen, 2 * (size_t)ceil(cells / 2), &next);
    grid_free(&self->grid);
    self->grid = next;
}

/* The memory of a mesh grows with the square of the families. */
static double most_cells(const Refiner *self)
{
    return self->medium.families.count > 4 ? 4000 : 16000;
}

static double error_of(const Refiner *self)
{
    return self->found.mesh_error + self->found.step_error + 2 * 0.01 * self->tolerance;
}

/* Shortens the steps, and returns the next mesh's cells. While that mesh cannot be expected to meet
 * the tolerance, neither need its steps: they would only trace its own jerks. */
static double plan_round(Refiner *self)
{
    const Refinement *found = &self->found;
    double step_aim = 0.25 * self->tolerance;
    if (self->step_tolerance == self->tolerance && found->step_error > step_aim)
        self->looseness *= fmax(0.1, fmin(0.5, step_aim / found->step_error));
    double mesh_aim = 0.8 * self->tolerance - fmin(step_aim, found->step_error);
    double excess = found->mesh_error / mesh_aim, cells = (double)self->grid.cells;
    double wanted = excess > 1 ? fmax(1.3, pow(excess, 0.65)) : 1;
    double factor = fmin(fmin(wanted, 4), most_cells(self) / cells);
    self->step_tolerance = self->tolerance;
    if (wanted > 1.5 * factor && cells * factor < most_cells(self))
        self->step_tolerance *= fmin(wanted / factor, 10);
    return cells * factor;
}

static bool is_finished(const Refiner *self, int round)
{
    bool is_at_limit = (double)self->grid.cells >= most_cells(self) &&
                       self->found.mesh_error > self->found.step_error;
    return round == MAX_ROUNDS || (self->step_tolerance == self->tolerance &&
                                   (error_of(self) <= self->tolerance || is_at_limit));
}

/* Round 0 only finds H, and where the slip varies. */
static bool walk_round(Refiner *self, int round, bool *finished, Status *status)
{
    Spacing seen;
    spacing_init(&seen, &self->grid);
    PassPlan plan = plan_of(self, &self->medium, &self->grid, self->step_tolerance);
    bool done = pass_walk(&plan, &self->turns,
                          &(PassResults){.trace = &self->trace, .spacing = &seen}, status);
    if (done)
        measure_hardening(self);
    done = done && (round == 0 || estimate_errors(self, status));
    *finished = round > 0 && is_finished(self, round);
    if (done && !*finished) {
        double cells = plan_round(self);
        if (self->grid.cells > 1)
            move_to_mesh(self, &seen, round == 0 ? SECOND_CELLS : cells);
    }
    spacing_free(&seen);
    return done;
}

static bool refine(Refiner *self, Status *status)
{
    bool finished = false;
    self->step_tolerance = 0.03;
    for (int round = 0; !finished; round++)
        if (!walk_round(self, round, &finished, status))
            return false;
    return true;
}

/* The trace and the route run along the same legs. */
static void interpolate(const Trace *trace, const Route *route, Curve *curve)
{
    TracePoint from = {0};
    size_t next = 0;
    double last = 0;
    for (size_t row = 0; row < route->count; row++) {
        double load = route->strains[row].gamma, way = load - last;
        while (next + 1 < trace->count && ((trace->points[next].load - from.load) * way < 0 ||
                                           (load - trace->points[next].load) * way > 0))
            from = trace->points[next++];
        TracePoint to = trace->points[next];
        curve->steps[row].stress =
            to.stress + (from.stress - to.stress) * (load - to.load) / (from.load - to.load);
        curve->steps[row].layer_stress = NAN;
        last = load;
    }
}

static bool walk_rows(Refiner *self, Curve *curve, Status *status)
{
    PassPlan plan = plan_of(self, &self->medium, &self->grid, self->tolerance);
    Trace checked = self->trace;
    self->trace = (Trace){0};
    PassResults results = {.trace = &self->trace, .curve = curve};
    bool done = pass_walk(&plan, self->route, &results, status);
    self->found.step_error =
        fmax(self->found.step_error, trace_gap_at_turns(&checked, &self->trace) / self->hardening);
    free(checked.points);
    self->found.work_imbalance = curve->refinement.work_imbalance;
    return done;
}

static bool solve(Refiner *self, Curve *curve, Status *status)
{
    const Route *route = self->route;
    YieldStrain yield = theory_yield_strain(route->theory, &route->crystal);
    double peak = route->count ? fabs(route->strains[curve->peak_row].gamma) : 0;
    bool slips = peak > yield.total;
    self->plastic_range = slips ? peak - yield.total : 0;
    double first = yield.modulus * fmax(fmin(peak, yield.total), 1e-6 * peak) + DBL_MIN;
    self->flow_stress = first;
    self->hardening = 1e-3 * first;
    spacing_build_grid(&self->medium, NULL, self->medium.families.held_count ? FIRST_CELLS : 1,
                       &self->grid);
    if (peak > 0 && !find_bulk_stress(self, status))
        return false;
    self->hardening =
        fmax(1e-3 * fmax(first, fabs(self->bulk_stress)), slips ? yield.modulus * yield.size : 0);
    self->trace.count = 0;
    if (slips && !refine(self, status))
        return false;
    if (route->stress_only && slips)
        interpolate(&self->trace, route, curve);
    else if (!walk_rows(self, curve, status))
        return false;
    curve->bulk_stress = self->bulk_stress;
    curve->hardening = slips ? self->hardening : 0;
    curve->error = slips ? error_of(self) : 0;
    curve->cells = slips && self->grid.cells > 1 ? self->grid.cells : 0;
    curve->refinement = self->found;
    curve->refinement.strain_steps = self->trace.count;
    return true;
}

bool coupled_solve(const Route *route, double tolerance, Curve *curve, Status *status)
{
    Progress silent = progress_silent(route->progress);
    Refiner *self = memory_alloc(1, sizeof *self);
    *self = (Refiner){.route = route,
                      .turns = route_of_turns(route, &silent),
                      .tolerance = tolerance,
                      .looseness = 1};
    medium_init(&self->medium, route->theory, &route->crystal);
    *curve = curve_start(route->theory, route->count, self->medium.systems.count);
    curve->peak_row = curve->history.row = route_peak_row(route);
    Status outcome = {0};
    bool done = solve(self, curve, &outcome);
    if (!done) {
        *status = outcome;
        if (status->code == STATUS_FAILED)
            status_prefix(status, "theory %s, ", theory_get(route->theory)->name);
        curve_free(curve);
    }
    free((void *)self->turns.strains);
    free(self->trace.points);
    grid_free(&self->grid);
    free(self);
    return done;
}
