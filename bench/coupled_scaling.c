/* The coupled solver's time against cells and against steps, with no error control: the theory
 * full, to 2 %, in three crystals of layers-coupled.csv. The usual numbers of cells and steps are
 * those that its error control ends with. */
#include "../tests/unit/layer_tables.h"
#include "solver/coupled/march.h"
#include "solver/coupled/refinement.h"
#include "solver/coupled/spacing.h"
#include "stopwatch.h"

enum {
    ROWS = 200,
    RUNS = 5,
};

static const double PEAK = 0.02, TOLERANCE = 1e-3;
static const double LONG_SECONDS = 5; /* such a run is not repeated */

typedef struct {
    size_t cells, steps;
} Size;

typedef struct {
    double seconds;    /* of CPU time */
    double iterations; /* of a step, times the families that slip in it */
} Cost;

static Size usual_size(const TablePath *path)
{
    Problem problem = problem_of(path->crystal, path->theory, &PEAK, 1, ROWS);
    problem.tolerance = TOLERANCE;
    Solution solution = solve(&problem);
    Size size = {solution.curves[0].cells, solution.curves[0].refinement.strain_steps};
    solution_free(&solution);
    return size;
}

/* With the relaxer's options about as the tolerance sets them. */
static Cost walk(const TablePath *path, Size size, Status *status)
{
    double start = thread_seconds();
    Medium medium;
    medium_init(&medium, path->theory, &path->crystal);
    Grid grid;
    spacing_build_grid(&medium, NULL, 0, size.cells, &grid);
    double allowance = resolution_allowance(&(Resolution){.precision = TOLERANCE});
    double yield_stress = solution_yield(path->theory, &path->crystal).stress;
    RelaxerOptions options = {.allowance = allowance * path->hardening,
                              .force_scale = yield_stress + path->hardening};
    March march;
    march_init(&march, &medium, &grid, &options, (StepLimits){INFINITY, INFINITY, INFINITY});
    for (size_t step = 1; step <= size.steps && status->code == STATUS_OK; step++)
        march_to(&march, PEAK * (double)step / (double)size.steps, status);
    double iterations = march.relaxer.interior.system.lane_iterations / (double)size.steps;
    march_free(&march);
    grid_free(&grid);
    return (Cost){thread_seconds() - start, iterations};
}

static bool measure(const TablePath *path)
{
    static const Size factors[] = {{1, 1}, {1, 10}, {10, 1}, {30, 1}};
    Size usual = usual_size(path);
    double base = NAN;
    Status status = {0};
    for (size_t i = 0; i < COUNT_OF(factors) && status.code == STATUS_OK; i++) {
        Size size = {usual.cells * factors[i].cells, usual.steps * factors[i].steps};
        Cost best = walk(path, size, &status);
        for (int run = 1; run < RUNS && best.seconds < LONG_SECONDS && status.code == STATUS_OK;
             run++)
            best.seconds = fmin(best.seconds, walk(path, size, &status).seconds);
        base = i == 0 ? best.seconds : base;
        printf(
            "%-18s %5zu cells, %5zu steps: %6.3f s, %4.1f times the first; %4.1f iterations %s\n",
            path->name, size.cells, size.steps, best.seconds, best.seconds / base, best.iterations,
            status.message);
    }
    return status.code == STATUS_OK;
}

int main(void)
{
    static const char *const names[] = {"double-uneven full", "film-111 full", "film-123 full"};
    FILE *table = table_open("layers-coupled.csv");
    bool passed = true;
    for (TablePath path; table_next_path(table, &path);)
        for (size_t i = 0; i < COUNT_OF(names); i++)
            passed &= strcmp(path.name, names[i]) != 0 || measure(&path);
    fclose(table);
    return !passed;
}
