#include "measured/trace.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

#include "base/memory.h"

/* The deviation is taken from the median of the second
 * differences, which a smooth trend and a few corners leave alone. Noise matters only where it
 * makes the values zigzag, and uneven steps that seldom do so are not noise. */
double trace_noise(const double *values, size_t count)
{
    if (count < 8)
        return 0;
    double *bends = memory_alloc(count - 2, sizeof *bends);
    size_t zigzags = 0;
    for (size_t i = 2; i < count; i++) {
        double step = values[i] - values[i - 1], before = values[i - 1] - values[i - 2];
        bends[i - 2] = fabs(step - before);
        zigzags += i > 2 && step * before < 0 && before * (values[i - 2] - values[i - 3]) < 0;
    }
    /* For Gaussian noise that median is 0.6745 √6 deviations. */
    double deviation = gsl_stats_median(bends, 1, count - 2) / (0.6745 * sqrt(6));
    free(bends);
    return zigzags < 2 ? 0 : deviation * (2 * sqrt(2 * log((double)count)) + 1);
}

double trace_range(const double *values, size_t count)
{
    double low, high;
    gsl_stats_minmax(&low, &high, values, 1, count);
    return fmax(high, 0) - fmin(low, 0);
}

size_t trace_peak(const double *values, size_t count)
{
    size_t peak = 0;
    for (size_t i = 1; i < count; i++)
        if (fabs(values[i]) > fabs(values[peak]))
            peak = i;
    return peak;
}

double trace_median(const double *values, size_t count)
{
    double *copy = memory_copy(values, count, sizeof *copy);
    double median = gsl_stats_median(copy, 1, count);
    free(copy);
    return median;
}

/* A curve that starts unloaded has its own zero, however far a crosshead's position is from 0. */
static double strain_range(const double *strain, const double *stress, size_t count)
{
    if (fabs(stress[0]) > 0.1 * fabs(stress[trace_peak(stress, count)]))
        return trace_range(strain, count);
    double low, high;
    gsl_stats_minmax(&low, &high, strain, 1, count);
    return high - low;
}

Trace trace_of(const double *strain, const double *stress, size_t count)
{
    return (Trace){strain,
                   stress,
                   count,
                   strain_range(strain, stress, count),
                   trace_range(stress, count),
                   trace_noise(strain, count),
                   trace_noise(stress, count)};
}

/* The middle one of a value and its neighbours, which no single wild row can move. Few rows have
 * none to spare. */
static double tamed(const double *values, size_t count, size_t row)
{
    if (count < 6)
        return values[row];
    const double *at = values + (row == 0 ? 1 : row + 1 == count ? row - 1 : row);
    return fmin(fmax(at[0], fmin(at[-1], at[1])), fmax(at[-1], at[1]));
}

/* A curve from the origin that keeps to one quadrant shows its signs whatever the order of its
 * rows. */
static int quadrant_sign(const double *strain, const double *stress, size_t count)
{
    double far = fabs(strain[trace_peak(strain, count)]),
           high = fabs(stress[trace_peak(stress, count)]);
    size_t alike = 0, unlike = 0;
    bool meets_origin = false;
    for (size_t i = 0; i < count; i++) {
        meets_origin =
            meets_origin || (fabs(strain[i]) < 0.1 * far && fabs(stress[i]) < 0.1 * high);
        if (fabs(strain[i]) >= 0.1 * far && fabs(stress[i]) >= 0.1 * high)
            ++*(strain[i] * stress[i] > 0 ? &alike : &unlike);
    }
    return !meets_origin || alike + unlike < 4 ? 0 : unlike == 0 ? 1 : alike == 0 ? -1 : 0;
}

/* On any path, a fresh crystal gives back no more work than was done on it. Work up to the first
 * point counts only as far as its stress does, since its strain may be an offset. */
int trace_orientation(const double *strain, const double *stress, size_t count)
{
    int sign = quadrant_sign(strain, stress, count);
    if (sign)
        return sign;
    double last_strain = tamed(strain, count, 0), last_stress = tamed(stress, count, 0);
    double peak = fabs(stress[trace_peak(stress, count)]);
    double work = fabs(stress[0]) > 0.5 * peak ? 0.5 * last_strain * last_stress : 0;
    double most = work, least = work;
    for (size_t i = 1; i < count; i++) {
        double next_strain = tamed(strain, count, i), next_stress = tamed(stress, count, i);
        work += 0.5 * (next_strain - last_strain) * (next_stress + last_stress);
        most = fmax(most, work);
        least = fmin(least, work);
        last_strain = next_strain;
        last_stress = next_stress;
    }
    return -least > most ? -1 : 1;
}
