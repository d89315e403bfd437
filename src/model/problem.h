/* All that the solver is asked: a crystal, a loading path, the theories and the accuracy. */
#ifndef CDT_MODEL_PROBLEM_H
#define CDT_MODEL_PROBLEM_H

#include <stddef.h>

#include "model/theory.h"

/* The arrays are borrowed, so a Problem may be copied and changed freely. */
typedef struct {
    const double *path; /* the strains to visit, from 0; each ends a leg */
    size_t leg_count;
    size_t steps;           /* per leg; corner points come on top */
    const double *profiles; /* strains whose first visit keeps the fields across the width */
    size_t profile_count;   /* one that the path never reaches is left out */
    const double *stops;    /* strains that get a row at every visit */
    size_t stop_count;
} Loading;

typedef struct {
    Crystal crystal;
    Loading loading;
    TheoryId theories[THEORY_COUNT];
    size_t theory_count;
    double tolerance; /* on the mean stress at every step, as a fraction of the hardening */
} Problem;

/* The first of the path's entries that lie farthest from zero, with its sign. */
double loading_peak(const Loading *self);

bool loading_reaches(const Loading *self, double gamma);

#endif
