/* The error of the finest of three nested meshes, gathered step by step. */
#ifndef CDT_SOLVER_RELAXATION_ESTIMATE_H
#define CDT_SOLVER_RELAXATION_ESTIMATE_H

#include "solver/common/walk.h"
#include "solver/relaxation/level.h"

/* Of the mean stress. */
typedef struct {
    double mesh; /* from the differences between the meshes */
    double kink; /* from a kink in the slip that is sharper than a cell */
} StressError;

/* The largest values met so far. Start from zeros, but for the gain. */
typedef struct {
    double gain;      /* extrapolation_gain() */
    double regular;   /* the finest mesh's error, if the meshes converge at second order */
    double irregular; /* by how much they do not */
    StressError plain, extrapolated;
    double kink_place;
    double thickness;
    double thickness_error; /* relative */
    double hardening, load;
} ErrorEstimate;

/* `levels` are the finest and the two next; `reached` is the finest's present equilibrium. */
void estimate_update(ErrorEstimate *self, const Level *levels, const Equilibrium *reached);

/* The mean stress's error as a fraction of the hardening. */
double estimate_relative_error(const ErrorEstimate *self, bool extrapolates);

/* Only where the meshes show that it gains much. Never with a gain of 1. */
bool estimate_favours_extrapolation(const ErrorEstimate *self);

#endif
