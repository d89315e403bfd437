/* Seeded random problems with any slip systems, across the supported range. */
#ifndef CDT_TESTS_RANDOM_LAYERS_H
#define CDT_TESTS_RANDOM_LAYERS_H

#include "random_alike.h"

static inline SlipGeometry random_angles(gsl_rng *random)
{
    SlipGeometry slip = {LATTICE_PLANAR, .angle_count = 1 + gsl_rng_uniform_int(random, 4)};
    bool is_round = chance(random, 0.5);
    unsigned long first = gsl_rng_uniform_int(random, 12);
    for (size_t a = 0; a < slip.angle_count; a++) {
        first += 1 + gsl_rng_uniform_int(random, 11 / slip.angle_count);
        slip.angles[a] = acos(-1) * (is_round ? (double)first / 12 : gsl_rng_uniform(random));
    }
    return slip;
}

/* With indices up to 3, so that some have symmetries and most have none. */
static inline SlipGeometry random_lattice(gsl_rng *random)
{
    SlipGeometry slip = {.lattice = chance(random, 0.6) ? LATTICE_FCC : LATTICE_BCC};
    for (;;) {
        double across = 0, normal = 0, direction = 0;
        for (size_t i = 0; i < 3; i++) {
            slip.normal[i] = (double)gsl_rng_uniform_int(random, 4);
            slip.direction[i] = (double)gsl_rng_uniform_int(random, 7) - 3;
            across += slip.normal[i] * slip.direction[i];
            normal += slip.normal[i];
            direction += fabs(slip.direction[i]);
        }
        if (across == 0 && normal > 0 && direction > 0)
            return slip;
    }
}

typedef SlipGeometry GeometrySource(gsl_rng *random);

/* `path` must hold RANDOM_LEGS strains; it gets up to four. The crystal always yields. */
static inline Problem random_layer_problem(GeometrySource *source, unsigned long seed, double *path)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, seed);
    Problem problem = {
        .theory_count = 1, .tolerance = 1e-3, .loading = {.path = path, .steps = 20}};
    Crystal *crystal = &problem.crystal;
    TheoryId *theory = problem.theories;
    YieldStrain yield;
    do {
        *crystal = symmetric_crystal(random);
        crystal->slip = source(random);
        crystal->latent_hardening = chance(random, 0.4)   ? 1
                                    : chance(random, 0.3) ? 0
                                                          : crystal->latent_hardening;
        crystal->eta = log_uniform(random, 0.1, 10);
        crystal->ssd_recovery = chance(random, 0.2) ? 0 : log_uniform(random, 1, 50);
        *theory = (TheoryId)gsl_rng_uniform_int(random, THEORY_COUNT);
        *theory = chance(random, 0.3)   ? THEORY_FULL
                  : chance(random, 0.2) ? THEORY_SSD_GROWTH
                                        : *theory;
        yield = theory_yield_strain(*theory, crystal);
    } while (yield.total > 0.04);
    problem.loading.leg_count = 1 + gsl_rng_uniform_int(random, 4);
    random_path(random, (Thresholds){.friction = yield.friction, .total = fmax(yield.total, 1e-4)},
                crystal->walls == WALLS_NONE ? 0.5 : 0.1, path, problem.loading.leg_count);
    gsl_rng_free(random);
    return problem;
}

#endif
