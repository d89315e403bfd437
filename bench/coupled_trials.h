/* Runs the coupled solver on seeded random cases, checks each, and lists every one that fails,
 * misses or cannot be checked as it ends. */
#ifndef CDT_BENCH_COUPLED_TRIALS_H
#define CDT_BENCH_COUPLED_TRIALS_H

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
    unsigned long seed;
    Verdict verdict;
    Status status; /* of the solve, or else of its check */
    bool slips_alike;
    double error; /* NaN if unchecked */
    double estimate, seconds;
    size_t cells;
    Refinement refinement;
} Outcome;

typedef struct Trials Trials;

/* The error over H of a case whose systems do not slip alike, or NaN with the reason. */
typedef double TrialCheck(const Trials *trials, const Problem *problem, const Solution *solution,
                          Status *status);

struct Trials {
    const char *name;
    GeometrySource *source;
    size_t count;
    /* It may change the case, or pass over it by returning false. NULL takes each as it is. */
    bool (*prepare)(Problem *problem, double *path);
    TrialCheck *check;
    double refinement; /* for refined_difference(): by how much the tolerance is divided */
    unsigned long first_seed;
    double check_seconds; /* of CPU time; 0 leaves the check out */
    Outcome *outcomes;
};

static inline bool is_in_time(void *deadline, const char *stage, size_t done, size_t total)
{
    (void)stage, (void)done, (void)total;
    return thread_seconds() < *(const double *)deadline;
}

static inline bool solve_within(double seconds, const Problem *problem, Solution *solution,
                                Status *status)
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
static inline double refined_difference(const Trials *trials, const Problem *problem,
                                        const Solution *solution, Status *status)
{
    double largest = 0;
    Problem finer = *problem;
    finer.tolerance /= trials->refinement;
    Solution refined;
    if (!solve_within(trials->check_seconds, &finer, &refined, status))
        return NAN;
    const Curve *first = &solution->curves[0], *second = &refined.curves[0];
    for (size_t row = 0; row < solution->schedule.count; row++) {
        double gap = fabs(first->steps[row].stress - second->steps[row].stress);
        largest = fmax(largest, isnan(gap) ? INFINITY : gap / second->hardening);
    }
    if (second->error > problem->tolerance / 2) {
        status_fail(status, "the second solve reached only %.2g, and differs by %.2g",
                    second->error, largest);
        largest = NAN;
    }
    solution_free(&refined);
    return largest;
}

static inline Outcome judge(const Trials *trials, const Problem *problem, unsigned long seed)
{
    Outcome outcome = {seed, .verdict = VERDICT_FAILED, .error = NAN, .estimate = NAN};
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
    else if (curve->meets_tolerance && trials->check_seconds > 0)
        outcome.error = trials->check(trials, problem, &solution, &outcome.status);
    outcome.verdict = !curve->meets_tolerance              ? VERDICT_WARNED
                      : isnan(outcome.error)               ? VERDICT_UNCHECKED
                      : outcome.error > problem->tolerance ? VERDICT_SILENT
                                                           : VERDICT_MET;
    solution_free(&solution);
    return outcome;
}

static inline bool draw_case(const Trials *trials, unsigned long seed, Problem *problem,
                             double *path)
{
    *problem = random_layer_problem(trials->source, seed, path);
    return !trials->prepare || trials->prepare(problem, path);
}

static inline void try_case(void *context, size_t index)
{
    const Trials *trials = context;
    unsigned long seed = trials->outcomes[index].seed;
    double path[RANDOM_LEGS];
    Problem problem;
    draw_case(trials, seed, &problem, path);
    Outcome outcome = trials->outcomes[index] = judge(trials, &problem, seed);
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

static inline void summarise_errors(const Trials *trials, bool alike)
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
    if (checked == 0)
        return;
    printf("against %s: %zu cases, largest error %.2g without a warning, %.2g with one\n",
           alike ? "the layer method" : "the check", checked, unwarned, warned);
}

static inline void summarise_costs(const Trials *trials)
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

static inline void choose_seeds(const Trials *trials)
{
    double path[RANDOM_LEGS];
    Problem problem;
    unsigned long seed = trials->first_seed;
    for (size_t i = 0; i < trials->count; seed++)
        if (draw_case(trials, seed, &problem, path))
            trials->outcomes[i++].seed = seed;
}

/* Returns whether none failed or missed silently. */
static inline bool trials_run(Trials trials, unsigned long first_seed, double check_seconds)
{
    trials.first_seed = first_seed;
    trials.check_seconds = check_seconds;
    if (trials.count == 0)
        return true;
    printf("%zu %s from seed %lu\n", trials.count, trials.name, trials.first_seed);
    trials.outcomes = memory_alloc(trials.count, sizeof(Outcome));
    choose_seeds(&trials);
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

#endif
