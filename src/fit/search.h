/* Finding the least sum of squares: Levenberg and Marquardt's method, from several starts. */
#ifndef CDT_FIT_SEARCH_H
#define CDT_FIT_SEARCH_H

#include "fit/objective.h"

typedef enum {
    SEARCH_CONVERGED,
    SEARCH_UNFINISHED, /* it was still improving at the last iteration */
    SEARCH_BLOCKED,    /* the way on leads to values that cannot be solved */
} SearchOutcome;

typedef struct {
    double x[PARAM_COUNT];
    double cost; /* the sum of squares, in MPa² */
    SearchOutcome outcome;
} Optimum;

/* False if cancelled, or if no start could be solved; the objective's status says why. */
bool search_minimise(Objective *objective, Optimum *best);

#endif
