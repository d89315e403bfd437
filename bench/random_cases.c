/* random_cases [COUNT [FIRST-SEED [TOLERANCE]]]: the relaxation against the layer method, over the
 * supported range, and in a quarter as many cases from its hardest corner. Every case that fails or
 * misses is listed. */
#include <stdio.h>

#include "../tests/unit/random_case.h"
#include "base/parallel.h"
#include "stopwatch.h"

typedef struct {
    Status status;
    double error, estimate, seconds;
    size_t cells;
} Outcome;

typedef struct {
    const char *name;
    CrystalSource *source;
    size_t count;
    unsigned long first_seed;
    double tolerance;
    Outcome *outcomes;
} Trials;

static void try_case(void *context, size_t index)
{
    const Trials *trials = context;
    Outcome *outcome = &trials->outcomes[index];
    double path[RANDOM_LEGS], start = thread_seconds();
    Problem problem = random_problem(trials->source, trials->first_seed + index, path);
    problem.tolerance = trials->tolerance;
    Solution solution;
    if (!solution_compute(&solution, &problem, &(SolveOptions){.jobs = 1}, &outcome->status))
        return;
    outcome->seconds = thread_seconds() - start;
    outcome->estimate = solution.curves[0].error;
    outcome->cells = solution.curves[0].cells;
    outcome->error = layer_difference(&problem, &solution, 5, &outcome->status);
    solution_free(&solution);
}

static void list_case(const Trials *trials, size_t index)
{
    const Outcome *outcome = &trials->outcomes[index];
    unsigned long seed = trials->first_seed + index;
    double path[RANDOM_LEGS];
    Problem problem = random_problem(trials->source, seed, path);
    const Crystal *c = &problem.crystal;
    printf("  seed %lu (k %.3g, a %.3g, xi %.3g, kappa %.3g, peak %.3g): error %.2g, estimate %.2g "
           "%s\n",
           seed, c->k, c->a, c->xi, c->kappa, path[0], outcome->error, outcome->estimate,
           outcome->status.message);
}

static bool run(Trials trials)
{
    size_t count = trials.count;
    trials.outcomes = memory_alloc(count, sizeof(Outcome));
    parallel_for(count, 0, try_case, &trials);

    size_t failed = 0, warned = 0, silent = 0, underestimated = 0, cells = 0;
    double error = 0, slowest = 0, seconds = 0;
    for (size_t i = 0; i < count; i++) {
        const Outcome *outcome = &trials.outcomes[i];
        bool fails = outcome->status.code != STATUS_OK,
             warns = outcome->estimate > trials.tolerance;
        if (fails || warns || outcome->error > trials.tolerance)
            list_case(&trials, i);
        failed += fails;
        warned += warns;
        silent += !warns && outcome->error > trials.tolerance;
        underestimated += outcome->error > outcome->estimate;
        error = fmax(error, outcome->error);
        slowest = fmax(slowest, outcome->seconds);
        seconds += outcome->seconds;
        cells = outcome->cells > cells ? outcome->cells : cells;
    }
    printf("%zu cases %s at %g: %zu failed, %zu missed the tolerance and said so, %zu missed it "
           "silently\n",
           count, trials.name, trials.tolerance, failed, warned, silent);
    printf("largest error %.2g of the hardening; above its estimate in %zu cases\n", error,
           underestimated);
    printf("mean time %.1f ms, longest %.2f s, most cells %zu\n", 1e3 * seconds / (double)count,
           slowest, cells);
    free(trials.outcomes);
    return failed + silent == 0;
}

int main(int argc, char **argv)
{
    size_t count = argc > 1 ? strtoul(argv[1], NULL, 10) : 2000;
    unsigned long seed = argc > 2 ? strtoul(argv[2], NULL, 10) : 1000;
    double tolerance = argc > 3 ? strtod(argv[3], NULL) : 1e-4;
    bool passed = run((Trials){"over the range", random_crystal, count, seed, tolerance, NULL});
    passed &=
        run((Trials){"in its hardest corner", corner_crystal, count / 4, seed, tolerance, NULL});
    return !passed;
}
