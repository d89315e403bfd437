#include "solver/relaxation/relaxation.h"

#include <float.h>
#include <stdlib.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "solver/relaxation/ladder.h"

enum {
    MAX_MESHES = 8,
    PILOT_STEPS = 4, /* each way */
};

/* A new mesh aims at this fraction of the tolerance. */
static const double AIM = 0.7;

typedef struct {
    Law law;
    double tolerance;
    MeshPlan plan;
    LadderRecord record; /* of the last walk */
} Refiner;

static bool walk_on_mesh(Refiner *self, const Route *route, Curve *curve, Status *status)
{
    double layer = self->record.thickness > 0 ? self->record.thickness : self->plan.reach;
    Ladder *ladder = memory_alloc(1, sizeof *ladder);
    ladder_init(ladder, &self->law, &self->plan, layer, self->tolerance);
    Stepper stepper = ladder_stepper(ladder);
    bool done = walk(route, &stepper, curve, status);
    if (done) {
        const LadderRecord *record = &ladder->record;
        double rounding = 2 * DBL_EPSILON * record->load;
        curve->error = (record->mesh_error + record->edge_error + rounding) / record->hardening;
        curve->cells = ladder->levels[0].mesh.cells;
        self->record = *record;
    }
    ladder_free(ladder);
    free(ladder);
    return done;
}

/* Plans the mesh that should meet the tolerance. False if the limit on cells leaves no room. */
static bool refine(Refiner *self)
{
    const LadderRecord *record = &self->record;
    MeshPlan *plan = &self->plan;
    double allowed = AIM * self->tolerance * record->hardening;
    plan->reach = fmin(self->law.half_width, 1.25 * record->thickness + plan->wall_scale);
    double cells_before = mesh_plan_cells(plan, plan->reach);

    /* The edge's error is of first order, and may take half of what is allowed. */
    double edge_factor = record->edge_error / (allowed / 2);
    double edge_density = mesh_plan_density(plan, record->thickness);
    double factor = sqrt(record->mesh_error / (allowed - fmin(record->edge_error, allowed / 2)));
    if (edge_factor > fmax(1, factor)) {
        plan->uniform += edge_density * (edge_factor - 1);
        factor = fmin(factor, 2); /* most of the levels' differences may have been the edge's */
    } else {
        factor = fmin(fmax(factor, 1), 16);
        plan->uniform *= factor;
    }
    plan->resolution *= fmax(factor, 1);

    double excess = mesh_plan_cells(plan, plan->reach) / (0.9 * LIMIT_CELLS);
    if (excess > 1) {
        plan->resolution /= excess;
        plan->uniform /= excess;
    }
    return mesh_plan_cells(plan, plan->reach) > 1.02 * cells_before;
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
    YieldStress yield = theory_yield_stress(route->theory, &route->crystal);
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
        if (!walk_on_mesh(self, &pilot, &curve, status))
            return false;
        bool is_close = curve.error <= 4 * self->tolerance;
        curve_free(&curve);
        if (!refine(self) || is_close)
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
        if (!walk_on_mesh(&refiner, route, curve, status))
            return false;
        if (curve->error <= tolerance || mesh == MAX_MESHES || !refine(&refiner))
            return true;
        curve_free(curve);
    }
}

bool relaxation_solve_on(const Route *route, const MeshPlan *plan, double tolerance, Curve *curve,
                         Status *status)
{
    Refiner refiner = {law_of(route->theory, &route->crystal), tolerance, *plan, {0}};
    return walk_on_mesh(&refiner, route, curve, status);
}
