/* One theory's residuals as a function of the coordinates of the unknowns that act in it. */
#ifndef CDT_FIT_OBJECTIVE_H
#define CDT_FIT_OBJECTIVE_H

#include <gsl/gsl_matrix.h>

#include "fit/unknowns.h"
#include "study/overlay/sample.h"

typedef struct {
    const Unknowns *unknowns;
    const Samples *samples;
    TheoryId theory;
    const Progress *progress;
    double tolerance;           /* of the solver */
    size_t active[PARAM_COUNT]; /* the unknown behind each coordinate */
    size_t count;               /* of coordinates; may be 0 */
    Status status;              /* of the last failure */
} Objective;

/* `setup` has the starting values. */
void objective_init(Objective *self, const Unknowns *unknowns, const Samples *samples,
                    const Setup *setup, TheoryId theory, const Progress *progress);

const Unknown *objective_unknown(const Objective *self, size_t coordinate);

/* Of all unknowns; those that do not act keep their starting values. */
void objective_values(const Objective *self, const double *x, double *values);

/* Predicted less measured stress in MPa, for every point. */
bool objective_residuals(Objective *self, const double *x, double *residuals);

/* Their derivatives at `x`, where they are `residuals`. */
bool objective_jacobian(Objective *self, const double *x, const double *residuals,
                        gsl_matrix *jacobian);

/* Differences in the residuals below this, in MPa, may be the solver's own. */
double objective_noise(const Objective *self);

bool objective_cancelled(const Objective *self);

#endif
