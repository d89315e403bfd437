#include "fit/theory_fit.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "fit/slopes.h"

/* The factor by which the other parameters widen one's standard error, where it is called
 * inseparable from them. */
#define INSEPARABLE_INFLATION 50
#define TIED_CORRELATION 0.99
#define TIED_FRICTION_CORRELATION 0.9

enum {
    VALUE_DIGITS = 7
};

/* (JᵀJ)⁻¹ for columns of unit length. */
static double inverse_entry(const Spectrum *spectrum, size_t a, size_t b)
{
    double sum = 0;
    for (size_t j = 0; j < spectrum->v->size2; j++)
        sum += spectrum_inverse(spectrum, a, j) * spectrum_inverse(spectrum, b, j);
    return sum;
}

static void set_spread(Fitted *self, const Unknown *unknown, double x, Spread spread)
{
    double slope = unknown_slope(unknown, x);
    self->error = spread.error * slope;
    self->low = unknown_clamp(unknown, self->value - spread.half_width * slope);
    self->high = unknown_clamp(unknown, self->value + spread.half_width * slope);
}

static void judge_parameter(TheoryFit *fit, const Objective *objective, size_t a, bool is_rough)
{
    Fitted *self = &fit->parameters[objective->active[a]];
    const Unknown *unknown = objective_unknown(objective, a);
    const Spectrum *spectrum = &fit->uncertainty.spectrum;
    self->at_bound = self->value <= unknown->min || self->value >= unknown->max;
    if (spectrum->lengths[a] == 0 || is_rough) {
        self->standing = self->at_bound ? STANDING_AT_BOUND
                         : is_rough     ? STANDING_ROUGH
                                        : STANDING_UNFELT;
        return;
    }
    double inflation = sqrt(inverse_entry(spectrum, a, a));
    /* Beyond that, the error would be one of the slopes' own errors. */
    if (inflation <= 0.1 / slopes_resolution(objective) && !self->at_bound)
        set_spread(self, unknown, fit->optimum.x[a],
                   uncertainty_of_coordinate(&fit->uncertainty, a));
    if (inflation > INSEPARABLE_INFLATION)
        self->standing = STANDING_INSEPARABLE;
    else if (self->at_bound)
        self->standing = STANDING_AT_BOUND;
    else if (self->error > 0.5 * (unknown->is_linear ? unknown->scale : self->value))
        self->standing = STANDING_LOOSE;
    else
        self->standing = STANDING_DETERMINED;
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

static void judge_parameters(TheoryFit *self, const Objective *objective, const bool *is_rough)
{
    const Spectrum *spectrum = &self->uncertainty.spectrum;
    for (size_t a = 0; a < objective->count; a++) {
        judge_parameter(self, objective, a, is_rough[a]);
        for (size_t b = 0; b < objective->count; b++)
            if (spectrum->lengths[a] > 0 && spectrum->lengths[b] > 0)
                self->correlations[objective->active[a]][objective->active[b]] =
                    inverse_entry(spectrum, a, b) /
                    sqrt(inverse_entry(spectrum, a, a) * inverse_entry(spectrum, b, b));
    }
    judge_pairs(self, objective->unknowns);
}

static void fill_band(const TheoryFit *self, const Samples *at, const gsl_matrix *jacobian,
                      double *band)
{
    for (const Sample *sample = at->items; sample < at->items + at->count; sample++) {
        double factor = at->stress_mpa ? sqrt(samples_relative_weight(at, sample)) : 1;
        for (size_t i = sample->first; i < sample->first + sample->curve.count; i++) {
            const double *slopes = gsl_matrix_const_ptr(jacobian, i, 0);
            band[i] = uncertainty_of_stress(&self->uncertainty, slopes).half_width / factor;
        }
    }
}

static bool linearise(TheoryFit *self, Objective *objective, const double *residuals)
{
    const Samples *samples = objective->samples;
    gsl_matrix *jacobian = gsl_matrix_alloc(samples->point_count, objective->count);
    bool is_rough[PARAM_COUNT];
    bool solved = slopes_compute(objective, self->optimum.x, residuals, jacobian, is_rough);
    if (solved) {
        Spectrum spectrum;
        spectrum_compute(&spectrum, jacobian, objective_noise(objective),
                         slopes_resolution(objective));
        uncertainty_init(&self->uncertainty, spectrum, samples, residuals,
                         self->quality.is_systematic);
        self->uncertainty.known_variance = objective_solver_cost(objective);
        judge_parameters(self, objective, is_rough);
        fill_band(self, samples, jacobian, self->band);
        self->outliers = residuals_find_outliers(objective, residuals, jacobian);
    }
    gsl_matrix_free(jacobian);
    return solved;
}

static void take_optimum(TheoryFit *self, const Objective *objective)
{
    double values[PARAM_COUNT];
    objective_values(objective, self->optimum.x, values);
    for (size_t j = 0; j < objective->count; j++) {
        const Unknown *unknown = objective_unknown(objective, j);
        double *value = &values[objective->active[j]];
        if (*value > unknown->min && *value < unknown->max)
            *value = unknown_clamp(unknown, strtod(number_short(*value, VALUE_DIGITS).text, NULL));
    }
    for (size_t a = 0; a < objective->unknowns->count; a++) {
        self->parameters[a] = (Fitted){values[a], NAN, NAN, NAN, STANDING_UNUSED, false};
        for (size_t b = 0; b < objective->unknowns->count; b++)
            self->correlations[a][b] = NAN;
    }
    /* The noise's variance is a parameter too. It is never less than the solver's own error, or
     * data without noise would decide by that. */
    double n = (double)objective->samples->point_count, p = (double)objective->count + 1;
    double variance = fmax(self->optimum.cost / n, pow(objective_noise(objective), 2));
    self->criterion = n * log(variance) + 2 * p * n / (n - p - 1);
}

bool theory_fit_compute(TheoryFit *self, Objective *objective)
{
    size_t points = objective->samples->point_count;
    *self = (TheoryFit){objective->theory, .parameter_count = objective->count,
                        .band = memory_alloc(points, sizeof(double))};
    if (!search_minimise(objective, &self->optimum))
        return false;
    take_optimum(self, objective);
    double *residuals = memory_alloc(points, sizeof *residuals);
    bool judged = objective_residuals(objective, self->optimum.x, residuals);
    if (judged)
        self->quality = residuals_judge(objective, residuals);
    if (judged && objective->count == 0)
        self->outliers = residuals_find_outliers(objective, residuals, NULL);
    judged = judged && (objective->count == 0 || linearise(self, objective, residuals));
    free(residuals);
    return judged;
}

void theory_fit_free(TheoryFit *self)
{
    uncertainty_free(&self->uncertainty);
    free(self->band);
}

bool theory_fit_band(const TheoryFit *self, const Objective *objective, const Samples *at,
                     double *band, Status *status)
{
    if (objective->count == 0)
        return true;
    Objective elsewhere = *objective;
    elsewhere.samples = at;
    elsewhere.jobs = 1;
    gsl_matrix *jacobian = gsl_matrix_alloc(at->point_count, objective->count);
    bool solved = objective_residuals(&elsewhere, self->optimum.x, band) &&
                  slopes_compute(&elsewhere, self->optimum.x, band, jacobian, NULL);
    if (solved)
        fill_band(self, at, jacobian, band);
    else
        *status = elsewhere.status;
    gsl_matrix_free(jacobian);
    return solved;
}
