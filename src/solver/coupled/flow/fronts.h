/* The places along a row of kinks at which its quantity changes sign, starts or ends, followed from
 * one strain step to the next. An iteration shifts such a front by about a cell, so on a fine mesh
 * it is quick only if it starts with each where it is going to be. */
#ifndef CDT_SOLVER_COUPLED_FLOW_FRONTS_H
#define CDT_SOLVER_COUPLED_FLOW_FRONTS_H

#include "solver/coupled/flow/kinks.h"

typedef struct {
    size_t at;    /* the first kink beyond it */
    int signs[2]; /* of the quantity, before and beyond */
    double place; /* `at`, smoothed over the steps */
    double speed; /* in cells for a unit of strain */
    double miss;  /* of the last forecast, in cells */
} Front;

/* Start from {0}. */
typedef struct {
    Front *items; /* from the wall outward */
    size_t count;
} Fronts;

void fronts_free(Fronts *self);

/* Finds those of `after` − `before`, whose index 0 is the first kink, and their speeds over the
 * strain that was `travelled` since the last call. If that is 0, they start afresh. */
void fronts_follow(Fronts *self, const double *before, const double *after, size_t cells,
                   double travelled);

/* Moves them through centred kinks as far as that strain is likely to. */
void fronts_carry(const Fronts *self, Kinks *kinks, double strain);

#endif
