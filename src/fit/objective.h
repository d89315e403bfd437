/* One theory's residuals as a function of the coordinates of the unknowns that act in it. */
#ifndef CDT_FIT_OBJECTIVE_H
#define CDT_FIT_OBJECTIVE_H

#include "fit/unknowns.h"
#include "study/common/options.h"
#include "study/overlay/sample.h"

typedef struct {
    const Unknowns *unknowns;
    const Samples *samples; /* if they have no stresses, the residuals are the predictions */
    TheoryId theory;
    const Progress *progress;
    int jobs;
    /* Some sample needs the coupled solver on a mesh. That is dear, and its stress jitters as a
     * parameter changes, since mesh and steps adapt. */
    bool is_jittery;
    double tolerance;           /* of the solver */
    double level;               /* the weighted RMS of the measured stress, in MPa */
    size_t active[PARAM_COUNT]; /* the unknown behind each coordinate */
    size_t count;               /* of coordinates; may be 0 */
    /* In the solver's iterations, which unlike time are the same on every run. */
    size_t effort;   /* of the last objective_residuals() */
    size_t patience; /* a trial that takes more counts as unsolved; 0 for no limit */
    Status status;   /* of the last failure */
} Objective;

/* `setup` is the case as it was given. */
void objective_init(Objective *self, const Unknowns *unknowns, const Samples *samples,
                    const Setup *setup, TheoryId theory, const StudyOptions *options);

const Unknown *objective_unknown(const Objective *self, size_t coordinate);

/* Of all unknowns; those that do not act keep their starting values. */
void objective_values(const Objective *self, const double *x, double *values);

/* Predicted less measured stress in MPa, times the root of its weight, for every point. */
bool objective_residuals(Objective *self, const double *x, double *residuals);

typedef struct {
    double x[PARAM_COUNT];
    double *residuals; /* NULL if it could not be solved; the caller frees them */
} Trial;

/* The same for several trials at once. */
void objective_try(Objective *self, Trial *trials, size_t count);

double objective_cost(const Objective *self, const double *residuals); /* their sum of squares */

/* Differences in the residuals below this, in MPa, may be the solver's own. */
double objective_noise(const Objective *self);

/* The sum of squares of the solver's likely error. Unlike noise it is alike at neighbouring points,
 * so all of it may go into shifting one parameter. */
double objective_solver_cost(const Objective *self);

bool objective_cancelled(const Objective *self);

#endif
