#include "fit/uncertainty.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

enum {
    STRETCH_POINTS = 12
};

/* A stretch with fewer degrees of freedom borrows the rest from all residuals. */
#define LEAST_FREEDOM 2.0

static double leverage(const Spectrum *spectrum, size_t point)
{
    double sum = 0;
    for (size_t j = 0; j < spectrum->rank; j++)
        sum += pow(gsl_matrix_get(spectrum->u, point, j), 2);
    return sum;
}

/* Its variance is as yet the sum of squares. */
static void add_stretch(Uncertainty *self, const double *residuals, size_t first, size_t end)
{
    Stretch *stretch = MEMORY_APPEND(self->stretches, self->stretch_count);
    stretch->end = end;
    for (size_t i = first; i < end; i++) {
        stretch->variance += residuals[i] * residuals[i];
        stretch->freedom += 1 - leverage(&self->spectrum, i);
    }
}

void uncertainty_init(Uncertainty *self, Spectrum spectrum, const Samples *samples,
                      const double *residuals, bool is_systematic)
{
    *self = (Uncertainty){.spectrum = spectrum};
    for (const Sample *sample = samples->items; sample < samples->items + samples->count;
         sample++) {
        size_t count = sample->curve.count,
               parts = count < STRETCH_POINTS ? 1 : count / STRETCH_POINTS;
        for (size_t part = 0; part < parts; part++)
            add_stretch(self, residuals, sample->first + part * count / parts,
                        sample->first + (part + 1) * count / parts);
    }
    double mean = 0;
    for (size_t i = 0; i < self->stretch_count; i++)
        mean += self->stretches[i].variance / (double)(samples->point_count - spectrum.rank);
    for (size_t i = 0; i < self->stretch_count; i++) {
        Stretch *stretch = &self->stretches[i];
        double borrowed = fmax(0, LEAST_FREEDOM - stretch->freedom);
        stretch->freedom += borrowed;
        stretch->variance = fmax((stretch->variance + borrowed * mean) / stretch->freedom,
                                 is_systematic ? mean : 0);
    }
}

void uncertainty_free(Uncertainty *self)
{
    spectrum_free(&self->spectrum);
    free(self->stretches);
}

/* Through the first `rank` singular values. Student's t has Welch and Satterthwaite's degrees of
 * freedom, which are few if the result hangs on one stretch. */
static Spread propagate(const Uncertainty *self, const double *slopes, size_t rank)
{
    const Spectrum *spectrum = &self->spectrum;
    double along[PARAM_COUNT] = {0}, variance = 0, doubt = 0;
    for (size_t j = 0; j < rank; j++)
        for (size_t a = 0; a < spectrum->v->size1; a++)
            if (spectrum->lengths[a] > 0)
                along[j] += slopes[a] / spectrum->lengths[a] * spectrum_inverse(spectrum, a, j);
    for (size_t s = 0, i = 0; s < self->stretch_count; s++) {
        const Stretch *stretch = &self->stretches[s];
        double share = 0;
        for (; i < stretch->end; i++) {
            const double *u = gsl_matrix_const_ptr(spectrum->u, i, 0);
            double influence = 0;
            for (size_t j = 0; j < rank; j++)
                influence += u[j] * along[j];
            share += influence * influence;
        }
        variance += share * (stretch->variance + self->known_variance);
        doubt += pow(share * stretch->variance, 2) / stretch->freedom;
    }
    double freedom =
        fmin(variance * variance / doubt, (double)(spectrum->u->size1 - spectrum->rank));
    return (Spread){sqrt(variance), sqrt(variance) * gsl_cdf_tdist_Pinv(0.975, freedom)};
}

Spread uncertainty_of_coordinate(const Uncertainty *self, size_t coordinate)
{
    double slopes[PARAM_COUNT] = {0};
    slopes[coordinate] = 1;
    return propagate(self, slopes, self->spectrum.v->size2);
}

Spread uncertainty_of_stress(const Uncertainty *self, const double *slopes)
{
    return propagate(self, slopes, self->spectrum.rank);
}
