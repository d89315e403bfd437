/* What the residuals of a fit look like: noise, a wrong shape, or a few bad points. */
#ifndef CDT_FIT_RESIDUALS_H
#define CDT_FIT_RESIDUALS_H

#include <gsl/gsl_matrix.h>

#include "fit/objective.h"

typedef struct {
    double misfit; /* their RMS, in MPa */
    bool is_poor, is_systematic;
    bool is_plainly_noise; /* so that no other minimum can be much better */
} Quality;

Quality residuals_judge(const Objective *objective, const double *residuals);

enum {
    MOST_OUTLIERS = 20
};

/* A few points that stand far off the rest, and cause most of the misfit. */
typedef struct {
    size_t points[MOST_OUTLIERS]; /* among those of all samples, in rising order */
    size_t count;                 /* 0 if there are no such points */
    double share;                 /* of the sum of squares */
    Quality rest;                 /* of a linearised fit without them */
} Outliers;

/* `jacobian` is NULL if nothing was fitted. */
Outliers residuals_find_outliers(const Objective *objective, const double *residuals,
                                 const gsl_matrix *jacobian);

bool outliers_include(const Outliers *self, size_t point);

#endif
