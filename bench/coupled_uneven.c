/* coupled_uneven [COUNT [FIRST-SEED [CHECK-SECONDS [GROUP]]]]: a search for silent misses where
 * they are likeliest, among walled crystals with several unlike systems. The groups' sizes are
 * multiples of COUNT, and GROUP picks those whose name contains it. */
#include <string.h>

#include "../tests/unit/plain_walk.h"
#include "coupled_trials.h"

enum {
    WALK_CELLS = 1600
};

/* Half of the cases get one row a leg, which leaves the steps to the solver alone. */
static Medium vary_rows(Problem *problem, const double *path)
{
    problem->loading.steps = path[0] > 0 ? 1 : 20;
    Medium medium;
    medium_init(&medium, problem->theories[0], &problem->crystal);
    return medium;
}

static bool without_taylor(Problem *problem, double *path)
{
    return vary_rows(problem, path).is_delicate;
}

static bool with_taylor(Problem *problem, double *path)
{
    Medium medium = vary_rows(problem, path);
    return medium.families.held_count > 1 && medium.xi > 0;
}

static bool first_leg_of_shear(Problem *problem, double *path)
{
    problem->loading.leg_count = 1;
    return vary_rows(problem, path).can_leave_wake;
}

/* In steps short enough for a wake. */
static bool walk_finely(const Problem *problem, const Solution *solution, size_t cells,
                        const Progress *progress, double *stresses, Status *status)
{
    const Curve *curve = &solution->curves[0];
    StepLimits limits = {1e-4 * curve->hardening, 1e-8 * fabs(problem->loading.path[0]),
                         0.7 / (double)cells};
    PlainWalk walk = {cells, solution->schedule.count, 1, 2e-6, limits, progress};
    return plain_walk(&walk, &problem->crystal, solution, stresses, status);
}

/* A row's difference from a fine walk. Where half the cells differ more, the mesh's own error is
 * taken off; where they differ less, finer meshes would only add to it. */
static double walked_difference(const Trials *trials, const Problem *problem,
                                const Solution *solution, Status *status)
{
    const Curve *curve = &solution->curves[0];
    double deadline = thread_seconds() + trials->check_seconds, largest = 0, *fine, *coarse;
    double *block = memory_alloc_arrays((double **[]){&fine, &coarse}, 2, solution->schedule.count);
    Progress progress = {is_in_time, &deadline};
    bool done = walk_finely(problem, solution, WALK_CELLS / 2, &progress, coarse, status) &&
                walk_finely(problem, solution, WALK_CELLS, &progress, fine, status);
    for (size_t row = 0; done && row < solution->schedule.count; row++) {
        double stress = curve->steps[row].stress, gap = fabs(fine[row] - stress);
        double doubt = fabs(coarse[row] - stress) > gap ? 1.5 * fabs(fine[row] - coarse[row]) : 0;
        largest = fmax(largest, (gap - doubt) / curve->hardening);
    }
    free(block);
    return done ? largest : NAN;
}

int main(int argc, char **argv)
{
    size_t count = argc > 1 ? strtoul(argv[1], NULL, 10) : 100;
    unsigned long seed = argc > 2 ? strtoul(argv[2], NULL, 10) : 900000;
    double seconds = argc > 3 ? strtod(argv[3], NULL) : 5;
    setvbuf(stdout, NULL, _IOLBF, 0);
    const Trials groups[] = {
        {"planar cases without Taylor hardening", random_angles, 30 * count, without_taylor,
         refined_difference, .refinement = 10},
        {"lattices without Taylor hardening", random_lattice, 3 * count, without_taylor,
         refined_difference, .refinement = 10},
        {"planar cases with Taylor hardening", random_angles, 6 * count, with_taylor,
         refined_difference, .refinement = 6},
        {"lattices with Taylor hardening", random_lattice, count, with_taylor, refined_difference,
         .refinement = 6},
        {"first legs of plane shear", random_angles, 3 * count, first_leg_of_shear,
         .check = walked_difference},
    };
    bool passed = true;
    for (size_t i = 0; i < COUNT_OF(groups); i++)
        if (argc <= 4 || strstr(groups[i].name, argv[4]))
            passed &= trials_run(groups[i], seed, seconds);
    return !passed;
}
