/* What the solver's tests share. */
#ifndef CDT_TESTS_SOLVING_H
#define CDT_TESTS_SOLVING_H

#include "base/memory.h"
#include "check.h"
#include "solver/solution.h"

static const Crystal PAPER = {.k = 1e-4, .a = 10, .gamma0 = 1e-3, .xi = 1e-3, .kappa = 1e-2};

static inline Problem problem_of(Crystal crystal, TheoryId theory, const double *path, size_t legs,
                                 size_t steps)
{
    return (Problem){.crystal = crystal,
                     .loading = {.path = path, .leg_count = legs, .steps = steps},
                     .theories = {theory},
                     .theory_count = 1,
                     .tolerance = 1e-4};
}

static inline Solution solve_with(const Problem *problem, SolveOptions options)
{
    Solution solution;
    Status status;
    assert_succeeds(solution_compute(&solution, problem, &options, &status), status);
    return solution;
}

static inline Solution solve(const Problem *problem)
{
    return solve_with(problem, (SolveOptions){0});
}

/* The first theory's step at the end of a leg, counted from 0. */
static inline const Step *leg_end(const Solution *solution, size_t leg)
{
    size_t row = 0;
    while (!solution->schedule.strains[row].ends_leg || solution->schedule.strains[row].leg <= leg)
        row++;
    return &solution->curves[0].steps[row];
}

#endif
