#include "solver/relaxation/ladder.h"

#include "base/memory.h"
#include "solver/relaxation/certificate.h"
#include "solver/relaxation/extrapolation.h"
#include "solver/relaxation/observe.h"

/* Coarsening stops before the layer has fewer cells than this, but not before three levels. */
static const double COARSEST_LAYER_CELLS = 20;

static size_t count_levels(double layer_cells)
{
    size_t count = 3;
    while (count < LADDER_MAX_LEVELS && ldexp(COARSEST_LAYER_CELLS, (int)count) <= layer_cells)
        count++;
    return count;
}

void ladder_init(Ladder *self, const Law *law, const MeshPlan *plan, double layer, double tolerance)
{
    double precision = fmin(fmax(2e-3 * tolerance, 1e-11), 2e-7);
    *self = (Ladder){
        .law = *law, .allowance = 50 * precision, .estimate.gain = extrapolation_gain(tolerance)};
    self->level_count = count_levels(mesh_plan_cells(plan, layer));
    size_t multiple = (size_t)1 << (self->level_count - 1);
    size_t coarsest = (size_t)fmax(2, ceil(mesh_plan_cells(plan, plan->reach) / (double)multiple));

    mesh_build(&self->levels[0].mesh, plan, coarsest * multiple);
    for (size_t i = 1; i < self->level_count; i++)
        mesh_coarsen(&self->levels[i].mesh, &self->levels[i - 1].mesh);
    for (size_t i = 0; i < self->level_count; i++)
        level_init(&self->levels[i], &self->law, precision, i > 0);
    for (size_t i = 0; i < COUNT_OF(self->before); i++)
        state_init(&self->before[i], &self->levels[i].mesh);
}

void ladder_free(Ladder *self)
{
    for (size_t i = 0; i < self->level_count; i++)
        level_free(&self->levels[i]);
    for (size_t i = 0; i < COUNT_OF(self->before); i++)
        state_free(&self->before[i]);
}

static bool check(Ladder *self, Equilibrium *reached, Status *status)
{
    Level *finest = &self->levels[0];
    Allowance allowance = {self->allowance, self->estimate.hardening, self->estimate.load};
    Certificate certificate = certify(&finest->flow.newton.scheme, self->before, &finest->past[0],
                                      finest->direction, allowance);
    reached->residual = certificate.residual;
    if (certificate.fault)
        return status_fail(status, "the relaxed state failed its check: %s", certificate.fault);
    return true;
}

static Equilibrium observe_level(const Ladder *self, size_t index, const Move *move)
{
    const Level *level = &self->levels[index];
    return observe(&level->flow.newton.scheme, &self->before[index], &level->past[0],
                   move->wants_energy);
}

static bool move(void *context, const Move *move, Equilibrium *reached, Status *status)
{
    Ladder *self = context;
    Level *finest = &self->levels[0];
    size_t observed = self->extrapolates ? 2 : 1;
    for (size_t i = 0; i < observed; i++)
        state_copy(&self->before[i], &self->levels[i].past[0]);
    if (move->history)
        flow_trace(&finest->flow, self->before, move->load, move->direction, &finest->trial,
                   move->history);
    for (size_t i = self->level_count; i-- > 0;) {
        const Level *coarser = i + 1 < self->level_count ? &self->levels[i + 1] : NULL;
        if (!level_move(&self->levels[i], coarser, move->load, move->direction))
            return status_fail(status, "the relaxation did not converge");
    }

    *reached = observe_level(self, 0, move);
    if (self->extrapolates)
        *reached = extrapolated_means(*reached, observe_level(self, 1, move));
    reached->pseudo_steps = finest->pseudo_steps;
    if (finest->past[0].front > 0)
        reached->wall_density = self->wall_density;
    self->wall_density = reached->wall_density;
    estimate_update(&self->estimate, self->levels, reached);
    return check(self, reached, status);
}

static void clear(void *context)
{
    Ladder *self = context;
    for (size_t i = 0; i < self->level_count; i++)
        level_clear(&self->levels[i]);
    self->wall_density = 0;
}

static void sample(const void *context, Profile *profile)
{
    const Ladder *self = context;
    const Level *finest = &self->levels[0];
    observe_profile(&self->law, &finest->mesh, &finest->past[0], self->wall_density, profile);
}

Stepper ladder_stepper(Ladder *self)
{
    return (Stepper){self, move, clear, sample};
}
