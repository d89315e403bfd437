/* Seeded random problems across the supported range, and the two methods' difference on them. */
#ifndef CDT_TESTS_RANDOM_CASE_H
#define CDT_TESTS_RANDOM_CASE_H

#include <gsl/gsl_rng.h>
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "solver/solution.h"

enum {
    RANDOM_LEGS = 8,
    CONSTANT_SSD_THEORIES = 5, /* the first ones */
};

static inline bool chance(gsl_rng *random, double probability)
{
    return gsl_rng_uniform(random) < probability;
}

static inline double log_uniform(gsl_rng *random, double low, double high)
{
    return low * pow(high / low, gsl_rng_uniform(random));
}

static inline Crystal random_crystal(gsl_rng *random)
{
    Crystal crystal = {.k = log_uniform(random, 1e-6, 1e-2)};
    crystal.a = log_uniform(random, 0.01, 1000);
    crystal.gamma0 = chance(random, 0.2) ? 0 : log_uniform(random, 1e-5, 1e-2);
    crystal.xi = chance(random, 0.05) ? 0 : log_uniform(random, 1e-5, 2e-2);
    crystal.kappa = chance(random, 0.15) ? 0 : log_uniform(random, 1e-6, 0.1);
    crystal.walls = chance(random, 0.15) ? WALLS_ONE : WALLS_BOTH;
    return crystal;
}

/* The range's hardest corner: a thin boundary layer in a wide crystal, under strong Taylor
 * hardening that hardly any SSDs smooth. */
static inline Crystal corner_crystal(gsl_rng *random)
{
    Crystal crystal = random_crystal(random);
    crystal.k = log_uniform(random, 1e-6, 3e-6);
    crystal.a = log_uniform(random, 300, 1000);
    crystal.xi = log_uniform(random, 5e-3, 2e-2);
    crystal.kappa *= chance(random, 0.7) ? 0 : 1e-3;
    return crystal;
}

/* From the manual, and not from the code under test. */
typedef struct {
    double half_width;
    double friction, size, total; /* f, 2k/a and the yield stress */
} Thresholds;

static inline Thresholds thresholds_of(TheoryId theory, const Crystal *crystal)
{
    bool has_ssds = theory == THEORY_FULL || theory == THEORY_SSD_ONLY;
    double width = crystal->walls == WALLS_ONE ? 2 * crystal->a : crystal->a;
    double friction = crystal->gamma0 + (has_ssds ? crystal->xi * sqrt(crystal->kappa) : 0);
    double size = 2 * crystal->k / width;
    return (Thresholds){width / 2, friction, size, friction + size};
}

typedef Crystal CrystalSource(gsl_rng *random);

/* Jumps anywhere within the peak, turns that barely get past the elastic range, and returns. */
static inline void random_path(gsl_rng *random, Thresholds yield, double largest, double *path,
                               size_t legs)
{
    double peak = yield.total + log_uniform(random, 0.01 * yield.total, largest - yield.total);
    path[0] = chance(random, 0.5) ? peak : -peak;
    for (size_t leg = 1; leg < legs; leg++) {
        double turn = 2 * yield.friction + peak * log_uniform(random, 1e-5, 0.3);
        double near = path[leg - 1] + (chance(random, 0.5) ? turn : -turn);
        double far = peak * (2 * gsl_rng_uniform(random) - 1);
        path[leg] = chance(random, 0.5) ? far : fmax(-peak, fmin(peak, near));
        if (leg > 1 && chance(random, 0.2))
            path[leg] = path[leg - 2];
    }
}

/* `path` must hold RANDOM_LEGS strains. The crystal always yields. */
static inline Problem random_problem(CrystalSource *source, unsigned long seed, double *path)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, seed);
    Problem problem = {.theory_count = 1, .tolerance = 1e-4, .loading.path = path};
    Thresholds yield;
    do {
        problem.crystal = source(random);
        problem.theories[0] = chance(random, 0.7)
                                  ? THEORY_FULL
                                  : (TheoryId)gsl_rng_uniform_int(random, CONSTANT_SSD_THEORIES);
        yield = thresholds_of(problem.theories[0], &problem.crystal);
    } while (yield.total > 0.4);
    problem.loading.leg_count = 1 + gsl_rng_uniform_int(random, RANDOM_LEGS);
    problem.loading.steps = chance(random, 0.5) ? 1 : 20;
    random_path(random, yield, 0.5, path, problem.loading.leg_count);
    gsl_rng_free(random);
    return problem;
}

/* The largest difference in stress from the layer method, over the hardening, at the legs' ends and
 * at every `stride`-th row. NaN if that method fails. */
static inline double layer_difference(const Problem *problem, const Solution *solution,
                                      size_t stride, Status *status)
{
    const Schedule *schedule = &solution->schedule;
    double *strains, *relaxed, *stresses;
    double *block =
        memory_alloc_arrays((double **[]){&strains, &relaxed, &stresses}, 3, schedule->count);
    StressQuery query = {problem->crystal, problem->theories[0], strains,
                         .tolerance = problem->tolerance};
    for (size_t row = 0; row < schedule->count; row++) {
        if (schedule->strains[row].ends_leg || row % stride == 0) {
            relaxed[query.count] = solution->curves[0].steps[row].stress;
            strains[query.count++] = schedule->strains[row].gamma;
        }
    }
    double largest = NAN;
    Accuracy accuracy;
    if (solution_stresses(&query, &(SolveOptions){.method = METHOD_LAYER}, stresses, &accuracy,
                          status))
        for (size_t i = 0; i < query.count; i++)
            largest = fmax(largest, fabs(stresses[i] - relaxed[i]) / solution->curves[0].hardening);
    free(block);
    return largest;
}

#endif
