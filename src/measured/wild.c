/* A real reversal moves strain and stress together, and by steps like its neighbours'. A wild row
 * leaps out in one of them alone, or in both from the midst of far smaller steps. */
#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <string.h>

#include "measured/suspects.h"

/* The least leaps, as fractions of the range of the other rows. */
#define STRAIN_LEAP 0.1
#define STRESS_LEAP 0.2
#define CODE_FACTOR 10

enum {
    FEWEST_POINTS = 5,
    WIDEST_BURST = 3,
    MOST_WILD_ROWS = 3, /* or one in fifty; more are the serrations of a real curve */
};

typedef struct {
    const double *values;
    size_t count;
    double least_leap, noise;
} Channel;

/* Without the few most extreme values on either side, which may be the wild ones. */
static double tame_range(const double *values, size_t count)
{
    double high[WIDEST_BURST + 1], low[WIDEST_BURST + 1];
    size_t rank = count < 20 ? 1 : WIDEST_BURST;
    gsl_sort_largest(high, rank + 1, values, 1, count);
    gsl_sort_smallest(low, rank + 1, values, 1, count);
    return fmax(high[rank], 0) - fmin(low[rank], 0);
}

/* A code such as -9999 may come many times, so all points with the peak's value are set aside. */
static bool mark_code(const double *values, size_t count, double least, unsigned char *marks)
{
    double code = values[trace_peak(values, count)], rest = 0;
    size_t others = 0;
    for (size_t i = 0; i < count; i++)
        if (values[i] != code) {
            rest = fmax(rest, fabs(values[i]));
            others++;
        }
    if (others + 1 < FEWEST_POINTS || rest == 0 || fabs(code) <= fmax(least, CODE_FACTOR * rest))
        return false;
    for (size_t i = 0; i < count; i++)
        if (values[i] == code)
            marks[i] = OMITTED_WILD;
    return true;
}

/* How far all of `width` rows lie outside their two neighbours, with its sign; and the usual step
 * there. */
typedef struct {
    double excess, step;
} Leap;

static Leap leap_of(const Channel *self, size_t first, size_t width)
{
    const double *left = self->values + first - 1, *right = left + width + 1;
    double above = INFINITY, below = INFINITY;
    for (const double *at = left + 1; at < right; at++) {
        above = fmin(above, *at - fmax(*left, *right));
        below = fmin(below, fmin(*left, *right) - *at);
    }
    double before = first > 1 ? fabs(left[0] - left[-1]) : INFINITY;
    double after = first + width + 1 < self->count ? fabs(right[1] - right[0]) : INFINITY;
    return (Leap){above > 0 ? above : -fmax(below, 0),
                  fmax(0.5 * fabs(*right - *left), fmin(before, after))};
}

static bool exceeds(Leap leap, double least, double steps)
{
    return fabs(leap.excess) > fmax(least, steps * leap.step);
}

/* Several rows side by side must leap farther than one. */
static bool is_wild_inside(const Channel *strain, const Channel *stress, size_t first, size_t width)
{
    Leap across = leap_of(strain, first, width), up = leap_of(stress, first, width);
    double scale = width > 1 ? 5 : 1;
    bool together = across.excess * up.excess > 0;
    if (width == 1 && exceeds(across, 3 * strain->least_leap, 8) &&
        exceeds(up, stress->least_leap, 8))
        return true;
    return (exceeds(up, scale * stress->least_leap, 3) &&
            !(together && fabs(across.excess) > 0.25 * strain->noise)) ||
           (exceeds(across, scale * strain->least_leap, 2 * scale) &&
            !(together && fabs(up.excess) > 0.25 * stress->least_leap));
}

/* A channel's step out to the first or last row, and its course over the rows before. */
typedef struct {
    double value, step, course;
    bool leaps;
} End;

static End end_of(const Channel *self, bool last)
{
    const double *at = last ? self->values + self->count - 1 : self->values;
    ptrdiff_t inward = last ? -1 : 1;
    ptrdiff_t reach = 3 + (ptrdiff_t)self->count / 50; /* far enough to outrun the noise */
    End end = {*at, *at - at[inward], (at[inward] - at[reach * inward]) / (double)(reach - 1),
               false};
    end.leaps = fabs(end.step) > fmax(self->least_leap, 2 * fabs(end.course));
    return end;
}

/* Strained back that far, a crystal would have given up its stress. Nor does a strain leap far
 * ahead of all others. */
static bool has_wild_strain(const Channel *strains, End strain, const Channel *stresses, End stress)
{
    double along = strain.step < 0 ? -stress.step : stress.step;
    bool passes_zero =
        strain.value * (strain.value - strain.step) < 0 && strain.value * stress.value < 0 &&
        fabs(strain.value) > strains->least_leap && fabs(stress.value) > stresses->least_leap;
    if (strain.leaps && strain.step * strain.course < 0)
        return along < (passes_zero ? 2 : 0.1) * stresses->least_leap ||
               (passes_zero && fabs(strain.value) > 5 * strains->least_leap);
    return strains->count >= 8 && fabs(stress.step) < stresses->least_leap &&
           fabs(strain.step) > fmax(20 * strains->least_leap, 30 * fabs(strain.course));
}

/* A fall to nothing is a fracture, or the start; and the first yield may be steep. */
static bool has_wild_stress(const Channel *strains, End strain, const Channel *stresses, End stress)
{
    double neighbour = fabs(stress.value - stress.step),
           leap = fabs(stress.step) / stresses->least_leap;
    if (!stress.leaps || leap < 2 || fabs(stress.value) < neighbour / 2)
        return false;
    if (fabs(strain.step) <= strains->noise)
        return true;
    bool too_steep = leap > 5 && neighbour > stresses->least_leap &&
                     fabs(stress.step * strain.course) > 10 * fabs(stress.course * strain.step);
    return strain.step * strain.course >= 0 && (strain.step * stress.step < 0 || too_steep);
}

static bool is_wild_end(const Channel *strains, const Channel *stresses, bool last)
{
    End strain = end_of(strains, last), stress = end_of(stresses, last);
    return has_wild_strain(strains, strain, stresses, stress) ||
           has_wild_stress(strains, strain, stresses, stress);
}

static Channel channel_of(const double *values, size_t count, double share, double range,
                          double noise)
{
    return (Channel){values, count, fmax(share * fmin(range, tame_range(values, count)), noise),
                     noise};
}

void wild_mark(const Trace *trace, unsigned char *marks)
{
    size_t count = trace->count, found = 0;
    if (count < FEWEST_POINTS || mark_code(trace->stress, count, 0, marks) ||
        mark_code(trace->strain, count, 0.5, marks))
        return;
    Channel strain =
        channel_of(trace->strain, count, STRAIN_LEAP, trace->strain_range, trace->strain_noise);
    Channel stress =
        channel_of(trace->stress, count, STRESS_LEAP, trace->stress_range, trace->stress_noise);
    for (size_t width = 1; width <= WIDEST_BURST && 3 * width < count; width++)
        for (size_t i = 1; i + width < count; i++)
            if (!marks[i] && is_wild_inside(&strain, &stress, i, width)) {
                memset(marks + i, OMITTED_WILD, width);
                found++;
            }
    if (found > MOST_WILD_ROWS && found > count / 50)
        memset(marks, OMITTED_NOT, count);
    /* An end is judged by the three rows beside it, so it waits until those are tame. */
    if (!marks[1] && !marks[2] && !marks[3] && is_wild_end(&strain, &stress, false))
        marks[0] = OMITTED_WILD;
    if (!marks[count - 2] && !marks[count - 3] && !marks[count - 4] &&
        is_wild_end(&strain, &stress, true))
        marks[count - 1] = OMITTED_WILD;
}
