#include "fit/slopes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The solver adapts its mesh, so its stresses jump by up to the tolerance as a parameter changes.
 * A difference must be taken over a step that is far larger. */
#define SHORTEST_STEP 5e-3
#define STEP_PER_TOLERANCE 50
#define LONGEST_STEP 0.15
#define RETRY_FACTOR 6
/* The second difference over the first, where the slopes to the two sides differ by half. */
#define ROUGH_BEND 0.25

typedef struct {
    Objective *objective;
    double x[PARAM_COUNT];
    const double *residuals;
    gsl_matrix *jacobian;
    bool is_rough[PARAM_COUNT];
} Differences;

static double first_step(const Objective *objective)
{
    if (!objective->is_jittery)
        return SHORTEST_STEP;
    return fmax(SHORTEST_STEP, fmin(LONGEST_STEP, STEP_PER_TOLERANCE * objective->tolerance));
}

double slopes_resolution(const Objective *objective)
{
    return objective->is_jittery ? 2e-3 : 1e-4;
}

static double within_bounds(const Objective *objective, size_t coordinate, double x)
{
    const Unknown *unknown = objective_unknown(objective, coordinate);
    return fmax(unknown->lowest, fmin(unknown->highest, x));
}

/* A side that could not be solved is replaced by the centre. */
static bool fill_column(Differences *self, size_t j, const Trial *below, const Trial *above)
{
    const double *centre = self->residuals;
    const double *low = below->residuals ? below->residuals : centre;
    const double *high = above->residuals ? above->residuals : centre;
    double back = below->residuals ? self->x[j] - below->x[j] : 0;
    double forth = above->residuals ? above->x[j] - self->x[j] : 0, span = back + forth;
    if (span <= 0)
        return false;
    double rise = 0, bend = 0;
    for (size_t i = 0; i < self->jacobian->size1; i++) {
        double change = high[i] - low[i];
        gsl_matrix_set(self->jacobian, i, j, change / span);
        rise += change * change;
        bend += pow(2 * (low[i] + change * back / span - centre[i]), 2);
    }
    self->is_rough[j] =
        sqrt(bend) > fmax(ROUGH_BEND * sqrt(rise), objective_noise(self->objective));
    return true;
}

/* Renews the columns that are still marked as rough. */
static bool differentiate(Differences *self, double step)
{
    Trial trials[2 * PARAM_COUNT];
    size_t coordinates[PARAM_COUNT], count = 0;
    for (size_t j = 0; j < self->objective->count; j++)
        if (self->is_rough[j])
            coordinates[count++] = j;
    for (size_t i = 0; i < 2 * count; i++) {
        size_t j = coordinates[i / 2];
        memcpy(trials[i].x, self->x, sizeof self->x);
        trials[i].x[j] = within_bounds(self->objective, j, self->x[j] + (i % 2 ? step : -step));
    }
    objective_try(self->objective, trials, 2 * count);
    bool filled = true;
    for (size_t i = 0; i < count; i++) {
        filled = fill_column(self, coordinates[i], &trials[2 * i], &trials[2 * i + 1]) && filled;
        free(trials[2 * i].residuals);
        free(trials[2 * i + 1].residuals);
    }
    return filled;
}

bool slopes_compute(Objective *objective, const double *x, const double *residuals,
                    gsl_matrix *jacobian, bool *is_rough)
{
    Differences self = {objective, .residuals = residuals, .jacobian = jacobian};
    for (size_t j = 0; j < objective->count; j++) {
        self.x[j] = within_bounds(objective, j, x[j]);
        self.is_rough[j] = true;
    }
    if (!differentiate(&self, first_step(objective)))
        return false;
    differentiate(&self, RETRY_FACTOR * first_step(objective)); /* else the first ones stand */
    if (is_rough)
        memcpy(is_rough, self.is_rough, objective->count * sizeof *is_rough);
    return !objective_cancelled(objective);
}
