/* The singular value decomposition of a Jacobian whose columns are scaled to unit length. A small
 * singular value is a combination of parameters that the data hardly feels. */
#ifndef CDT_FIT_SPECTRUM_H
#define CDT_FIT_SPECTRUM_H

#include <gsl/gsl_matrix.h>

#include "input/parameter.h"

typedef struct {
    gsl_matrix *u, *v;
    double singular[PARAM_COUNT];
    double lengths[PARAM_COUNT]; /* of the Jacobian's columns; 0 for those that were too short */
    size_t rank;                 /* how many singular values are resolved */
} Spectrum;

/* Columns no longer than `negligible` count as zero, as do singular values up to `resolution`. */
void spectrum_compute(Spectrum *self, const gsl_matrix *jacobian, double negligible,
                      double resolution);
void spectrum_free(Spectrum *self);

/* How much of the residuals' sum of squares a Gauss-Newton step could still remove. */
double spectrum_gain(const Spectrum *self, const double *residuals);

/* Leaves what that step would leave of them. */
void spectrum_remove_gain(const Spectrum *self, double *residuals);

/* An entry of V S⁻¹, kept finite. */
double spectrum_inverse(const Spectrum *self, size_t coordinate, size_t j);

#endif
