#include "fit/theory_fit.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "fit/spectrum.h"

/* Misfits, as fractions of the measured stress: one that is poor, one that is poor if it is
 * systematic, and one too small to matter. */
#define POOR_MISFIT 0.05
#define POOR_SYSTEMATIC_MISFIT 0.02
#define TRIFLING_MISFIT 1e-3
/* The factors by which the other parameters widen one's standard error: where it is called
 * inseparable from them, and where the error is no longer known. */
#define INSEPARABLE_INFLATION 50
#define BOUNDLESS_INFLATION 1e3
#define TIED_CORRELATION 0.99
#define TIED_FRICTION_CORRELATION 0.9
#define SMALLEST_SINGULAR_VALUE 1e-7

enum {
    VALUE_DIGITS = 7
};

/* (JᵀJ)⁻¹ for columns of unit length. */
static double inverse_entry(const Spectrum *spectrum, size_t a, size_t b)
{
    double sum = 0;
    for (size_t j = 0; j < spectrum->v->size2; j++)
        sum += gsl_matrix_get(spectrum->v, a, j) * gsl_matrix_get(spectrum->v, b, j) /
               pow(fmax(spectrum->singular[j], SMALLEST_SINGULAR_VALUE), 2);
    return sum;
}

/* MacKinnon and White's HC3, which holds also where the noise grows with the stress. */
static double robust_variance(const Spectrum *spectrum, size_t a, const double *residuals)
{
    double variance = 0;
    for (size_t i = 0; i < spectrum->u->size1; i++) {
        double influence = 0, leverage = 0;
        for (size_t j = 0; j < spectrum->u->size2 && spectrum->singular[j] > SPECTRUM_RESOLUTION;
             j++) {
            double u = gsl_matrix_get(spectrum->u, i, j);
            influence += gsl_matrix_get(spectrum->v, a, j) * u / spectrum->singular[j];
            leverage += u * u;
        }
        variance += pow(influence * residuals[i] / fmax(1 - leverage, 0.1), 2);
    }
    return variance;
}

/* Never less than the solver's own error, or data without noise would decide by that. */
static double bounded_cost(const Objective *objective, double cost)
{
    return fmax(cost, (double)objective->samples->point_count * pow(objective_noise(objective), 2));
}

static void judge_parameter(Fitted *self, const Objective *objective, const Optimum *optimum,
                            const Spectrum *spectrum, const double *residuals, size_t a)
{
    const Unknown *unknown = objective_unknown(objective, a);
    self->at_bound = optimum->x[a] <= unknown->lowest || optimum->x[a] >= unknown->highest;
    if (spectrum->lengths[a] == 0) {
        self->standing = self->at_bound ? STANDING_AT_BOUND : STANDING_UNFELT;
        return;
    }
    double freedom = (double)(objective->samples->point_count - objective->count);
    double inflation = sqrt(inverse_entry(spectrum, a, a));
    double variance = fmax(bounded_cost(objective, optimum->cost) / freedom * inflation * inflation,
                           robust_variance(spectrum, a, residuals));
    if (inflation < BOUNDLESS_INFLATION && !self->at_bound)
        self->error = sqrt(variance) / spectrum->lengths[a] * unknown_slope(unknown, optimum->x[a]);
    if (inflation > INSEPARABLE_INFLATION)
        self->standing = STANDING_INSEPARABLE;
    else if (self->at_bound)
        self->standing = STANDING_AT_BOUND;
    else
        self->standing = self->error > 0.5 * self->value ? STANDING_LOOSE : STANDING_DETERMINED;
}

/* A strong correlation between two well determined values does no harm. But what tells the two
 * parts of the friction apart is so slight that any flaw in the theory outweighs it. */
static bool are_tied(const TheoryFit *self, const Unknowns *unknowns, size_t a, size_t b)
{
    double correlation = fabs(self->correlations[a][b]);
    if (unknown_is_friction(&unknowns->items[a]) && unknown_is_friction(&unknowns->items[b]))
        return correlation > TIED_FRICTION_CORRELATION;
    return correlation > TIED_CORRELATION && (self->parameters[a].standing != STANDING_DETERMINED ||
                                              self->parameters[b].standing != STANDING_DETERMINED);
}

static void judge_pairs(TheoryFit *self, const Unknowns *unknowns)
{
    for (size_t a = 0; a < unknowns->count; a++)
        for (size_t b = 0; b < a; b++)
            if (are_tied(self, unknowns, a, b))
                self->parameters[a].standing = self->parameters[b].standing = STANDING_INSEPARABLE;
}

static bool judge_parameters(TheoryFit *self, Objective *objective, const Optimum *optimum,
                             const double *residuals)
{
    gsl_matrix *jacobian = gsl_matrix_alloc(objective->samples->point_count, objective->count);
    if (!objective_jacobian(objective, optimum->x, residuals, jacobian)) {
        gsl_matrix_free(jacobian);
        return false;
    }
    Spectrum spectrum;
    spectrum_compute(&spectrum, jacobian, objective_noise(objective));
    for (size_t a = 0; a < objective->count; a++) {
        judge_parameter(&self->parameters[objective->active[a]], objective, optimum, &spectrum,
                        residuals, a);
        for (size_t b = 0; b < objective->count; b++)
            if (spectrum.lengths[a] > 0 && spectrum.lengths[b] > 0)
                self->correlations[objective->active[a]][objective->active[b]] =
                    inverse_entry(&spectrum, a, b) /
                    sqrt(inverse_entry(&spectrum, a, a) * inverse_entry(&spectrum, b, b));
    }
    judge_pairs(self, objective->unknowns);
    spectrum_free(&spectrum);
    gsl_matrix_free(jacobian);
    return true;
}

/* Residuals of noise alone are unrelated to their neighbours. Only their signs are compared, so
 * that a few large ones decide nothing; for noise the sum is 0 ± √pairs. */
static void judge_residuals(TheoryFit *self, const Objective *objective, const double *residuals)
{
    const Samples *samples = objective->samples;
    double sum = 0, pairs = 0;
    for (const Sample *sample = samples->items; sample < samples->items + samples->count; sample++)
        for (size_t i = sample->first + 1; i < sample->first + sample->curve.count; i++)
            if (residuals[i] * residuals[i - 1] != 0) {
                sum += residuals[i] * residuals[i - 1] > 0 ? 1 : -1;
                pairs++;
            }
    double level = samples_stress_level(samples);
    self->is_systematic =
        self->misfit > TRIFLING_MISFIT * level && sum > fmax(0.3 * pairs, 2.5 * sqrt(pairs));
    self->is_poor =
        self->misfit > (self->is_systematic ? POOR_SYSTEMATIC_MISFIT : POOR_MISFIT) * level;
}

static void take_optimum(TheoryFit *self, const Objective *objective, const Optimum *optimum)
{
    double values[PARAM_COUNT];
    objective_values(objective, optimum->x, values);
    for (size_t j = 0; j < objective->count; j++)
        values[objective->active[j]] =
            strtod(number_short(values[objective->active[j]], VALUE_DIGITS).text, NULL);
    *self = (TheoryFit){objective->theory, optimum->outcome, .parameter_count = objective->count};
    for (size_t a = 0; a < objective->unknowns->count; a++) {
        self->parameters[a] = (Fitted){values[a], NAN, STANDING_UNUSED, false};
        for (size_t b = 0; b < objective->unknowns->count; b++)
            self->correlations[a][b] = NAN;
    }
    /* The noise's variance is a parameter too. */
    double n = (double)objective->samples->point_count, p = (double)objective->count + 1;
    self->misfit = sqrt(optimum->cost / n);
    self->criterion = n * log(bounded_cost(objective, optimum->cost) / n) + 2 * p * n / (n - p - 1);
}

bool theory_fit_compute(TheoryFit *self, Objective *objective)
{
    Optimum optimum;
    if (!search_minimise(objective, &optimum))
        return false;
    take_optimum(self, objective, &optimum);
    double *residuals = memory_alloc(objective->samples->point_count, sizeof *residuals);
    bool judged = objective_residuals(objective, optimum.x, residuals) &&
                  (objective->count == 0 || judge_parameters(self, objective, &optimum, residuals));
    if (judged)
        judge_residuals(self, objective, residuals);
    free(residuals);
    return judged;
}
