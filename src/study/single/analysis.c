#include "study/single/analysis.h"

static void keep_results(Analysis *self, const Problem *problem, const Solution *solution)
{
    for (size_t i = 0; i < solution->curve_count; i++) {
        const Curve *curve = &solution->curves[i];
        self->results[curve->theory] = results_from_curve(problem, &solution->schedule, curve);
        self->solved[curve->theory] = true;
    }
}

/* Differences are told from no-taylor, and ssd-only tells the SSDs' share of them. They get a
 * schedule of their own, so that the report's rows stay those that `solve` prints. */
static Problem reference_problem(const Analysis *self)
{
    Problem problem = *self->problem;
    problem.loading.steps = 1;
    problem.loading.profile_count = 0;
    problem.theory_count = 0;
    if (!self->solved[THEORY_NO_TAYLOR])
        problem.theories[problem.theory_count++] = THEORY_NO_TAYLOR;
    if (self->solved[THEORY_FULL] && !self->solved[THEORY_SSD_ONLY])
        problem.theories[problem.theory_count++] = THEORY_SSD_ONLY;
    return problem;
}

/* False only if cancelled: without the references, the report just says less. */
static bool solve_references(Analysis *self, const StudyOptions *options, Status *status)
{
    Problem problem = reference_problem(self);
    if (problem.theory_count == 0)
        return true;
    Progress silent = progress_silent(options->progress);
    SolveOptions solve = {.jobs = options->jobs, .progress = &silent};
    Solution solution;
    Status outcome = {0};
    if (solution_compute(&solution, &problem, &solve, &outcome)) {
        keep_results(self, &problem, &solution);
        solution_free(&solution);
    } else if (outcome.code == STATUS_CANCELLED) {
        *status = outcome;
        return false;
    }
    return true;
}

static const Curve *choose_lead(const Analysis *self)
{
    for (size_t i = 0; i < self->solution.curve_count; i++)
        if (analysis_yields(self, self->solution.curves[i].theory))
            return &self->solution.curves[i];
    return &self->solution.curves[0];
}

bool analysis_compute(Analysis *self, const Setup *setup, const StudyOptions *options,
                      Status *status)
{
    *self = (Analysis){.setup = setup,
                       .problem = &setup->problem,
                       .scales = &setup->scales,
                       .load = display_load_names(&setup->problem.crystal)};
    SolveOptions solve = {.for_report = true, .jobs = options->jobs, .progress = options->progress};
    if (!solution_compute(&self->solution, self->problem, &solve, status))
        return false;
    keep_results(self, self->problem, &self->solution);
    self->lead = choose_lead(self);
    self->peak_row = self->lead->peak_row;
    if (solve_references(self, options, status))
        return true;
    analysis_free(self);
    return false;
}

void analysis_free(Analysis *self)
{
    solution_free(&self->solution);
}

const Results *analysis_results(const Analysis *self, TheoryId theory)
{
    return theory < THEORY_COUNT && self->solved[theory] ? &self->results[theory] : NULL;
}

bool analysis_compares(const Analysis *self, TheoryId theory)
{
    return solution_curve(&self->solution, theory) != NULL;
}

bool analysis_yields(const Analysis *self, TheoryId theory)
{
    return !(self->results[theory].flags & FLAG_ELASTIC);
}

double analysis_strain(const Analysis *self, size_t row)
{
    return self->solution.schedule.strains[row].gamma;
}
