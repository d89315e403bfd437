/* A copper layer 5 µm thick, for tests of any slip systems. */
#ifndef CDT_TESTS_COPPER_H
#define CDT_TESTS_COPPER_H

#include <math.h>

#include "model/crystal.h"

static const double DEGREE = M_PI / 180;

static const Crystal COPPER = {.k = 1e-4,
                               .a = 1.275,
                               .gamma0 = 2.44e-5,
                               .xi = 2.42e-3,
                               .kappa = 1e-3,
                               .poisson_ratio = 0.33,
                               .latent_hardening = 0.4};

static inline Crystal copper_with_angles(TestId test, double first, double second)
{
    Crystal crystal = COPPER;
    crystal.test = test;
    crystal.slip = (SlipGeometry){LATTICE_PLANAR, 2, .angles = {first * DEGREE, second * DEGREE}};
    return crystal;
}

#endif
