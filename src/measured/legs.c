/* A turn is the extreme of the strain before a retreat that noise cannot explain. Unloading a
 * crystal changes its stress much and its strain little, so a small retreat of the strain counts
 * only if the stress confirms it. */
#include "measured/legs.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "measured/trace.h"

/* As fractions of the curve's range. */
#define PLAIN_STRAIN_RETREAT 0.1
#define CONFIRMING_STRESS_RETREAT 0.05
#define PLAIN_STRESS_RETREAT 0.4

enum {
    FEWEST_POINTS_PER_LEG = 8
};

typedef struct {
    double strain_noise, plain_strain;
    double confirming_stress, plain_stress;
} Thresholds;

static Thresholds find_thresholds(const Measured *curve)
{
    double strain_range = trace_range(curve->gamma, curve->count);
    double stress_range = trace_range(curve->stress_mpa, curve->count);
    double strain_noise = trace_noise(curve->gamma, curve->count);
    double stress_noise = trace_noise(curve->stress_mpa, curve->count);
    /* A test that is sampled only at its turns zigzags too, but over its whole range. */
    if (strain_noise > strain_range)
        strain_noise = stress_noise = 0;
    return (Thresholds){
        .strain_noise = strain_noise,
        .plain_strain = fmax(strain_noise, PLAIN_STRAIN_RETREAT * strain_range),
        .confirming_stress = fmax(stress_noise, CONFIRMING_STRESS_RETREAT * stress_range),
        .plain_stress = fmax(stress_noise, PLAIN_STRESS_RETREAT * stress_range),
    };
}

static bool is_retreat(const Thresholds *limits, double strain, double stress)
{
    return strain > limits->plain_strain ||
           (strain > limits->strain_noise && stress > limits->confirming_stress) ||
           (strain > 0.5 * limits->strain_noise && stress > limits->plain_stress);
}

static int first_direction(const Measured *curve, const Thresholds *limits)
{
    for (size_t i = 0; i < curve->count; i++) {
        int sign = curve->gamma[i] < 0 ? -1 : 1;
        if (is_retreat(limits, sign * curve->gamma[i], sign * curve->stress_mpa[i]))
            return sign;
    }
    return 1;
}

void legs_find(Legs *self, const Measured *curve)
{
    const double *gamma = curve->gamma, *stress = curve->stress_mpa;
    Thresholds limits = find_thresholds(curve);
    *self = (Legs){.first_direction = first_direction(curve, &limits)};
    int sign = self->first_direction;
    size_t extreme = 0;
    for (size_t i = 1; i < curve->count; i++) {
        double retreat = sign * (gamma[extreme] - gamma[i]);
        if (retreat <= 0) {
            extreme = i;
        } else if (is_retreat(&limits, retreat, sign * (stress[extreme] - stress[i]))) {
            *MEMORY_APPEND(self->ends, self->count) = extreme + 1;
            sign = -sign;
            i = ++extreme; /* the new leg's own extreme may lie among the points just passed */
        }
    }
    *MEMORY_APPEND(self->ends, self->count) = curve->count;
}

void legs_free(Legs *self)
{
    free(self->ends);
    *self = (Legs){0};
}

size_t legs_start(const Legs *self, size_t leg)
{
    return leg ? self->ends[leg - 1] : 0;
}

int legs_direction(const Legs *self, size_t leg)
{
    return leg % 2 ? -self->first_direction : self->first_direction;
}

void legs_thin(Legs *self, Measured *curve, size_t wanted)
{
    if (curve->count <= wanted)
        return;
    size_t kept = 0, start = 0;
    for (size_t leg = 0; leg < self->count; leg++) {
        size_t length = self->ends[leg] - start, share = length * wanted / curve->count;
        if (share < FEWEST_POINTS_PER_LEG)
            share = length < FEWEST_POINTS_PER_LEG ? length : FEWEST_POINTS_PER_LEG;
        for (size_t i = 0; i < share; i++, kept++) {
            size_t row = start + (share > 1 ? i * (length - 1) / (share - 1) : 0);
            curve->gamma[kept] = curve->gamma[row];
            curve->stress_mpa[kept] = curve->stress_mpa[row];
            if (curve->lines)
                curve->lines[kept] = curve->lines[row];
        }
        start = self->ends[leg];
        self->ends[leg] = kept;
    }
    curve->count = kept;
    curve->gamma = memory_resize(curve->gamma, kept, sizeof(double));
    curve->stress_mpa = memory_resize(curve->stress_mpa, kept, sizeof(double));
    if (curve->lines)
        curve->lines = memory_resize(curve->lines, kept, sizeof *curve->lines);
}
