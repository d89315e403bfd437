/* The relaxation's time against steps and against cells, for the paper's loading in theory full. */
#include <stdio.h>
#include <time.h>

#include "solver/relaxation/relaxation.h"

/* The best of several runs, in milliseconds, on a mesh `fineness` times the first one tried. */
static bool measure(size_t steps, double fineness)
{
    static const double peak = 0.1;
    Problem problem = {
        .crystal = {.k = 1e-4, .a = 10, .gamma0 = 1e-3, .xi = 1e-3, .kappa = 1e-2},
        .loading = {.path = &peak, .leg_count = 1, .steps = steps},
        .theory_count = 1,
    };
    Schedule schedule;
    schedule_build(&schedule, &problem);
    Route route = {
        .crystal = problem.crystal, .strains = schedule.strains, .count = schedule.count};
    Law law = law_of(route.theory, &route.crystal);
    MeshPlan plan = mesh_plan_start(&law, route_peak_load(&route));
    plan.reach = 0.25;
    mesh_plan_scale(&plan, fineness);

    double best = INFINITY;
    size_t cells = 0;
    Status status = {0};
    for (int run = 0; run < 7; run++) {
        Curve curve;
        clock_t start = clock();
        if (!relaxation_solve_on(&route, &plan, 1e-4, &curve, &status))
            break;
        best = fmin(best, 1e3 * (double)(clock() - start) / CLOCKS_PER_SEC);
        cells = curve.cells;
        curve_free(&curve);
    }
    schedule_free(&schedule);
    printf("%6zu steps, %6zu cells: %8.2f ms %s\n", steps, cells, best, status.message);
    return status.code == STATUS_OK;
}

int main(void)
{
    return !(measure(200, 3) && measure(2000, 3) && measure(20000, 3) && measure(200, 30) &&
             measure(200, 300));
}
