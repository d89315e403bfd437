/* One theory's fit: the values, and how far the data determines them. */
#ifndef CDT_FIT_THEORY_FIT_H
#define CDT_FIT_THEORY_FIT_H

#include "fit/residuals.h"
#include "fit/search.h"
#include "fit/uncertainty.h"

typedef enum {
    STANDING_DETERMINED,
    STANDING_UNUSED,      /* the theory does not contain it, so it keeps its starting value */
    STANDING_UNFELT,      /* near its value it changes none of the points */
    STANDING_INSEPARABLE, /* other parameters can make up for almost any change of it */
    STANDING_AT_BOUND,
    STANDING_LOOSE, /* its standard error is over half its value, or half a linear unit */
    STANDING_ROUGH, /* the stress has no slope by it there */
    STANDING_COUNT,
} Standing;

typedef struct {
    double value;     /* in SI units */
    double error;     /* the standard error; NaN if the data gives none */
    double low, high; /* of the 95 % interval, within the bounds; likewise */
    Standing standing;
    bool at_bound; /* also if it is inseparable */
} Fitted;

typedef struct {
    TheoryId theory;
    Optimum optimum;
    Fitted parameters[PARAM_COUNT];                /* in the order of the unknowns */
    double correlations[PARAM_COUNT][PARAM_COUNT]; /* NaN for the unused and the unfelt */
    size_t parameter_count;                        /* of those that the theory uses */
    double criterion;                              /* Akaike's, corrected for few points: AICc */
    Quality quality;
    Outliers outliers;
    Uncertainty uncertainty; /* {0} if it uses no parameter */
    double *band;            /* half the width of the 95 % band at each point, in MPa */
} TheoryFit;

/* Fits the objective's theory. On failure the objective's status says why. Call theory_fit_free()
 * whatever the outcome. */
bool theory_fit_compute(TheoryFit *self, Objective *objective);
void theory_fit_free(TheoryFit *self);

/* Half the band's width at the points of other samples, which have no stresses. */
bool theory_fit_band(const TheoryFit *self, const Objective *objective, const Samples *at,
                     double *band, Status *status);

#endif
