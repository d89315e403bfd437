#include "solver/relaxation/ladder.h"

#include <float.h>

#include "solver/relaxation/certificate.h"
#include "solver/relaxation/observe.h"

/* Coarsening stops before the layer has fewer cells than this, but not before three levels. */
static const double COARSEST_LAYER_CELLS = 12;

static size_t count_levels(double layer_cells)
{
    size_t count = 3;
    while (count < LADDER_MAX_LEVELS && ldexp(COARSEST_LAYER_CELLS, (int)count) <= layer_cells)
        count++;
    return count;
}

void ladder_init(Ladder *self, const Law *law, const MeshPlan *plan, double layer, double tolerance)
{
    double precision = fmin(fmax(1e-3 * tolerance, 1e-11), 1e-7);
    *self = (Ladder){.law = *law, .allowance = 100 * precision};
    self->level_count = count_levels(mesh_plan_cells(plan, layer));
    size_t multiple = (size_t)1 << (self->level_count - 1);
    size_t coarsest = (size_t)fmax(2, ceil(mesh_plan_cells(plan, plan->reach) / (double)multiple));

    mesh_build(&self->levels[0].mesh, plan, coarsest * multiple);
    for (size_t i = 1; i < self->level_count; i++)
        mesh_coarsen(&self->levels[i].mesh, &self->levels[i - 1].mesh);
    for (size_t i = 0; i < self->level_count; i++)
        level_init(&self->levels[i], &self->law, precision);
    state_init(&self->before, &self->levels[0].mesh);
}

void ladder_free(Ladder *self)
{
    for (size_t i = 0; i < self->level_count; i++)
        level_free(&self->levels[i]);
    state_free(&self->before);
}

static double mean_slip(const Level *level)
{
    const State *state = &level->past[0];
    return state->slip[state->cells] - observe_deficit(level->law, &level->mesh, state);
}

/* How far off the plateau's edge may be. Taylor hardening, or a plateau of few cells, makes the
 * edge sharper than a cell. All levels can share that error, so their differences may miss it. */
static double edge_doubt(const Law *law, const Level *level)
{
    const State *state = &level->past[0];
    size_t layer = state_layer_cells(state);
    double width = level->mesh.width[layer > 0 ? layer - 1 : 0];
    double sharpness = state->overstress * width / law->k;
    if (law->xi > 0)
        sharpness += law->xi * width / (4 * law->k * law->root_kappa + DBL_MIN);
    return (level->direction > 0 ? 0.25 : 0.5) * fmin(sharpness, 1) * width;
}

/* A displaced edge changes the plateau's overstress, as far as the layer's slope lets it. */
static double edge_error(const Law *law, const Equilibrium *reached, double doubt)
{
    double plateau = law->half_width - reached->thickness + doubt;
    double compliance = plateau * plateau / law->k + 1 / (reached->wall_density + DBL_MIN);
    return doubt / compliance * plateau / law->half_width;
}

/* At second order the finest level's error is a third of its difference from the next, and a
 * twelfth of the difference after that. Both are taken, with a margin, since one can vanish by
 * chance. */
static void record_errors(Ladder *self, double load, const Equilibrium *reached)
{
    const Level *finest = &self->levels[0];
    double fine = reached->plateau - reached->deficit;
    double middle = mean_slip(finest + 1), coarse = mean_slip(finest + 2);
    double error = fmax(fabs(fine - middle) / 2, fabs(middle - coarse) / 10);
    double unfelt = fabs(load - finest->past[0].load);
    if (state_layer_cells(&finest->past[0]) == 0) /* a layer thinner than the first cell */
        unfelt += load * reached->thickness * reached->thickness / (2 * self->law.k);

    LadderRecord *record = &self->record;
    record->mesh_error = fmax(record->mesh_error, error + unfelt);
    double doubt = edge_doubt(&self->law, finest);
    record->edge_error = fmax(record->edge_error, edge_error(&self->law, reached, doubt));
    record->thickness = fmax(record->thickness, reached->thickness);
    double coarser = observe_thickness(&self->law, &finest[1].past[0]);
    doubt = fmax(doubt, fabs(reached->thickness - coarser) / 3);
    record->thickness_error = fmax(record->thickness_error, doubt / (reached->thickness + doubt));
    record->hardening = fmax(record->hardening, load - fine);
    record->load = fmax(record->load, load);
}

static bool check(const Ladder *self, Equilibrium *reached, Status *status)
{
    const Level *finest = &self->levels[0];
    double rounding = 4 * DBL_EPSILON * self->record.load;
    Allowance allowance = {.slip = self->allowance * self->record.load,
                           .force = self->allowance * self->record.hardening + rounding};
    Certificate certificate = certify(&self->law, &finest->mesh, &self->before, &finest->past[0],
                                      finest->direction, allowance);
    reached->residual = certificate.residual;
    if (certificate.fault)
        return status_fail(status, "the relaxed state failed its check: %s", certificate.fault);
    return true;
}

static bool move(void *context, const Move *move, Equilibrium *reached, Status *status)
{
    Ladder *self = context;
    Level *finest = &self->levels[0];
    state_copy(&self->before, &finest->past[0]);
    if (move->history)
        flow_trace(&finest->flow, &self->before, move->load, move->direction, &finest->trial,
                   move->history);
    for (size_t i = self->level_count; i-- > 0;) {
        const Level *coarser = i + 1 < self->level_count ? &self->levels[i + 1] : NULL;
        if (!level_move(&self->levels[i], coarser, move->load, move->direction))
            return status_fail(status, "the relaxation did not converge");
    }

    *reached = observe(&self->law, &finest->mesh, &self->before, &finest->past[0]);
    reached->pseudo_steps = finest->pseudo_steps;
    if (finest->past[0].front > 0)
        reached->wall_density = self->wall_density;
    self->wall_density = reached->wall_density;
    record_errors(self, move->load, reached);
    return finest->pseudo_steps == 0 || check(self, reached, status);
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
