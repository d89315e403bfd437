#include "fit/search.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_multifit_nlinear.h>
#include <gsl/gsl_qrng.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "fit/residuals.h"
#include "fit/slopes.h"
#include "fit/spectrum.h"

enum {
    MAX_ITERATIONS = 100,
    STAGNANT_ITERATIONS = 8,
    SCOUTS_PER_COORDINATE = 12,
    EXTRA_STARTS = 2,
    PATIENCE = 30,          /* times the effort of the last accepted point */
    LEAST_PATIENCE = 20000, /* for each leg, since that point may have been elastic */
};

/* A gain of this many residual variances moves the values by a tenth of a standard error. */
#define NEGLIGIBLE_GAIN 0.01
/* The residual of a step that is refused. GSL then tries a shorter one. */
#define REFUSED 1e100

/* Coordinates are logarithms, so lengths in them are factors. */
typedef struct {
    double scouting_radius, longest_step;
    double scouting_tolerance;
    double rough_tolerance; /* until the best start is known: several times quicker than the last */
} Tactics;

/* Far from plausible values the coupled solver can take a hundred times as long. */
static Tactics tactics_of(const Objective *objective)
{
    if (objective->is_jittery)
        return (Tactics){log(10), log(5), 3e-2, 5e-3};
    return (Tactics){log(100), log(30), 1e-3, 1e-3};
}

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
        near = near && fabs(x->data[j] - self->from[j]) <= tactics_of(self->objective).longest_step;
    bool solved = near && objective_residuals(self->objective, x->data, self->residuals);
    self->blocked = self->blocked || (near && !solved);
    for (size_t i = 0; i < f->size; i++)
        gsl_vector_set(f, i, solved ? self->residuals[i] : REFUSED);
    return objective_cancelled(self->objective) ? GSL_EFAILED : GSL_SUCCESS;
}

static void renew_patience(Objective *objective)
{
    size_t least = 0, usual = PATIENCE * objective->effort;
    for (size_t i = 0; i < objective->samples->count; i++)
        least += LEAST_PATIENCE * objective->samples->items[i].legs.count;
    objective->patience = usual > least ? usual : least;
}

/* GSL knows no bounds. A coordinate that presses on one gets a zero column, and so stays. */
static int differentiate(const gsl_vector *x, void *context, gsl_matrix *jacobian)
{
    Descent *self = context;
    renew_patience(self->objective);
    if (!slopes_compute(self->objective, x->data, self->residuals, jacobian, NULL))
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

/* Whether a gain is under that many residual variances, or may be the solver's jitter. */
static bool is_within(const Objective *objective, double gain, double cost, double variances)
{
    double noise = objective_noise(objective);
    return gain <= variances * (cost / (double)objective->samples->point_count + noise * noise) +
                       (objective->is_jittery ? objective_solver_cost(objective) : 0);
}

static bool is_stationary(const Objective *objective, gsl_multifit_nlinear_workspace *workspace,
                          double cost)
{
    Spectrum spectrum;
    spectrum_compute(&spectrum, gsl_multifit_nlinear_jac(workspace), objective_noise(objective),
                     slopes_resolution(objective));
    double gain = spectrum_gain(&spectrum, gsl_multifit_nlinear_residual(workspace)->data);
    spectrum_free(&spectrum);
    return is_within(objective, gain, cost, NEGLIGIBLE_GAIN);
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
             is_within(objective, costs[i - STAGNANT_ITERATIONS] - costs[i], costs[i],
                       NEGLIGIBLE_GAIN)))
            return self->blocked ? SEARCH_BLOCKED : SEARCH_CONVERGED;
        self->blocked = false;
        int code = gsl_multifit_nlinear_iterate(workspace);
        if (code != GSL_SUCCESS) /* ENOPROG: no step, however short, leads downhill */
            return code == GSL_ENOPROG && !self->blocked ? SEARCH_CONVERGED : SEARCH_BLOCKED;
        gsl_vector_memcpy(&x.vector, gsl_multifit_nlinear_position(workspace));
        point->cost = objective_cost(objective, self->residuals);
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
    point->cost = solved ? objective_cost(self->objective, self->residuals) : INFINITY;
}

/* Points spread evenly around the start, within the bounds and the usual ranges. The caller frees
 * them. */
static Trial *spread_scouts(const Objective *objective, const double *start, size_t count)
{
    Trial *scouts = memory_alloc(count, sizeof *scouts);
    double radius = tactics_of(objective).scouting_radius;
    gsl_qrng *sequence = gsl_qrng_alloc(gsl_qrng_halton, (unsigned)objective->count);
    for (Trial *scout = scouts; scout < scouts + count; scout++) {
        gsl_qrng_get(sequence, scout->x);
        for (size_t j = 0; j < objective->count; j++) {
            const Unknown *unknown = objective_unknown(objective, j);
            const Parameter *row = parameter_get(unknown->id);
            double low = unknown_coordinate(unknown, unknown_clamp(unknown, row->usual_min));
            double high = unknown_coordinate(unknown, unknown_clamp(unknown, row->usual_max));
            double from = fmin(start[j], fmax(low, start[j] - radius));
            double to = fmax(start[j], fmin(high, start[j] + radius));
            scout->x[j] = from + (to - from) * scout->x[j];
        }
    }
    gsl_qrng_free(sequence);
    return scouts;
}

/* The best of them, the best first. They get a fit out of places with no slope at all, as where
 * the crystal never yields. */
static void scout(Objective *objective, const double *start, Optimum best[EXTRA_STARTS])
{
    size_t count = SCOUTS_PER_COORDINATE * objective->count;
    for (size_t i = 0; i < EXTRA_STARTS; i++)
        best[i] = (Optimum){.cost = INFINITY};
    Trial *scouts = spread_scouts(objective, start, count);
    double tolerance = objective->tolerance;
    objective->tolerance = tactics_of(objective).scouting_tolerance;
    objective_try(objective, scouts, count);
    objective->tolerance = tolerance;
    for (Trial *scout = scouts; scout < scouts + count; scout++) {
        Optimum point = {.cost = scout->residuals ? objective_cost(objective, scout->residuals)
                                                  : INFINITY};
        memcpy(point.x, scout->x, sizeof point.x);
        for (size_t i = 0; i < EXTRA_STARTS; i++)
            if (point.cost < best[i].cost) {
                Optimum displaced = best[i];
                best[i] = point;
                point = displaced;
            }
        free(scout->residuals);
    }
    free(scouts);
}

/* A later start must be better by a residual variance, so that values which the data leaves open
 * stay near those that the user gave. */
static bool is_better(const Objective *objective, const Optimum *point, const Optimum *best)
{
    double gain = best->cost - point->cost;
    if (point->outcome == SEARCH_CONVERGED && best->outcome != SEARCH_CONVERGED)
        return gain >= 0;
    return !is_within(objective, gain, point->cost, 1);
}

static bool announce(Objective *objective, size_t done)
{
    return !objective_cancelled(objective) &&
           progress_report(objective->progress, theory_get(objective->theory)->name, done,
                           EXTRA_STARTS + 2, &objective->status);
}

/* Where solving is dear, other starts are not worth trying once only noise is left. */
static bool is_good_enough(Descent *self, Optimum *point)
{
    if (!self->objective->is_jittery || point->outcome != SEARCH_CONVERGED)
        return false;
    measure(self, point);
    return isfinite(point->cost) &&
           residuals_judge(self->objective, self->residuals).is_plainly_noise;
}

/* Replaces `best`, the given start, by the best of the minima that it and the scouts lead to. */
static void explore(Descent *self, Optimum *best)
{
    Objective *objective = self->objective;
    double tolerance = objective->tolerance;
    objective->tolerance = tactics_of(objective).rough_tolerance;
    Optimum given = *best, starts[EXTRA_STARTS];
    measure(self, best);
    renew_patience(objective);
    if (isfinite(best->cost) && announce(objective, 0))
        descend(self, best);
    for (size_t i = 0;
         i < EXTRA_STARTS && !is_good_enough(self, best) && announce(objective, i + 1); i++) {
        if (i == 0)
            scout(objective, given.x, starts);
        if (!isfinite(starts[i].cost))
            break;
        measure(self, &starts[i]);
        if (!isfinite(starts[i].cost))
            continue;
        descend(self, &starts[i]);
        if (is_better(objective, &starts[i], best))
            *best = starts[i];
    }
    objective->tolerance = tolerance;
    objective->patience = 0;
    announce(objective, EXTRA_STARTS + 1);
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
    objective->patience = 0;
    free(descent.residuals);
    return isfinite(best->cost) && announce(objective, EXTRA_STARTS + 2);
}
