/* The coupled solver's time against cells and against steps, with no error control: the theory
 * full, to 2 %, in two crystals of layers-coupled.csv. */
#include "../tests/unit/layer_tables.h"
#include "solver/coupled/march.h"
#include "solver/coupled/refinement.h"
#include "solver/coupled/spacing.h"
#include "stopwatch.h"

enum {
    CELLS = 100,
    STEPS = 200,
    RUNS = 3,
};

static const double PEAK = 0.02;

/* CPU seconds, with the relaxer's options about as the default tolerance sets them. */
static double walk(const TablePath *path, size_t cells, size_t steps, Status *status)
{
    double start = thread_seconds();
    Medium medium;
    medium_init(&medium, path->theory, &path->crystal);
    Grid grid;
    spacing_build_grid(&medium, NULL, cells, &grid);
    double allowance = resolution_allowance(&(Resolution){.precision = 1e-3});
    double yield_stress = solution_yield(path->theory, &path->crystal).stress;
    RelaxerOptions options = {.allowance = allowance * path->hardening,
                              .force_scale = yield_stress + path->hardening};
    March march;
    march_init(&march, &medium, &grid, &options, (StepLimits){INFINITY, INFINITY});
    for (size_t step = 1; step <= steps && status->code == STATUS_OK; step++)
        march_to(&march, PEAK * (double)step / (double)steps, status);
    march_free(&march);
    grid_free(&grid);
    return thread_seconds() - start;
}

static bool measure(const TablePath *path)
{
    static const size_t factors[][2] = {{1, 1}, {1, 10}, {10, 1}, {100, 1}};
    double base = NAN;
    Status status = {0};
    for (size_t i = 0; i < COUNT_OF(factors) && status.code == STATUS_OK; i++) {
        size_t cells = CELLS * factors[i][0], steps = STEPS * factors[i][1];
        double best = INFINITY;
        for (int run = 0; run < (cells > 10 * CELLS ? 1 : RUNS) && status.code == STATUS_OK; run++)
            best = fmin(best, walk(path, cells, steps, &status));
        base = i == 0 ? best : base;
        printf("%-18s %5zu cells, %5zu steps: %7.3f s, %5.1f times the first %s\n", path->name,
               cells, steps, best, best / base, status.message);
    }
    return status.code == STATUS_OK;
}

int main(void)
{
    FILE *table = table_open("layers-coupled.csv");
    bool passed = true;
    for (TablePath path; table_next_path(table, &path);)
        if (strcmp(path.name, "double-uneven full") == 0 || strcmp(path.name, "film-123 full") == 0)
            passed &= measure(&path);
    fclose(table);
    return !passed;
}
