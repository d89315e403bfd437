#include "fit/objective.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* The solver adapts its mesh, so its stresses jump by up to the tolerance as a parameter
 * changes. A difference must be taken over a step that is far larger. */
#define LOOSEST_TOLERANCE 1e-4
#define DIFFERENCE_STEP 5e-3

/* A sample may have values of its own, so a member is read from its crystal. A row that says
 * nothing of how it enters the problem is taken to act. */
static bool row_differs(ParameterId id, const Sample *sample, const Setup *one, const Setup *other)
{
    const Parameter *row = parameter_get(id);
    Crystal a = sample_crystal(sample, one), b = sample_crystal(sample, other);
    if (row->member.exists)
        return *parameter_member(row, &a) != *parameter_member(row, &b);
    return !parameter_feeds_link(id) &&
           islessgreater(one->values[id].number, other->values[id].number);
}

/* Whether the theory sees any difference between two set-ups, in any sample. */
static bool differs(const Objective *self, const Setup *one, const Setup *other)
{
    bool found = one->scales.stress != other->scales.stress;
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        const Parameter *row = parameter_get(id);
        if (row->is_used_by && !row->is_used_by(theory_get(self->theory)))
            continue;
        for (size_t i = 0; i < self->samples->count && !found; i++)
            found = row_differs(id, &self->samples->items[i], one, other);
    }
    return found;
}

static void starting_values(const Unknowns *unknowns, double *values)
{
    for (size_t i = 0; i < unknowns->count; i++)
        values[i] = unknowns->items[i].start;
}

static bool acts(const Objective *self, size_t index, const Setup *start)
{
    const Unknown *unknown = &self->unknowns->items[index];
    double values[PARAM_COUNT], x = unknown_coordinate(unknown, unknown->start);
    starting_values(self->unknowns, values);
    values[index] = unknown_value(unknown, x + (x < unknown->highest ? 0.1 : -0.1));
    Setup changed;
    Status ignored;
    if (!unknowns_resolve(self->unknowns, values, &changed, &ignored))
        return true;
    bool found = differs(self, start, &changed);
    setup_free(&changed);
    return found;
}

void objective_init(Objective *self, const Unknowns *unknowns, const Samples *samples,
                    const Setup *setup, TheoryId theory, const Progress *progress)
{
    *self = (Objective){unknowns, samples, theory, progress,
                        .tolerance = fmin(setup->problem.tolerance, LOOSEST_TOLERANCE)};
    for (size_t i = 0; i < unknowns->count; i++)
        if (acts(self, i, setup))
            self->active[self->count++] = i;
}

const Unknown *objective_unknown(const Objective *self, size_t coordinate)
{
    return &self->unknowns->items[self->active[coordinate]];
}

void objective_values(const Objective *self, const double *x, double *values)
{
    starting_values(self->unknowns, values);
    for (size_t i = 0; i < self->count; i++)
        values[self->active[i]] = unknown_value(objective_unknown(self, i), x[i]);
}

bool objective_cancelled(const Objective *self)
{
    return self->status.code == STATUS_CANCELLED;
}

bool objective_residuals(Objective *self, const double *x, double *residuals)
{
    double values[PARAM_COUNT];
    objective_values(self, x, values);
    Setup setup;
    if (objective_cancelled(self) || !progress_poll(self->progress, &self->status) ||
        !unknowns_resolve(self->unknowns, values, &setup, &self->status))
        return false;
    Model model = {&setup, self->theory, self->tolerance, self->progress};
    Accuracy accuracy;
    bool solved = samples_predict(self->samples, &model, residuals, &accuracy, NULL, &self->status);
    for (size_t i = 0; solved && i < self->samples->point_count; i++)
        residuals[i] -= self->samples->stress_mpa[i];
    setup_free(&setup);
    return solved;
}

/* The residuals one step along a coordinate; at a bound or a failure, those at `x` itself.
 * Gives the step taken. */
static double probe(Objective *self, const double *x, const double *residuals, size_t coordinate,
                    double step, double *probed)
{
    const Unknown *unknown = objective_unknown(self, coordinate);
    double moved[PARAM_COUNT];
    memcpy(moved, x, self->count * sizeof *x);
    moved[coordinate] = fmax(unknown->lowest, fmin(unknown->highest, x[coordinate]));
    double from = moved[coordinate];
    moved[coordinate] += step;
    if (moved[coordinate] >= unknown->lowest && moved[coordinate] <= unknown->highest &&
        objective_residuals(self, moved, probed))
        return moved[coordinate] - from;
    memcpy(probed, residuals, self->samples->point_count * sizeof *probed);
    return 0;
}

bool objective_jacobian(Objective *self, const double *x, const double *residuals,
                        gsl_matrix *jacobian)
{
    size_t points = self->samples->point_count;
    double *above = memory_alloc(2 * points, sizeof *above), *below = above + points;
    double span = 1;
    for (size_t j = 0; j < self->count && span > 0; j++) {
        span = probe(self, x, residuals, j, DIFFERENCE_STEP, above);
        span -= probe(self, x, residuals, j, -DIFFERENCE_STEP, below);
        for (size_t i = 0; i < points && span > 0; i++)
            gsl_matrix_set(jacobian, i, j, (above[i] - below[i]) / span);
    }
    free(above);
    return span > 0 && !objective_cancelled(self);
}

double objective_noise(const Objective *self)
{
    return self->tolerance * samples_stress_level(self->samples);
}
