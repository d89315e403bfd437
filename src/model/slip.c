#include "model/slip.h"

#include <math.h>

/* Less than this is the rounding of a zero, such as the cosine of a right angle. */
static const double ROUNDING = 1e-12;

/* The twelve pairs of a <111> and a <110> across it. In fcc the first is the plane, in bcc the
 * direction. */
static const int cubic_pairs[MAX_SYSTEMS][2][3] = {
    {{1, 1, 1}, {0, 1, -1}},  {{1, 1, 1}, {-1, 0, 1}},  {{1, 1, 1}, {1, -1, 0}},
    {{-1, 1, 1}, {0, 1, -1}}, {{-1, 1, 1}, {1, 0, 1}},  {{-1, 1, 1}, {1, 1, 0}},
    {{1, -1, 1}, {0, 1, 1}},  {{1, -1, 1}, {-1, 0, 1}}, {{1, -1, 1}, {1, 1, 0}},
    {{1, 1, -1}, {0, 1, 1}},  {{1, 1, -1}, {1, 0, 1}},  {{1, 1, -1}, {1, -1, 0}},
};

static double tidy(double value)
{
    return fabs(value) < ROUNDING ? 0 : value;
}

static double dot(const double *u, const double *v)
{
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
}

static void cross(const double *u, const double *v, double *product)
{
    for (size_t i = 0; i < 3; i++)
        product[i] = u[(i + 1) % 3] * v[(i + 2) % 3] - u[(i + 2) % 3] * v[(i + 1) % 3];
}

static void normalise(double *vector)
{
    double length = sqrt(dot(vector, vector));
    for (size_t i = 0; i < 3; i++)
        vector[i] /= length;
}

/* The unit vector along those indices, in the layer's axes. */
static void from_indices(const SlipGeometry *slip, const int *indices, double *vector)
{
    double axes[3][3], along[3] = {indices[0], indices[1], indices[2]};
    cross(slip->normal, slip->direction, axes[1]);
    cross(axes[1], slip->normal, axes[0]);
    cross(axes[0], axes[1], axes[2]);
    normalise(along);
    for (size_t i = 0; i < 3; i++) {
        normalise(axes[i]);
        vector[i] = dot(axes[i], along);
    }
}

static void turn(double *vector, double angle)
{
    double along = vector[0], across = vector[2];
    vector[0] = tidy(along * cos(angle) - across * sin(angle));
    vector[1] = tidy(vector[1]);
    vector[2] = tidy(along * sin(angle) + across * cos(angle));
}

static SlipSystem place_system(const SlipGeometry *slip, size_t index)
{
    SlipSystem system = {0};
    double angle = slip->rotation;
    if (slip->lattice == LATTICE_PAPER) {
        system.direction[0] = system.normal[1] = 1;
    } else if (slip->lattice == LATTICE_PLANAR) {
        system.direction[0] = system.normal[2] = 1;
        angle += slip->angles[index];
    } else {
        bool is_fcc = slip->lattice == LATTICE_FCC;
        for (size_t i = 0; i < 3; i++) {
            system.direction_indices[i] = cubic_pairs[index][is_fcc][i];
            system.plane_indices[i] = cubic_pairs[index][!is_fcc][i];
        }
        from_indices(slip, system.direction_indices, system.direction);
        from_indices(slip, system.plane_indices, system.normal);
    }
    turn(system.direction, angle);
    turn(system.normal, angle);
    return system;
}

/* GNDs run along the line in which the slip plane meets the walls. */
static void find_character(SlipSystem *system)
{
    double line[3], across[3];
    cross((const double[]){0, 0, 1}, system->normal, line);
    system->gnd_factor = sqrt(dot(line, line));
    if (system->gnd_factor == 0)
        return;
    normalise(line);
    cross(system->normal, line, across);
    system->screw = tidy(fabs(dot(system->direction, line)));
    system->edge = tidy(fabs(dot(system->direction, across)));
}

static Tensor strain_of(const SlipSystem *system)
{
    Tensor strain;
    for (size_t i = 0; i < 3; i++)
        for (size_t j = 0; j < 3; j++)
            strain.at[i][j] = tidy((system->direction[i] * system->normal[j] +
                                    system->direction[j] * system->normal[i]) /
                                   2);
    return strain;
}

/* The work of the stress of one strain on another, with the free components relaxed. */
static double product(Constraint held, double poisson, const Tensor *p, const Tensor *q)
{
    if (held == HELD_ROD)
        return 2 * (1 + poisson) * p->at[0][0] * q->at[0][0];
    size_t size = held == HELD_BULK ? 3 : 2;
    double contraction = 0, p_trace = 0, q_trace = 0, magnitude = 0;
    for (size_t i = 0; i < size; i++) {
        p_trace += p->at[i][i];
        q_trace += q->at[i][i];
        for (size_t j = 0; j < size; j++) {
            contraction += p->at[i][j] * q->at[i][j];
            magnitude += fabs(p->at[i][j] * q->at[i][j]);
        }
    }
    double lame = 2 * poisson / (held == HELD_BULK ? 1 - 2 * poisson : 1 - poisson);
    double sum = 2 * contraction + lame * tidy(p_trace) * tidy(q_trace);
    return fabs(sum) > ROUNDING * magnitude ? sum : 0;
}

static size_t count_systems(const SlipGeometry *slip)
{
    return slip->lattice == LATTICE_PAPER    ? 1
           : slip->lattice == LATTICE_PLANAR ? slip->angle_count
                                             : MAX_SYSTEMS;
}

void slip_systems_build(SlipSystems *self, const Crystal *crystal)
{
    const Test *test = test_get(crystal->test);
    double poisson = crystal->poisson_ratio;
    Tensor strains[MAX_SYSTEMS];
    self->test = crystal->test;
    self->count = count_systems(&crystal->slip);
    self->modulus = product(test->held, poisson, &test->strain, &test->strain);
    for (size_t a = 0; a < self->count; a++) {
        SlipSystem *system = &self->items[a];
        *system = place_system(&crystal->slip, a);
        find_character(system);
        strains[a] = strain_of(system);
        system->load_factor = product(test->held, poisson, &strains[a], &test->strain);
        system->local_factor = product(HELD_SHEET, poisson, &strains[a], &test->strain);
        system->schmid = system->load_factor / slip_elastic_modulus(self);
        for (size_t b = 0; b <= a; b++) {
            self->mean[a][b] = self->mean[b][a] =
                product(test->held, poisson, &strains[a], &strains[b]);
            self->local[a][b] = self->local[b][a] =
                product(HELD_SHEET, poisson, &strains[a], &strains[b]);
        }
    }
}

double slip_elastic_modulus(const SlipSystems *self)
{
    return test_get(self->test)->stress_share * self->modulus;
}

/* M − S·B⁺S, by eliminating the stiffest system that is left, in turn. */
double slip_locked_modulus(const SlipSystems *self)
{
    SlipSystems rest = *self;
    for (size_t pass = 0; pass < self->count; pass++) {
        size_t pivot = 0;
        for (size_t a = 1; a < self->count; a++)
            pivot = rest.mean[a][a] > rest.mean[pivot][pivot] ? a : pivot;
        const SlipSystems last = rest;
        double stiffness = last.mean[pivot][pivot], force = last.items[pivot].load_factor;
        if (stiffness < 1e3 * ROUNDING)
            break;
        rest.modulus -= force * force / stiffness;
        for (size_t a = 0; a < self->count; a++) {
            rest.items[a].load_factor -= last.mean[a][pivot] * force / stiffness;
            for (size_t b = 0; b < self->count; b++)
                rest.mean[a][b] -= last.mean[a][pivot] * last.mean[pivot][b] / stiffness;
        }
    }
    return rest.modulus < 1e3 * ROUNDING ? 0 : slip_elastic_modulus(&rest);
}

double slip_stress(const SlipSystems *self, double load, const double *mean_slips)
{
    double stress = self->modulus * load;
    for (size_t a = 0; a < self->count; a++)
        stress -= self->items[a].load_factor * mean_slips[a];
    return test_get(self->test)->stress_share * stress;
}

/* Lines along axis 1, and the layer's plane, keep their directions. The traction on that plane is
 * the same at every x, which gives the shears across the layer. */
static void find_rotations(const SlipSystems *self, double load, const double *mean_slips,
                           const double *slips, double *rotations)
{
    const Test *test = test_get(self->test);
    for (size_t axis = 0; axis < 3; axis++) {
        size_t i = axis == 0 ? 1 : 0, j = axis == 2 ? 1 : 2;
        bool is_held = test->held == HELD_BULK || (test->held == HELD_SHEET && j == 1);
        rotations[axis] = load * test->strain.at[i][j];
        for (size_t a = 0; a < self->count; a++) {
            const SlipSystem *system = &self->items[a];
            double along = system->direction[i] * system->normal[j];
            double across = system->direction[j] * system->normal[i];
            double followed = (j == 2 ? slips[a] : mean_slips[a]) - (is_held ? mean_slips[a] : 0);
            rotations[axis] += (followed * (along + across) - slips[a] * (along - across)) / 2;
        }
    }
}

LocalStress slip_local_stress(const SlipSystems *self, double load, const double *mean_slips,
                              const double *slips)
{
    LocalStress local = {.stress = slip_stress(self, load, mean_slips)};
    double share = test_get(self->test)->stress_share;
    for (size_t a = 0; a < self->count; a++) {
        local.stress -= share * self->items[a].local_factor * (slips[a] - mean_slips[a]);
        local.resolved[a] = self->items[a].load_factor * load;
        for (size_t b = 0; b < self->count; b++)
            local.resolved[a] -=
                self->mean[a][b] * mean_slips[b] + self->local[a][b] * (slips[b] - mean_slips[b]);
    }
    find_rotations(self, load, mean_slips, slips, local.rotations);
    return local;
}

size_t slip_rotation_axis(const SlipSystems *self)
{
    return self->test == TEST_ANTIPLANE_SHEAR ? 2 : 1;
}
