#include "fit/spectrum.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>

void spectrum_compute(Spectrum *self, const gsl_matrix *jacobian, double negligible)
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
}

void spectrum_free(Spectrum *self)
{
    gsl_matrix_free(self->u);
    gsl_matrix_free(self->v);
}

double spectrum_gain(const Spectrum *self, const double *residuals)
{
    double gain = 0;
    for (size_t j = 0; j < self->u->size2 && self->singular[j] > SPECTRUM_RESOLUTION; j++) {
        double along = 0;
        for (size_t i = 0; i < self->u->size1; i++)
            along += gsl_matrix_get(self->u, i, j) * residuals[i];
        gain += along * along;
    }
    return gain;
}
