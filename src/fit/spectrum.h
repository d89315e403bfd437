/* The singular value decomposition of a Jacobian whose columns are scaled to unit length. A small
 * singular value is a combination of parameters that the data hardly feels. */
#ifndef CDT_FIT_SPECTRUM_H
#define CDT_FIT_SPECTRUM_H

#include <gsl/gsl_matrix.h>

#include "input/parameter.h"

/* Below this, a singular value may be just the error of the finite differences. */
#define SPECTRUM_RESOLUTION 1e-4

typedef struct {
    gsl_matrix *u, *v;
    double singular[PARAM_COUNT];
    double lengths[PARAM_COUNT]; /* of the Jacobian's columns; 0 for those that were too short */
} Spectrum;

/* Columns no longer than `negligible` count as zero. */
void spectrum_compute(Spectrum *self, const gsl_matrix *jacobian, double negligible);
void spectrum_free(Spectrum *self);

/* How much of the residuals' sum of squares a Gauss-Newton step could still remove. */
double spectrum_gain(const Spectrum *self, const double *residuals);

#endif
