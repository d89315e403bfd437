/* What a curve's steps and a profile's points hold, described once for all that prints them. */
#ifndef CDT_SOLVER_COMMON_QUANTITIES_H
#define CDT_SOLVER_COMMON_QUANTITIES_H

#include "solver/common/curve.h"

typedef enum {
    MEASURE_PLAIN, /* strain, slip, rotation */
    MEASURE_STRESS,
    MEASURE_ENERGY, /* per volume */
    MEASURE_LENGTH,
    MEASURE_DENSITY,
} Measure;

typedef struct {
    const char *name;  /* the stem of its CSV names: "stress" */
    const char *label; /* "Mean stress" */
    Measure measure;
} Quantity;

/* In the order of the columns of `solve`. */
typedef enum {
    STEP_STRESS,
    STEP_PLATEAU_SLIP,
    STEP_LAYER_THICKNESS,
    STEP_WALL_DENSITY,
    STEP_MEAN_DENSITY,
    STEP_YIELD_FRONT,
    STEP_STORED_ENERGY,
    STEP_GND_ENERGY,
    STEP_PEIERLS_DISSIPATION,
    STEP_TAYLOR_DISSIPATION,
    STEP_PSEUDO_STEPS,
    STEP_RESIDUAL,
    STEP_SCREW_DENSITY,
    STEP_EDGE_DENSITY,
    STEP_SSD_DENSITY,
    STEP_FIELD_COUNT,
} StepField;

const Quantity *step_quantity(StepField field);
double step_read(const Step *step, StepField field);

typedef enum {
    PROFILE_SLIP,
    PROFILE_DENSITY,
    PROFILE_STRESS,
    PROFILE_BACK_STRESS,
    PROFILE_ROTATION,
    PROFILE_PAPER_FIELD_COUNT, /* in the paper's problem, the rest would say nothing new */
    PROFILE_SCREW_DENSITY = PROFILE_PAPER_FIELD_COUNT,
    PROFILE_EDGE_DENSITY,
    PROFILE_SSD_DENSITY,
    PROFILE_ROTATION_1, /* about each axis */
    PROFILE_ROTATION_2,
    PROFILE_ROTATION_3,
    PROFILE_FIELD_COUNT,
} ProfileField;

const Quantity *profile_quantity(ProfileField field);
double profile_read(const ProfilePoint *point, ProfileField field);

/* Of one slip system. A column's name adds its number from 1: "mean_slip_1". */
typedef enum {
    SYSTEM_MEAN_SLIP,
    SYSTEM_TRAVELLED,
    SYSTEM_MEAN_DENSITY,
    SYSTEM_STEP_FIELD_COUNT,
} SystemStepField;

const Quantity *system_step_quantity(SystemStepField field);
double system_step_read(const SystemStep *step, SystemStepField field);

typedef enum {
    SYSTEM_SLIP,
    SYSTEM_DENSITY,
    SYSTEM_RESOLVED_STRESS,
    SYSTEM_POINT_FIELD_COUNT,
} SystemPointField;

const Quantity *system_point_quantity(SystemPointField field);
double system_point_read(const SystemPoint *point, SystemPointField field);

#endif
