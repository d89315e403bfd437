/* Seeded random problems whose systems slip alike, across the supported range. */
#ifndef CDT_TESTS_RANDOM_ALIKE_H
#define CDT_TESTS_RANDOM_ALIKE_H

#include "random_case.h"

static inline SlipGeometry symmetric_geometry(gsl_rng *random)
{
    static const SlipGeometry lattices[] = {
        {.normal = {0, 0, 1}, .direction = {1, 0, 0}},
        {.normal = {0, 0, 1}, .direction = {1, 1, 0}},
        {.normal = {1, 1, 0}, .direction = {0, 0, 1}},
    };
    double pi = acos(-1), angle = pi * gsl_rng_uniform(random);
    if (chance(random, 0.2)) {
        SlipGeometry slip = lattices[gsl_rng_uniform_int(random, COUNT_OF(lattices))];
        slip.lattice = chance(random, 0.5) ? LATTICE_FCC : LATTICE_BCC;
        return slip;
    }
    /* At multiples of 45° one of S, c and Ā vanishes. */
    if (chance(random, 0.2))
        angle = pi / 4 * round(4 * angle / pi) + log_uniform(random, 1e-4, 0.1);
    if (chance(random, 0.1))
        return (SlipGeometry){.lattice = LATTICE_PAPER, .rotation = angle};
    return (SlipGeometry){LATTICE_PLANAR, chance(random, 0.5) ? 1 : 2,
                          .angles = {angle, pi - angle}};
}

static inline Crystal symmetric_crystal(gsl_rng *random)
{
    Crystal crystal = {.k = log_uniform(random, 1e-5, 1e-3)};
    crystal.a = log_uniform(random, 0.1, 100);
    crystal.gamma0 = chance(random, 0.1) ? 0 : log_uniform(random, 1e-6, 1e-3);
    crystal.xi = log_uniform(random, 2e-4, 5e-3);
    crystal.kappa = log_uniform(random, 1e-5, 0.1);
    crystal.walls = chance(random, 0.8) ? WALLS_BOTH : chance(random, 0.7) ? WALLS_ONE : WALLS_NONE;
    crystal.test =
        chance(random, 0.3) ? TEST_PLANE_SHEAR : (TestId)gsl_rng_uniform_int(random, TEST_COUNT);
    crystal.slip = symmetric_geometry(random);
    crystal.poisson_ratio = 0.2 + 0.25 * gsl_rng_uniform(random);
    crystal.latent_hardening = gsl_rng_uniform(random);
    return crystal;
}

/* `path` must hold RANDOM_LEGS strains. The crystal always yields, and the first leg is the peak.
 */
static inline Problem random_alike_problem(unsigned long seed, double *path)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, seed);
    Problem problem = {.theory_count = 1, .tolerance = 1e-5, .loading = {.path = path, .steps = 1}};
    TheoryId *theory = problem.theories;
    YieldStrain yield;
    do {
        problem.crystal = symmetric_crystal(random);
        *theory = (TheoryId)gsl_rng_uniform_int(random, CONSTANT_SSD_THEORIES);
        *theory = chance(random, 0.4) ? THEORY_FULL : *theory;
        yield = theory_yield_strain(*theory, &problem.crystal);
    } while (yield.total > 0.08 || !theory_slips_alike(*theory, &problem.crystal));
    problem.loading.leg_count = 1 + gsl_rng_uniform_int(random, RANDOM_LEGS);
    random_path(random, (Thresholds){.friction = yield.friction, .total = fmax(yield.total, 1e-6)},
                0.1, path, problem.loading.leg_count);
    gsl_rng_free(random);
    return problem;
}

#endif
