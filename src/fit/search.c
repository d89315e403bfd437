#include "fit/search.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_multifit_nlinear.h>
#include <gsl/gsl_qrng.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "fit/spectrum.h"

enum {
    MAX_ITERATIONS = 100,
    STAGNANT_ITERATIONS = 8,
    SCOUTS_PER_COORDINATE = 12,
    EXTRA_STARTS = 2,
};

/* Coordinates are logarithms: scouts go a factor of 100 from the start, a step a factor of 30. */
#define SCOUTING_RADIUS 4.6
#define LONGEST_STEP 3.4
/* A gain of this many residual variances moves the values by a tenth of a standard error. */
#define NEGLIGIBLE_GAIN 0.01
/* The solver's, until the best start is known: several times quicker than the default. */
#define ROUGH_TOLERANCE 1e-3
/* The residual of a step that is refused. GSL then tries a shorter one. */
#define REFUSED 1e100

typedef struct {
    Objective *objective;
    double from[PARAM_COUNT]; /* the last accepted point */
    double *residuals;        /* at the last point that was tried */
    bool blocked;             /* the last point that was tried could not be solved */
} Descent;

static int evaluate(const gsl_vector *x, void *context, gsl_vector *f)
{
    Descent *self = context;
    bool near = true;
    for (size_t j = 0; j < x->size; j++)
        near = near && fabs(x->data[j] - self->from[j]) <= LONGEST_STEP;
    bool solved = near && objective_residuals(self->objective, x->data, self->residuals);
    self->blocked = self->blocked || (near && !solved);
    for (size_t i = 0; i < f->size; i++)
        gsl_vector_set(f, i, solved ? self->residuals[i] : REFUSED);
    return objective_cancelled(self->objective) ? GSL_EFAILED : GSL_SUCCESS;
}

/* GSL knows no bounds. A coordinate that presses on one gets a zero column, and so stays. */
static int differentiate(const gsl_vector *x, void *context, gsl_matrix *jacobian)
{
    Descent *self = context;
    if (!objective_jacobian(self->objective, x->data, self->residuals, jacobian))
        return GSL_EFAILED;
    gsl_vector_view residuals = gsl_vector_view_array(self->residuals, jacobian->size1);
    for (size_t j = 0; j < x->size; j++) {
        const Unknown *unknown = objective_unknown(self->objective, j);
        gsl_vector_view column = gsl_matrix_column(jacobian, j);
        double gradient;
        gsl_blas_ddot(&column.vector, &residuals.vector, &gradient);
        if (gradient > 0 ? x->data[j] <= unknown->lowest : x->data[j] >= unknown->highest)
            gsl_vector_set_zero(&column.vector);
    }
    return GSL_SUCCESS;
}

/* Whether any coordinate had to be moved. */
static bool project(const Objective *objective, double *x)
{
    bool moved = false;
    for (size_t j = 0; j < objective->count; j++) {
        const Unknown *unknown = objective_unknown(objective, j);
        moved = moved || x[j] < unknown->lowest || x[j] > unknown->highest;
        x[j] = fmax(unknown->lowest, fmin(unknown->highest, x[j]));
    }
    return moved;
}

static double sum_of_squares(const double *residuals, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += residuals[i] * residuals[i];
    return sum;
}

static bool is_negligible(const Objective *objective, double gain, double cost)
{
    double noise = objective_noise(objective);
    return gain <=
           NEGLIGIBLE_GAIN * (cost / (double)objective->samples->point_count + noise * noise);
}

static bool is_stationary(const Objective *objective, gsl_multifit_nlinear_workspace *workspace,
                          double cost)
{
    Spectrum spectrum;
    spectrum_compute(&spectrum, gsl_multifit_nlinear_jac(workspace), objective_noise(objective));
    double gain = spectrum_gain(&spectrum, gsl_multifit_nlinear_residual(workspace)->data);
    spectrum_free(&spectrum);
    return is_negligible(objective, gain, cost);
}

static SearchOutcome iterate(Descent *self, gsl_multifit_nlinear_workspace *workspace,
                             Optimum *point)
{
    Objective *objective = self->objective;
    gsl_multifit_nlinear_fdf functions = {.f = evaluate,
                                          .df = differentiate,
                                          .params = self,
                                          .n = objective->samples->point_count,
                                          .p = objective->count};
    gsl_vector_view x = gsl_vector_view_array(point->x, objective->count);
    double costs[MAX_ITERATIONS];
    bool restart = true;
    for (size_t i = 0; i < MAX_ITERATIONS; i++) {
        memcpy(self->from, point->x, sizeof self->from);
        if (restart && gsl_multifit_nlinear_init(&x.vector, &functions, workspace) != GSL_SUCCESS)
            return SEARCH_BLOCKED;
        costs[i] = point->cost;
        if (is_stationary(objective, workspace, point->cost) ||
            (i >= STAGNANT_ITERATIONS &&
             is_negligible(objective, costs[i - STAGNANT_ITERATIONS] - costs[i], costs[i])))
            return self->blocked ? SEARCH_BLOCKED : SEARCH_CONVERGED;
        self->blocked = false;
        int code = gsl_multifit_nlinear_iterate(workspace);
        if (code != GSL_SUCCESS) /* ENOPROG: no step, however short, leads downhill */
            return code == GSL_ENOPROG && !self->blocked ? SEARCH_CONVERGED : SEARCH_BLOCKED;
        gsl_vector_memcpy(&x.vector, gsl_multifit_nlinear_position(workspace));
        point->cost = sum_of_squares(self->residuals, functions.n);
        restart = project(objective, point->x);
    }
    return SEARCH_UNFINISHED;
}

static void descend(Descent *self, Optimum *point)
{
    gsl_multifit_nlinear_parameters settings = gsl_multifit_nlinear_default_parameters();
    /* The coordinates are alike already, and scaling would let the least felt ones run away. */
    settings.scale = gsl_multifit_nlinear_scale_levenberg;
    gsl_multifit_nlinear_workspace *workspace =
        gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &settings,
                                   self->objective->samples->point_count, self->objective->count);
    self->blocked = false;
    point->outcome = iterate(self, workspace, point);
    gsl_multifit_nlinear_free(workspace);
}

static void measure(Descent *self, Optimum *point)
{
    bool solved = objective_residuals(self->objective, point->x, self->residuals);
    point->cost =
        solved ? sum_of_squares(self->residuals, self->objective->samples->point_count) : INFINITY;
}

/* The best of some points spread evenly around the start, the best first. They get a fit out of
 * places with no slope at all, as where the crystal never yields. */
static void scout(Descent *self, const Optimum *start, Optimum best[EXTRA_STARTS])
{
    size_t count = self->objective->count;
    for (size_t i = 0; i < EXTRA_STARTS; i++)
        best[i].cost = INFINITY;
    gsl_qrng *sequence = gsl_qrng_alloc(gsl_qrng_halton, (unsigned)count);
    for (size_t n = 0; n < SCOUTS_PER_COORDINATE * count; n++) {
        Optimum point = {0};
        gsl_qrng_get(sequence, point.x);
        for (size_t j = 0; j < count; j++)
            point.x[j] = start->x[j] + SCOUTING_RADIUS * (2 * point.x[j] - 1);
        project(self->objective, point.x);
        measure(self, &point);
        for (size_t i = 0; i < EXTRA_STARTS; i++)
            if (point.cost < best[i].cost) {
                Optimum displaced = best[i];
                best[i] = point;
                point = displaced;
            }
    }
    gsl_qrng_free(sequence);
}

/* A later start must be better by a residual variance, so that values which the data leaves open
 * stay near those that the user gave. */
static bool is_better(const Objective *objective, const Optimum *point, const Optimum *best)
{
    double gain = NEGLIGIBLE_GAIN * (best->cost - point->cost);
    if (point->outcome == SEARCH_CONVERGED && best->outcome != SEARCH_CONVERGED)
        return gain >= 0;
    return !is_negligible(objective, gain, point->cost);
}

static bool announce(Objective *objective, size_t done)
{
    return !objective_cancelled(objective) &&
           progress_report(objective->progress, theory_get(objective->theory)->name, done,
                           EXTRA_STARTS + 2, &objective->status);
}

/* Replaces `best`, the given start, by the best of the minima that it and the scouts lead to. */
static void explore(Descent *self, Optimum *best)
{
    Objective *objective = self->objective;
    double tolerance = objective->tolerance;
    objective->tolerance = ROUGH_TOLERANCE;
    measure(self, best);
    Optimum starts[1 + EXTRA_STARTS] = {*best};
    scout(self, best, starts + 1);
    for (size_t i = 0; i < COUNT_OF(starts) && announce(objective, i + 1); i++) {
        if (!isfinite(starts[i].cost))
            continue;
        descend(self, &starts[i]);
        if (i == 0 || is_better(objective, &starts[i], best))
            *best = starts[i];
    }
    objective->tolerance = tolerance;
}

bool search_minimise(Objective *objective, Optimum *best)
{
    Descent descent = {objective,
                       .residuals = memory_alloc(objective->samples->point_count, sizeof(double))};
    *best = (Optimum){0};
    for (size_t j = 0; j < objective->count; j++) {
        const Unknown *unknown = objective_unknown(objective, j);
        best->x[j] = unknown_coordinate(unknown, unknown->start);
    }
    if (objective->count > 0)
        explore(&descent, best);
    measure(&descent, best);
    if (objective->count > 0 && isfinite(best->cost))
        descend(&descent, best);
    free(descent.residuals);
    return isfinite(best->cost) && announce(objective, EXTRA_STARTS + 2);
}
