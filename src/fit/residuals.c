#include "fit/residuals.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "fit/slopes.h"
#include "fit/spectrum.h"

/* Misfits, as fractions of the measured stress: one that is poor, one that is poor if it is
 * systematic, and one too small to matter. */
#define POOR_MISFIT 0.05
#define POOR_SYSTEMATIC_MISFIT 0.03
#define TRIFLING_MISFIT 1e-3
/* An outlier's residual over its curve's median one; for normal noise that is 4 deviations. */
#define OUTLYING 6

/* Residuals of noise alone are unrelated to their neighbours. Only their signs are compared, so
 * that a few large ones decide nothing; for noise the sum is 0 ± √variance. */
Quality residuals_judge(const Objective *objective, const double *residuals)
{
    const Samples *samples = objective->samples;
    double sum = 0, pairs = 0, variance = 0, level = objective->level;
    for (const Sample *sample = samples->items; sample < samples->items + samples->count;
         sample++) {
        double weight = samples_relative_weight(samples, sample);
        for (size_t i = sample->first + 1; i < sample->first + sample->curve.count; i++)
            if (residuals[i] * residuals[i - 1] != 0) {
                sum += copysign(weight, residuals[i] * residuals[i - 1]);
                pairs += weight;
                variance += weight * weight;
            }
    }
    Quality self = {.misfit =
                        sqrt(objective_cost(objective, residuals) / (double)samples->point_count)};
    bool matters = self.misfit > fmax(TRIFLING_MISFIT * level, objective_noise(objective));
    self.is_systematic = matters && sum > fmax(0.3 * pairs, 2.5 * sqrt(variance));
    self.is_poor =
        self.misfit > (self.is_systematic ? POOR_SYSTEMATIC_MISFIT : POOR_MISFIT) * level;
    self.is_plainly_noise =
        !self.is_poor && (!matters || sum + sqrt(variance) < 0.4 * pairs) && !self.is_systematic;
    return self;
}

bool outliers_include(const Outliers *self, size_t point)
{
    for (size_t i = 0; i < self->count; i++)
        if (self->points[i] == point)
            return true;
    return false;
}

/* For each point, the size of residual above which it is an outlier. The caller frees them. */
static double *outlying_sizes(const Objective *objective, const double *residuals)
{
    const Samples *samples = objective->samples;
    double *sizes = memory_alloc(samples->point_count, sizeof *sizes);
    for (const Sample *sample = samples->items; sample < samples->items + samples->count;
         sample++) {
        double *own = sizes + sample->first;
        for (size_t i = 0; i < sample->curve.count; i++)
            own[i] = fabs(residuals[sample->first + i]);
        double median = gsl_stats_median(own, 1, sample->curve.count);
        for (size_t i = 0; i < sample->curve.count; i++)
            own[i] = OUTLYING * fmax(median, TRIFLING_MISFIT * objective->level);
    }
    return sizes;
}

/* Those far smaller than the worst are left: they may only be pulled off by it. */
static Outliers pick(const Objective *objective, const double *residuals)
{
    size_t count = objective->samples->point_count;
    size_t most = (size_t)fmin(MOST_OUTLIERS, fmax(2, 0.15 * (double)count));
    double *sizes = outlying_sizes(objective, residuals), worst = 0;
    for (size_t i = 0; i < count; i++)
        worst = fmax(worst, fabs(residuals[i]));
    Outliers self = {0};
    double cost = objective_cost(objective, residuals);
    bool are_few = true;
    for (size_t i = 0; i < count && are_few; i++)
        if (fabs(residuals[i]) > fmax(sizes[i], 0.2 * worst) && (are_few = self.count < most)) {
            self.points[self.count++] = i;
            self.share += residuals[i] * residuals[i] / cost;
        }
    free(sizes);
    return are_few && self.share > 0.5 ? self : (Outliers){0};
}

Outliers residuals_find_outliers(const Objective *objective, const double *residuals,
                                 const gsl_matrix *jacobian)
{
    Outliers self = pick(objective, residuals);
    if (self.count == 0)
        return self;
    double *rest = memory_copy(residuals, objective->samples->point_count, sizeof *rest);
    for (size_t i = 0; i < self.count; i++)
        rest[self.points[i]] = 0;
    if (jacobian) {
        gsl_matrix *kept = gsl_matrix_alloc(jacobian->size1, jacobian->size2);
        gsl_matrix_memcpy(kept, jacobian);
        for (size_t i = 0; i < self.count; i++)
            for (size_t j = 0; j < kept->size2; j++)
                gsl_matrix_set(kept, self.points[i], j, 0);
        Spectrum spectrum;
        spectrum_compute(&spectrum, kept, objective_noise(objective), slopes_resolution(objective));
        spectrum_remove_gain(&spectrum, rest);
        spectrum_free(&spectrum);
        gsl_matrix_free(kept);
    }
    self.rest = residuals_judge(objective, rest);
    free(rest);
    return self;
}
