/* The residuals' derivatives by the coordinates, from differences. */
#ifndef CDT_FIT_SLOPES_H
#define CDT_FIT_SLOPES_H

#include <gsl/gsl_matrix.h>

#include "fit/objective.h"

/* At `x`, where the residuals are `residuals`. `is_rough`, which may be NULL, marks the coordinates
 * whose slopes to the two sides disagree, over a short step and a long one: at a kink, or where the
 * effect is lost in the solver's error. False if some coordinate can be solved on neither side. */
bool slopes_compute(Objective *objective, const double *x, const double *residuals,
                    gsl_matrix *jacobian, bool *is_rough);

/* Below this, a singular value of them may be just their error. */
double slopes_resolution(const Objective *objective);

#endif
