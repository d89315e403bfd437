/* coupled_random [PLANAR [LATTICES [FIRST-SEED [CHECK-SECONDS]]]]: the coupled solver on random
 * crystals and paths. Where the layer method does not apply, the check is a second solve at a
 * quarter of the tolerance, given up after CHECK-SECONDS of CPU time; 0 leaves it out. Ten times
 * PLANAR of each kind are then solved with no walls, and timed in three theories and 200 steps to 2
 * %. */
#include "coupled_trials.h"

static bool make_bulk(Problem *problem, double *path)
{
    problem->crystal.walls = WALLS_NONE;
    path[0] = 0.02;
    problem->loading.leg_count = 1;
    problem->loading.steps = 200;
    problem->theories[1] = THEORY_FULL;
    problem->theories[2] = THEORY_SSD_GROWTH;
    problem->theory_count = 3;
    return true;
}

int main(int argc, char **argv)
{
    size_t planar = argc > 1 ? strtoul(argv[1], NULL, 10) : 500;
    size_t lattices = argc > 2 ? strtoul(argv[2], NULL, 10) : 40;
    unsigned long seed = argc > 3 ? strtoul(argv[3], NULL, 10) : 5000;
    double seconds = argc > 4 ? strtod(argv[4], NULL) : 30;
    setvbuf(stdout, NULL, _IOLBF, 0);
    const Trials groups[] = {
        {"planar cases", random_angles, planar, NULL, refined_difference, .refinement = 4},
        {"lattices", random_lattice, lattices, NULL, refined_difference, .refinement = 4},
        {"planar cases with no walls", random_angles, 10 * planar, make_bulk, refined_difference,
         .refinement = 4},
        {"lattices with no walls", random_lattice, 10 * planar, make_bulk, refined_difference,
         .refinement = 4},
    };
    bool passed = true;
    for (size_t i = 0; i < COUNT_OF(groups); i++)
        passed &= trials_run(groups[i], seed, seconds);
    return !passed;
}
