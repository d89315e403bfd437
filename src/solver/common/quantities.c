#include "solver/common/quantities.h"

typedef struct {
    Quantity quantity;
    size_t offset;
} StoredQuantity;

#define OF_STEP(member, label, measure)                                                            \
    {                                                                                              \
        {#member, label, measure}, offsetof(Step, member)                                          \
    }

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

#define OF_POINT(member, ...)                                                                      \
    {                                                                                              \
        {__VA_ARGS__}, offsetof(ProfilePoint, member)                                              \
    }

static const StoredQuantity point_members[PROFILE_FIELD_COUNT] = {
    [PROFILE_SLIP] = OF_POINT(beta, "beta", "Slip β", MEASURE_PLAIN),
    [PROFILE_DENSITY] = OF_POINT(density, "density", "GND density", MEASURE_DENSITY),
    [PROFILE_STRESS] = OF_POINT(stress, "local_stress", "Local stress", MEASURE_STRESS),
    [PROFILE_BACK_STRESS] = OF_POINT(back_stress, "back_stress", "Back stress", MEASURE_STRESS),
    [PROFILE_ROTATION] =
        OF_POINT(rotation, "rotation_rad", "Lattice rotation in radians", MEASURE_PLAIN),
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
