/* Curves that were read as written, but that no crystal gives: the marks of a wrong sign, a wrong
 * unit, an offset or a logger's error code. */
#include <math.h>

#include "base/number.h"
#include "measured/reading.h"

/* Of the peak: a stress that is still the noise about zero, and a strain that no longer is. */
#define SLIGHT_STRESS 0.02
#define PLAIN_OFFSET 0.05
#define SPIKE_FACTOR 10

enum {
    FEWEST_POINTS_FOR_SPIKE = 5
};

static size_t find_peak(const double *values, size_t count)
{
    size_t peak = 0;
    for (size_t i = 1; i < count; i++)
        if (fabs(values[i]) > fabs(values[peak]))
            peak = i;
    return peak;
}

/* A code such as -9999 may come many times, so all points with the peak's value are set aside. */
static bool doubt_spike(Reading *self)
{
    const Measured *curve = self->measured;
    size_t peak = find_peak(curve->stress_mpa, curve->count), others = 0;
    double spike = curve->stress_mpa[peak], rest = 0;
    for (size_t i = 0; i < curve->count; i++)
        if (curve->stress_mpa[i] != spike) {
            rest = fmax(rest, fabs(curve->stress_mpa[i]));
            others++;
        }
    if (others + 1 < FEWEST_POINTS_FOR_SPIKE || fabs(spike) <= SPIKE_FACTOR * rest)
        return false;
    reading_caution(self,
                    "The stress of %s MPa at γ = %s is over %d times any other. If it marks a "
                    "missing value, remove such rows.",
                    number_short(spike, 6).text, number_short(curve->gamma[peak], 4).text,
                    SPIKE_FACTOR);
    return true;
}

/* On any path, a fresh crystal gives back no more work than was done on it. */
static void doubt_signs(Reading *self)
{
    const Measured *curve = self->measured;
    double work = 0.5 * curve->gamma[0] * curve->stress_mpa[0], most = work, least = work;
    for (size_t i = 1; i < curve->count; i++) {
        work += 0.5 * (curve->gamma[i] - curve->gamma[i - 1]) *
                (curve->stress_mpa[i] + curve->stress_mpa[i - 1]);
        most = fmax(most, work);
        least = fmin(least, work);
    }
    if (-least > most)
        reading_caution(self,
                        "The stress and the strain have opposite signs, but the theories count "
                        "both positive in the same direction. Give %s or %s.",
                        reading_hint(self, DATA_NEGATE, "stress").text,
                        reading_hint(self, DATA_NEGATE, "strain").text);
}

static void doubt_offset(Reading *self)
{
    const Measured *curve = self->measured;
    const double *gamma = curve->gamma, *stress = curve->stress_mpa;
    if (fabs(gamma[0]) > PLAIN_OFFSET * fabs(gamma[find_peak(gamma, curve->count)]) &&
        fabs(stress[0]) < SLIGHT_STRESS * fabs(stress[find_peak(stress, curve->count)]))
        reading_caution(self,
                        "The curve starts at γ = %s with next to no stress. The theories count "
                        "the strain from the unloaded crystal, so subtract any offset.",
                        number_short(gamma[0], 4).text);
}

void doubts_mention(Reading *self)
{
    if (doubt_spike(self))
        return; /* it would upset the other checks */
    doubt_signs(self);
    doubt_offset(self);
}

/* The steepest line from the origin to a point of the first leg. Slight stresses are left out,
 * since their strains are mostly noise. */
static double steepest_secant(const Measured *self, size_t count)
{
    double peak = fabs(self->stress_mpa[find_peak(self->stress_mpa, count)]), steepest = 0;
    for (size_t i = 0; i < count; i++)
        if (fabs(self->stress_mpa[i]) >= 0.1 * peak && self->gamma[i] != 0)
            steepest = fmax(steepest, fabs(self->stress_mpa[i] / self->gamma[i]));
    return steepest;
}

void measured_doubt_stiffness(const Measured *self, size_t first_leg, double modulus_mpa,
                              TextList *cautions)
{
    double gamma = self->gamma[first_leg - 1], stress = self->stress_mpa[first_leg - 1];
    double slope = steepest_secant(self, first_leg);
    if (first_leg > 1 && fabs(stress) > 2 * fabs(gamma) * modulus_mpa)
        text_list_add(cautions,
                      "It has %s MPa at γ = %s, where even an elastic crystal has only %s MPa. "
                      "Check its units and the shear modulus.",
                      number_short(stress, 3).text, number_short(gamma, 4).text,
                      number_short(gamma * modulus_mpa, 3).text);
    else if (self->fraction_assumed && slope > 0 && 100 * slope < 2 * modulus_mpa)
        text_list_add(cautions,
                      "Its strain has no unit and was taken as a fraction, but the curve then "
                      "rises %s times less steeply than an elastic crystal. Is it in percent? Give "
                      "strain_unit = %% or strain_unit = fraction.",
                      number_short(modulus_mpa / slope, 2).text);
}
