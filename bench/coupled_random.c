/* coupled_random [PLANAR [LATTICES [FIRST-SEED [CHECK-SECONDS]]]]: the coupled solver on random
 * crystals and paths. Every case that fails, misses or cannot be checked is listed as it ends.
 * Where the layer method does not apply, the check is a second solve at a quarter of the tolerance,
 * given up after CHECK-SECONDS of CPU time; 0 leaves it out. Ten times PLANAR of each kind are then
 * solved with no walls, and timed in three theories and 200 steps to 2 %. */
#include <stdio.h>

#include "../tests/unit/random_layers.h"
#include "base/parallel.h"
#include "stopwatch.h"

static const double SOLVE_SECONDS = 120; /* a solve that takes longer has failed */

typedef enum {
    VERDICT_MET,
    VERDICT_UNCHECKED,
    VERDICT_WARNED,
    VERDICT_SILENT,
    VERDICT_FAILED,
    VERDICT_COUNT,
} Verdict;

static const char *const VERDICTS[VERDICT_COUNT] = {
    "met the tolerance",
    "claimed it, but could not be checked",
    "missed it, with a warning",
    "missed it silently",
    "failed",
};

typedef struct {
    Verdict verdict;
    Status status; /* of the solve, or else of its check */
    bool slips_alike;
    double error; /* NaN if unchecked */
    double estimate, seconds;
    size_t cells;
    Refinement refinement;
} Outcome;

typedef struct {
    const char *name;
    GeometrySource *source;
    size_t count;
    unsigned long first_seed;
    double check_seconds;
    bool is_bulk;
    Outcome *outcomes;
} Trials;

static bool is_in_time(void *deadline, const char *stage, size_t done, size_t total)
{
    (void)stage, (void)done, (void)total;
    return thread_seconds() < *(const double *)deadline;
}

static bool solve_within(double seconds, const Problem *problem, Solution *solution, Status *status)
{
    double deadline = thread_seconds() + seconds;
    SolveOptions options = {
        .method = METHOD_COUPLED, .jobs = 1, .progress = &(Progress){is_in_time, &deadline}};
    if (solution_compute(solution, problem, &options, status))
        return true;
    return status->code == STATUS_CANCELLED && status_fail(status, "given up after %g s", seconds);
}

/* The largest difference at the rows, over the hardening. NaN if the second solve fails, or is not
 * surely within half of the first one's tolerance. */
static double refined_difference(Problem problem, const Solution *solution, double seconds,
                                 Status *status)
{
    double tolerance = problem.tolerance, largest = 0;
    problem.tolerance /= 4;
    Solution refined;
    if (!solve_within(seconds, &problem, &refined, status))
        return NAN;
    const Curve *first = &solution->curves[0], *second = &refined.curves[0];
    for (size_t row = 0; row < solution->schedule.count; row++) {
        double gap = fabs(first->steps[row].stress - second->steps[row].stress);
        largest = fmax(largest, isnan(gap) ? INFINITY : gap / second->hardening);
    }
    if (second->error > tolerance / 2) {
        status_fail(status, "the second solve reached only %.2g, and differs by %.2g",
                    second->error, largest);
        largest = NAN;
    }
    solution_free(&refined);
    return largest;
}

static Outcome judge(const Problem *problem, double check_seconds)
{
    Outcome outcome = {.verdict = VERDICT_FAILED, .error = NAN, .estimate = NAN};
    Solution solution;
    double start = thread_seconds();
    bool solved = solve_within(SOLVE_SECONDS, problem, &solution, &outcome.status);
    outcome.seconds = thread_seconds() - start;
    if (!solved)
        return outcome;
    const Curve *curve = &solution.curves[0];
    outcome.slips_alike = curve->has_second_method;
    outcome.estimate = curve->error;
    outcome.cells = curve->cells;
    outcome.refinement = curve->refinement;
    if (outcome.slips_alike)
        outcome.error = layer_difference(problem, &solution, 1, &outcome.status);
    else if (check_seconds > 0)
        outcome.error = refined_difference(*problem, &solution, check_seconds, &outcome.status);
    outcome.verdict = !curve->meets_tolerance              ? VERDICT_WARNED
                      : isnan(outcome.error)               ? VERDICT_UNCHECKED
                      : outcome.error > problem->tolerance ? VERDICT_SILENT
                                                           : VERDICT_MET;
    solution_free(&solution);
    return outcome;
}

static void make_bulk(Problem *problem, double *path)
{
    problem->crystal.walls = WALLS_NONE;
    path[0] = 0.02;
    problem->loading.leg_count = 1;
    problem->loading.steps = 200;
    problem->theories[1] = THEORY_FULL;
    problem->theories[2] = THEORY_SSD_GROWTH;
    problem->theory_count = 3;
}

static void try_case(void *context, size_t index)
{
    const Trials *trials = context;
    unsigned long seed = trials->first_seed + index;
    double path[RANDOM_LEGS];
    Problem problem = random_layer_problem(trials->source, seed, path);
    if (trials->is_bulk)
        make_bulk(&problem, path);
    Outcome outcome = trials->outcomes[index] = judge(&problem, trials->check_seconds);
    if (outcome.verdict <= VERDICT_UNCHECKED && outcome.status.code == STATUS_OK)
        return;
    printf("  seed %lu (%s, %s, q %.2g, %zu legs) %s: error %.2g, estimate %.2g, %.1f s, "
           "%zu cells, %zu steps, imbalance %.1g %s\n",
           seed, theory_get(problem.theories[0])->name, test_get(problem.crystal.test)->name,
           problem.crystal.latent_hardening, problem.loading.leg_count, VERDICTS[outcome.verdict],
           outcome.error, outcome.estimate, outcome.seconds, outcome.cells,
           outcome.refinement.strain_steps, outcome.refinement.work_imbalance,
           outcome.status.message);
}

static void summarise_errors(const Trials *trials, bool alike)
{
    size_t checked = 0;
    double unwarned = 0, warned = 0;
    for (size_t i = 0; i < trials->count; i++) {
        const Outcome *outcome = &trials->outcomes[i];
        if (outcome->slips_alike != alike || isnan(outcome->error))
            continue;
        checked++;
        double *largest = outcome->verdict == VERDICT_WARNED ? &warned : &unwarned;
        *largest = fmax(*largest, outcome->error);
    }
    printf("against %s: %zu cases, largest error %.2g without a warning, %.2g with one\n",
           alike ? "the layer method" : "a second solve", checked, unwarned, warned);
}

static void summarise_costs(const Trials *trials)
{
    double seconds = 0, longest = 0, cells = 0, steps = 0, imbalance = 0;
    for (size_t i = 0; i < trials->count; i++) {
        const Outcome *outcome = &trials->outcomes[i];
        seconds += outcome->seconds;
        longest = fmax(longest, outcome->seconds);
        cells = fmax(cells, (double)outcome->cells);
        steps = fmax(steps, (double)outcome->refinement.strain_steps);
        imbalance = fmax(imbalance, outcome->refinement.work_imbalance);
    }
    printf("largest imbalance of work %.2g\n", imbalance);
    printf("mean time %.2g s, longest %.3g s; most cells %.0f, most steps %.0f\n",
           seconds / (double)trials->count, longest, cells, steps);
}

static bool run(Trials trials)
{
    if (trials.count == 0)
        return true;
    printf("%zu %s from seed %lu\n", trials.count, trials.name, trials.first_seed);
    trials.outcomes = memory_alloc(trials.count, sizeof(Outcome));
    parallel_for(trials.count, 0, try_case, &trials);
    size_t tally[VERDICT_COUNT] = {0};
    for (size_t i = 0; i < trials.count; i++)
        tally[trials.outcomes[i].verdict]++;
    for (size_t verdict = 0; verdict < VERDICT_COUNT; verdict++)
        printf("%4zu %s\n", tally[verdict], VERDICTS[verdict]);
    summarise_errors(&trials, true);
    summarise_errors(&trials, false);
    summarise_costs(&trials);
    free(trials.outcomes);
    return tally[VERDICT_FAILED] + tally[VERDICT_SILENT] == 0;
}

int main(int argc, char **argv)
{
    size_t planar = argc > 1 ? strtoul(argv[1], NULL, 10) : 500;
    size_t lattices = argc > 2 ? strtoul(argv[2], NULL, 10) : 40;
    unsigned long seed = argc > 3 ? strtoul(argv[3], NULL, 10) : 5000;
    double seconds = argc > 4 ? strtod(argv[4], NULL) : 30;
    setvbuf(stdout, NULL, _IOLBF, 0);
    bool passed = run((Trials){"planar cases", random_angles, planar, seed, seconds, false, NULL});
    passed &= run((Trials){"lattices", random_lattice, lattices, seed, seconds, false, NULL});
    passed &= run((Trials){"planar cases with no walls", random_angles, 10 * planar, seed, seconds,
                           true, NULL});
    passed &= run(
        (Trials){"lattices with no walls", random_lattice, 10 * planar, seed, seconds, true, NULL});
    return !passed;
}
