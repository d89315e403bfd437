#include "solver/common/quantities.h"

typedef struct {
    Quantity quantity;
    size_t offset;
} StoredQuantity;

/* clang-format off */
#define STORED(type, member, ...) {{__VA_ARGS__}, offsetof(type, member)}
/* clang-format on */
#define OF_STEP(member, ...) STORED(Step, member, #member, __VA_ARGS__)
#define OF_POINT(...) STORED(ProfilePoint, __VA_ARGS__)

static const StoredQuantity step_members[STEP_FIELD_COUNT] = {
    [STEP_STRESS] = OF_STEP(stress, "Mean stress", MEASURE_STRESS),
    [STEP_PLATEAU_SLIP] = OF_STEP(beta_center, "Plateau slip", MEASURE_PLAIN),
    [STEP_LAYER_THICKNESS] = OF_STEP(layer_thickness, "Boundary layer thickness", MEASURE_LENGTH),
    [STEP_WALL_DENSITY] = OF_STEP(wall_density, "GND density at the wall", MEASURE_DENSITY),
    [STEP_MEAN_DENSITY] = OF_STEP(mean_density, "Mean GND density", MEASURE_DENSITY),
    [STEP_YIELD_FRONT] = OF_STEP(yield_front, "Yield front", MEASURE_LENGTH),
    [STEP_STORED_ENERGY] = OF_STEP(stored_energy, "Stored", MEASURE_ENERGY),
    [STEP_GND_ENERGY] = OF_STEP(gnd_energy, "Stored in GNDs", MEASURE_ENERGY),
    [STEP_PEIERLS_DISSIPATION] =
        OF_STEP(peierls_dissipation, "Peierls dissipation", MEASURE_ENERGY),
    [STEP_TAYLOR_DISSIPATION] = OF_STEP(taylor_dissipation, "Taylor dissipation", MEASURE_ENERGY),
    [STEP_PSEUDO_STEPS] = OF_STEP(pseudo_steps, "Pseudo-steps", MEASURE_PLAIN),
    [STEP_RESIDUAL] = OF_STEP(residual, "Force left out of balance", MEASURE_STRESS),
    [STEP_SCREW_DENSITY] = OF_STEP(screw_density, "Mean screw density", MEASURE_DENSITY),
    [STEP_EDGE_DENSITY] = OF_STEP(edge_density, "Mean edge density", MEASURE_DENSITY),
    [STEP_SSD_DENSITY] = OF_STEP(ssd_density, "Mean SSD density", MEASURE_DENSITY),
};

static const StoredQuantity point_members[PROFILE_FIELD_COUNT] = {
    [PROFILE_SLIP] = OF_POINT(beta, "beta", "Slip β", MEASURE_PLAIN),
    [PROFILE_DENSITY] = OF_POINT(density, "density", "GND density", MEASURE_DENSITY),
    [PROFILE_STRESS] = OF_POINT(stress, "local_stress", "Local stress", MEASURE_STRESS),
    [PROFILE_BACK_STRESS] = OF_POINT(back_stress, "back_stress", "Back stress", MEASURE_STRESS),
    [PROFILE_ROTATION] =
        OF_POINT(rotation, "rotation_rad", "Lattice rotation in radians", MEASURE_PLAIN),
    [PROFILE_SCREW_DENSITY] =
        OF_POINT(screw_density, "screw_density", "Screw density", MEASURE_DENSITY),
    [PROFILE_EDGE_DENSITY] =
        OF_POINT(edge_density, "edge_density", "Edge density", MEASURE_DENSITY),
    [PROFILE_SSD_DENSITY] = OF_POINT(ssd_density, "ssd_density", "SSD density", MEASURE_DENSITY),
    [PROFILE_ROTATION_1] =
        OF_POINT(rotations[0], "rotation_1_rad", "Rotation about the loading direction in radians",
                 MEASURE_PLAIN),
    [PROFILE_ROTATION_2] =
        OF_POINT(rotations[1], "rotation_2_rad",
                 "Rotation about the transverse direction in radians", MEASURE_PLAIN),
    [PROFILE_ROTATION_3] = OF_POINT(rotations[2], "rotation_3_rad",
                                    "Rotation about the normal in radians", MEASURE_PLAIN),
};

static const StoredQuantity system_step_members[SYSTEM_STEP_FIELD_COUNT] = {
    [SYSTEM_MEAN_SLIP] = STORED(SystemStep, slip, "mean_slip", "Mean slip", MEASURE_PLAIN),
    [SYSTEM_TRAVELLED] =
        STORED(SystemStep, travelled, "accumulated_slip", "Accumulated slip", MEASURE_PLAIN),
    [SYSTEM_MEAN_DENSITY] =
        STORED(SystemStep, density, "mean_density", "Mean GND density", MEASURE_DENSITY),
};

static const StoredQuantity system_point_members[SYSTEM_POINT_FIELD_COUNT] = {
    [SYSTEM_SLIP] = STORED(SystemPoint, slip, "slip", "Slip", MEASURE_PLAIN),
    [SYSTEM_DENSITY] = STORED(SystemPoint, density, "density", "GND density", MEASURE_DENSITY),
    [SYSTEM_RESOLVED_STRESS] =
        STORED(SystemPoint, resolved_stress, "resolved_stress", "Resolved stress", MEASURE_STRESS),
};

static double read_member(const void *record, const StoredQuantity *member)
{
    return *(const double *)((const char *)record + member->offset);
}

const Quantity *step_quantity(StepField field)
{
    return &step_members[field].quantity;
}

double step_read(const Step *step, StepField field)
{
    return read_member(step, &step_members[field]);
}

const Quantity *profile_quantity(ProfileField field)
{
    return &point_members[field].quantity;
}

double profile_read(const ProfilePoint *point, ProfileField field)
{
    return read_member(point, &point_members[field]);
}

const Quantity *system_step_quantity(SystemStepField field)
{
    return &system_step_members[field].quantity;
}

double system_step_read(const SystemStep *step, SystemStepField field)
{
    return read_member(step, &system_step_members[field]);
}

const Quantity *system_point_quantity(SystemPointField field)
{
    return &system_point_members[field].quantity;
}

double system_point_read(const SystemPoint *point, SystemPointField field)
{
    return read_member(point, &system_point_members[field]);
}
