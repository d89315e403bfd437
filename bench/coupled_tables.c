/* coupled_tables [NAME]: the coupled solver on every path of both reference tables, or on those
 * whose name contains NAME. Every row beyond the tolerance plus twice its uncertainty is listed. */
#include "../tests/unit/layer_tables.h"
#include "base/parallel.h"
#include "stopwatch.h"

typedef struct {
    TablePath path;
    bool failed, warned;
    size_t rows_beyond;
    double error, excess; /* the latter less twice the uncertainty */
    double seconds;
} Trial;

typedef struct {
    Trial *items;
    size_t count, steps;
} Trials;

static void compare_rows(Trial *trial, const Solution *solution, double tolerance)
{
    const TablePath *path = &trial->path;
    trial->excess = table_error(path, solution);
    for (size_t leg = 0; leg < path->count; leg++) {
        double error = fabs(leg_end(solution, leg)->stress - path->stresses[leg]) / path->hardening;
        trial->error = fmax(trial->error, error);
        if (error <= tolerance + 2 * path->uncertainties[leg])
            continue;
        trial->rows_beyond++;
        printf("  %s, leg %zu to %g: error %.2g, uncertainty %.2g\n", path->name, leg + 1,
               path->strains[leg], error, path->uncertainties[leg]);
    }
}

static void try_path(void *context, size_t index)
{
    const Trials *trials = context;
    Trial *trial = &trials->items[index];
    Problem problem = table_problem(&trial->path, trials->steps);
    SolveOptions options = {.method = METHOD_COUPLED, .jobs = 1};
    Solution solution;
    Status status = {0};
    double start = thread_seconds();
    trial->failed = !solution_compute(&solution, &problem, &options, &status);
    trial->seconds = thread_seconds() - start;
    if (trial->failed) {
        printf("  %s failed: %s\n", trial->path.name, status.message);
        return;
    }
    trial->warned = !solution.curves[0].meets_tolerance;
    if (trial->warned)
        printf("  %s warned: estimate %.2g\n", trial->path.name, solution.curves[0].error);
    compare_rows(trial, &solution, problem.tolerance);
    solution_free(&solution);
}

static bool summarise(const char *table, const Trials *trials)
{
    size_t failed = 0, warned = 0, beyond = 0;
    double error = 0, excess = 0;
    const Trial *slowest = trials->items;
    for (const Trial *trial = trials->items; trial < trials->items + trials->count; trial++) {
        failed += trial->failed;
        warned += trial->warned;
        beyond += trial->rows_beyond;
        error = fmax(error, trial->error);
        excess = fmax(excess, trial->excess);
        slowest = trial->seconds > slowest->seconds ? trial : slowest;
    }
    printf("%s, steps a leg %zu: %zu paths, %zu failed, %zu warned, %zu rows beyond\n", table,
           trials->steps, trials->count, failed, warned, beyond);
    printf("largest error %.2g, less twice the uncertainty %.2g; slowest path %.2f s (%s)\n", error,
           excess, slowest->seconds, slowest->path.name);
    return failed + beyond == 0;
}

static bool run(const char *table, const char *wanted, size_t steps)
{
    Trials trials = {.steps = steps};
    FILE *file = table_open(table);
    for (TablePath path; table_next_path(file, &path);)
        if (strstr(path.name, wanted))
            *MEMORY_APPEND(trials.items, trials.count) = (Trial){.path = path};
    fclose(file);
    if (trials.count == 0) {
        printf("%s has no path named so\n", table);
        return true;
    }
    parallel_for(trials.count, 0, try_path, &trials);
    bool passed = summarise(table, &trials);
    free(trials.items);
    return passed;
}

int main(int argc, char **argv)
{
    static const char *const tables[] = {"layers-alike.csv", "layers-coupled.csv"};
    const char *wanted = argc > 1 ? argv[1] : "";
    setvbuf(stdout, NULL, _IOLBF, 0);
    bool passed = true;
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        passed &= run(tables[i], wanted, 1);
        passed &= run(tables[i], wanted, 20);
    }
    return !passed;
}
