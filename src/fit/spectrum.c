#include "fit/spectrum.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

#define SMALLEST_SINGULAR_VALUE 1e-7

void spectrum_compute(Spectrum *self, const gsl_matrix *jacobian, double negligible,
                      double resolution)
{
    size_t count = jacobian->size2;
    self->u = gsl_matrix_alloc(jacobian->size1, count);
    self->v = gsl_matrix_alloc(count, count);
    gsl_matrix_memcpy(self->u, jacobian);
    for (size_t j = 0; j < count; j++) {
        gsl_vector_view column = gsl_matrix_column(self->u, j);
        double length = gsl_blas_dnrm2(&column.vector);
        self->lengths[j] = length > negligible ? length : 0;
        gsl_vector_scale(&column.vector, length > negligible ? 1 / length : 0);
    }
    double work[PARAM_COUNT];
    gsl_vector_view singular = gsl_vector_view_array(self->singular, count);
    gsl_vector_view scratch = gsl_vector_view_array(work, count);
    /* If it fails, the data is taken to determine nothing. */
    if (gsl_linalg_SV_decomp(self->u, self->v, &singular.vector, &scratch.vector) != GSL_SUCCESS) {
        gsl_vector_set_zero(&singular.vector);
        gsl_matrix_set_zero(self->u);
        gsl_matrix_set_identity(self->v);
    }
    for (self->rank = 0; self->rank < count && self->singular[self->rank] > resolution;)
        self->rank++;
}

void spectrum_free(Spectrum *self)
{
    gsl_matrix_free(self->u);
    gsl_matrix_free(self->v);
}

static double along(const Spectrum *self, size_t j, const double *residuals)
{
    double sum = 0;
    for (size_t i = 0; i < self->u->size1; i++)
        sum += gsl_matrix_get(self->u, i, j) * residuals[i];
    return sum;
}

double spectrum_gain(const Spectrum *self, const double *residuals)
{
    double gain = 0;
    for (size_t j = 0; j < self->rank; j++)
        gain += pow(along(self, j, residuals), 2);
    return gain;
}

void spectrum_remove_gain(const Spectrum *self, double *residuals)
{
    for (size_t j = 0; j < self->rank; j++) {
        double amount = along(self, j, residuals);
        for (size_t i = 0; i < self->u->size1; i++)
            residuals[i] -= amount * gsl_matrix_get(self->u, i, j);
    }
}

double spectrum_inverse(const Spectrum *self, size_t coordinate, size_t j)
{
    return gsl_matrix_get(self->v, coordinate, j) /
           fmax(self->singular[j], SMALLEST_SINGULAR_VALUE);
}
