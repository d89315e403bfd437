#include "solver/relaxation/extrapolation.h"

#include <math.h>

/* Profiles and the layer's thickness are the finest mesh's own, and need a mesh that is this good
 * by itself. */
static const double PLAIN_TOLERANCE = 1e-4;
static const double MAX_GAIN = 10;

double extrapolation_gain(double tolerance)
{
    return fmin(fmax(PLAIN_TOLERANCE / tolerance, 1), MAX_GAIN);
}

static double extrapolated_size(double fine, double coarse)
{
    return fmax(0, extrapolated(fine, coarse));
}

static double variance(const Equilibrium *self)
{
    return self->squared_deficit - self->deficit * self->deficit;
}

Equilibrium extrapolated_means(Equilibrium fine, Equilibrium coarse)
{
    Equilibrium result = fine;
    result.deficit = extrapolated(fine.deficit, coarse.deficit + (fine.plateau - coarse.plateau));
    result.squared_deficit =
        extrapolated_size(variance(&fine), variance(&coarse)) + result.deficit * result.deficit;
    result.gnd_energy = extrapolated_size(fine.gnd_energy, coarse.gnd_energy);
    result.gnd_dissipation = extrapolated_size(fine.gnd_dissipation, coarse.gnd_dissipation);
    return result;
}
