/* The error of the finest of three nested meshes, gathered step by step. */
#ifndef CDT_SOLVER_RELAXATION_ESTIMATE_H
#define CDT_SOLVER_RELAXATION_ESTIMATE_H

#include "solver/common/walk.h"
#include "solver/relaxation/level.h"

/* The largest values met so far. Start from {0}. */
typedef struct {
    double mesh_error; /* of the mean stress, from the differences between the meshes */
    double kink_error; /* of the mean stress, from a kink in the slip that is sharper than a cell */
    double kink_place;
    double thickness;
    double thickness_error; /* relative */
    double hardening, load;
} ErrorEstimate;

/* `levels` are the finest and the two next; `reached` is the finest's present equilibrium. */
void estimate_update(ErrorEstimate *self, const Level *levels, const Equilibrium *reached);

/* The mean stress's error as a fraction of the hardening. */
double estimate_relative_error(const ErrorEstimate *self);

#endif
