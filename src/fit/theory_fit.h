/* One theory's fit: the values, and how far the data determines them. */
#ifndef CDT_FIT_THEORY_FIT_H
#define CDT_FIT_THEORY_FIT_H

#include "fit/search.h"

typedef enum {
    STANDING_DETERMINED,
    STANDING_UNUSED,      /* the theory does not contain it, so it keeps its starting value */
    STANDING_UNFELT,      /* near its value it changes none of the points */
    STANDING_INSEPARABLE, /* other parameters can make up for almost any change of it */
    STANDING_AT_BOUND,
    STANDING_LOOSE, /* its standard error is over half its value */
    STANDING_COUNT,
} Standing;

typedef struct {
    double value; /* in SI units */
    double error; /* the standard error; NaN if the data gives none */
    Standing standing;
    bool at_bound; /* also if it is inseparable */
} Fitted;

typedef struct {
    TheoryId theory;
    SearchOutcome outcome;
    Fitted parameters[PARAM_COUNT];                /* in the order of the unknowns */
    double correlations[PARAM_COUNT][PARAM_COUNT]; /* NaN for the unused and the unfelt */
    size_t parameter_count;                        /* of those that the theory uses */
    double misfit;                                 /* RMS, in MPa */
    double criterion;                              /* Akaike's, corrected for few points: AICc */
    bool is_poor, is_systematic;
} TheoryFit;

/* Fits the objective's theory. On failure the objective's status says why. */
bool theory_fit_compute(TheoryFit *self, Objective *objective);

#endif
