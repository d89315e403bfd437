#include "solver/relaxation/relaxation.h"

#include <stdlib.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "solver/relaxation/ladder.h"

enum {
    MAX_MESHES = 12,
    PILOT_STEPS = 4, /* each way */
};

/* A new mesh aims at this fraction of the tolerance. */
static const double AIM = 0.8;
/* The stress hardly feels the layer's thin tail, so its thickness has an aim of its own. */
static const double THICKNESS_AIM = 5e-3, THICKNESS_CELLS = 1500;
static const double MAX_CELL_FACTOR = 3;
static const double LEAST_CELLS = 64;

typedef struct {
    Law law;
    double tolerance;
    MeshPlan plan;
    ErrorEstimate estimate; /* of the last walk */
    bool extrapolates;      /* in the next */
} Refiner;

static bool walk_on_mesh(Refiner *self, const Route *route, Curve *curve, Status *status)
{
    double layer = self->estimate.thickness > 0 ? self->estimate.thickness : self->plan.reach;
    Ladder *ladder = memory_alloc(1, sizeof *ladder);
    ladder_init(ladder, &self->law, &self->plan, layer, self->tolerance);
    ladder->extrapolates = self->extrapolates;
    Stepper stepper = ladder_stepper(ladder);
    bool done = walk(route, &stepper, curve, status);
    if (done) {
        const ErrorEstimate *estimate = &ladder->estimate;
        curve->error = estimate_relative_error(estimate, self->extrapolates);
        curve->cells = ladder->levels[0].mesh.cells;
        self->estimate = *estimate;
    }
    ladder_free(ladder);
    free(ladder);
    return done;
}

static void scale_within_limit(MeshPlan *plan, double factor)
{
    /* The ladder rounds the count up, by less than a tenth. */
    mesh_plan_scale(plan, fmin(factor, 0.9 * LIMIT_CELLS / mesh_plan_cells(plan, plan->reach)));
}

/* What one mesh fails on, such as a layer that outgrows it, is tried again on another. */
static bool walk_on_some_mesh(Refiner *self, const Route *route, Curve *curve, Status *status)
{
    Status first = {0};
    if (walk_on_mesh(self, route, curve, &first))
        return true;
    if (first.code == STATUS_CANCELLED) {
        *status = first;
        return false;
    }
    self->plan.reach = fmin(self->law.half_width, 4 * self->plan.reach);
    scale_within_limit(&self->plan, 1.3);
    return walk_on_mesh(self, route, curve, status);
}

/* The factor on the cells that should bring an error of second order down to `aim`. Far from it
 * the order is not yet to be trusted, so the factor is limited. */
static double cell_factor(double error, double aim)
{
    return fmin(fmax(sqrt(error / aim), 1), MAX_CELL_FACTOR);
}

/* Plans the next walk's mesh, and returns how many times finer it is. */
static double refine(Refiner *self, bool is_pilot)
{
    const ErrorEstimate *estimate = &self->estimate;
    MeshPlan *plan = &self->plan;
    plan->reach = fmin(self->law.half_width, 1.5 * estimate->thickness);
    double cells_before = mesh_plan_cells(plan, plan->reach);

    self->extrapolates = estimate_favours_extrapolation(estimate);
    StressError error = self->extrapolates ? estimate->extrapolated : estimate->plain;
    double aim = AIM * self->tolerance * estimate->hardening;
    double kink_aim = fmin(error.kink, aim / 2);
    double factor = cell_factor(error.mesh, aim - kink_aim);
    /* A kink's error is of first order, and only the cells around it matter. */
    double kink_factor = fmin(error.kink / (aim / 2), MAX_CELL_FACTOR);
    double kink_density = mesh_plan_density(plan, estimate->kink_place);
    double edge_density = mesh_plan_density(plan, estimate->thickness);
    double thickness_factor = fmin(estimate->thickness_error / THICKNESS_AIM, MAX_CELL_FACTOR);
    mesh_plan_scale(plan, factor);
    mesh_plan_add_at(plan, estimate->kink_place, kink_density * fmax(0, kink_factor - factor));
    if (is_pilot && thickness_factor > factor && cells_before < THICKNESS_CELLS)
        plan->wall += edge_density * estimate->thickness * (thickness_factor - factor);
    plan->uniform += fmax(0, LEAST_CELLS - mesh_plan_cells(plan, plan->reach)) / plan->reach;
    scale_within_limit(plan, 1);
    return mesh_plan_cells(plan, plan->reach) / cells_before;
}

static bool reverses(const Route *route)
{
    for (size_t row = 1; row < route->count; row++) {
        double from = route->strains[row - 1].gamma;
        if (from * (route->strains[row].gamma - from) < 0)
            return true;
    }
    return false;
}

/* Sizes the mesh in a few steps, up to the peak and back if the route ever turns. */
static bool run_pilot(Refiner *self, const Route *route, Status *status)
{
    YieldStrain yield = theory_yield_strain(route->theory, &route->crystal);
    double stride = (route_peak_load(route) - yield.size) / PILOT_STEPS;
    Strain strains[2 * PILOT_STEPS] = {0};
    for (size_t step = 1; step <= PILOT_STEPS; step++) {
        double load = yield.size + stride * (double)step;
        strains[step - 1].gamma = load + yield.friction;
        strains[2 * PILOT_STEPS - step].gamma = load - stride / 2 - yield.friction;
    }
    Progress silent = progress_silent(route->progress);
    Route pilot = {.theory = route->theory,
                   .crystal = route->crystal,
                   .strains = strains,
                   .count = reverses(route) ? 2 * PILOT_STEPS : PILOT_STEPS,
                   .stress_only = true,
                   .progress = &silent};

    for (int mesh = 0; mesh < MAX_MESHES; mesh++) {
        Curve curve;
        if (!walk_on_some_mesh(self, &pilot, &curve, status))
            return false;
        curve_free(&curve);
        if (refine(self, true) < 2.2)
            break;
    }
    return true;
}

bool relaxation_solve(const Route *route, double tolerance, Curve *curve, Status *status)
{
    double peak_load = route_peak_load(route);
    if (peak_load == 0)
        return walk(route, &(Stepper){0}, curve, status);

    Refiner refiner = {.law = law_of(route->theory, &route->crystal), .tolerance = tolerance};
    refiner.plan = mesh_plan_start(&refiner.law, peak_load);
    if (!run_pilot(&refiner, route, status))
        return false;
    for (int mesh = 1;; mesh++) {
        if (!walk_on_some_mesh(&refiner, route, curve, status))
            return false;
        if (curve->error <= tolerance || mesh == MAX_MESHES)
            return true;
        bool extrapolated = refiner.extrapolates;
        if (refine(&refiner, false) < 1.02 && refiner.extrapolates == extrapolated)
            return true;
        curve_free(curve);
    }
}

bool relaxation_solve_on(const Route *route, const MeshPlan *plan, double tolerance, Curve *curve,
                         Status *status)
{
    Refiner refiner = {
        .law = law_of(route->theory, &route->crystal), .tolerance = tolerance, .plan = *plan};
    return walk_on_mesh(&refiner, route, curve, status);
}
