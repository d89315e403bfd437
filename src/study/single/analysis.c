#include "study/single/analysis.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

/* With several kinds of system, theories that only split a gap are not worth a tighter one. */
static const double REFERENCE_TOLERANCE = 3e-3;

static void keep_results(Analysis *self, const Problem *problem, const Solution *solution)
{
    for (size_t i = 0; i < solution->curve_count; i++) {
        const Curve *curve = &solution->curves[i];
        self->results[curve->theory] = results_from_curve(problem, &solution->schedule, curve);
        self->solved[curve->theory] = true;
    }
}

/* Differences are told from no-taylor, and split at ssd-only and full. These get a schedule of
 * their own, so that the report's rows stay those that `solve` prints. */
static Problem reference_problem(const Analysis *self)
{
    Problem problem = *self->problem;
    problem.loading.steps = 1;
    problem.loading.profile_count = 0;
    problem.theory_count = 0;
    if (!self->solved[THEORY_NO_TAYLOR])
        problem.theories[problem.theory_count++] = THEORY_NO_TAYLOR;
    if (self->solved[THEORY_SSD_GROWTH] && !self->solved[THEORY_FULL])
        problem.theories[problem.theory_count++] = THEORY_FULL;
    bool splits = self->solved[THEORY_FULL] || self->solved[THEORY_SSD_GROWTH];
    if (splits && self->has_walls && !self->solved[THEORY_SSD_ONLY])
        problem.theories[problem.theory_count++] = THEORY_SSD_ONLY;
    return problem;
}

/* False only if cancelled: without the references, the report just says less. */
static bool solve_reference(Analysis *self, Problem problem, const StudyOptions *options,
                            Status *status)
{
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

/* Only no-taylor is tabulated. Where solving takes time, the others stop at the peak. */
static bool solve_references(Analysis *self, const StudyOptions *options, Status *status)
{
    Problem whole = reference_problem(self), to_peak = whole;
    if (!(self->traits & TRAIT_BEYOND_PAPER) || !self->has_walls)
        return solve_reference(self, whole, options, status);
    whole.theory_count = !self->solved[THEORY_NO_TAYLOR];
    to_peak.theory_count -= whole.theory_count;
    for (size_t i = 0; i < to_peak.theory_count; i++)
        to_peak.theories[i] = whole.theories[i + whole.theory_count];
    to_peak.loading.leg_count = self->solution.schedule.strains[self->peak_row].leg;
    if (self->families.count > 1)
        to_peak.tolerance = fmax(to_peak.tolerance, REFERENCE_TOLERANCE);
    return solve_reference(self, whole, options, status) &&
           solve_reference(self, to_peak, options, status);
}

bool analysis_solve_peak(const Analysis *self, StressQuery *query, const SolveOptions *options,
                         double *stress, Accuracy *accuracy)
{
    Status status = {0};
    query->count = solution_way_to_peak(self->problem, &query->strains);
    double *stresses = memory_alloc(query->count, sizeof *stresses);
    bool solved = solution_stresses(query, options, stresses, accuracy, &status);
    *stress = solved ? fabs(stresses[query->count - 1]) : NAN;
    free(stresses);
    return solved;
}

/* A curve brings it for constant SSDs. */
static BulkStress find_bulk_stress(const Analysis *self, const Curve *curve,
                                   const Progress *progress)
{
    BulkStress bulk = {fabs(curve->bulk_stress), 0};
    if (!theory_get(curve->theory)->grows_ssds)
        return bulk;
    Progress silent = progress_silent(progress);
    StressQuery query = {self->problem->crystal, curve->theory,
                         .tolerance = self->problem->tolerance};
    query.crystal.walls = WALLS_NONE;
    Accuracy accuracy = {0};
    analysis_solve_peak(self, &query, &(SolveOptions){.jobs = 1, .progress = &silent}, &bulk.stress,
                        &accuracy);
    bulk.uncertainty = fmax(query.tolerance, accuracy.error) * bulk.stress;
    return bulk;
}

static void describe_crystal(Analysis *self)
{
    const Crystal *crystal = &self->problem->crystal;
    slip_systems_build(&self->systems, crystal);
    families_find(&self->families, &self->systems, crystal->walls);
    self->traits = traits_of(self->setup);
    self->has_walls = crystal->walls != WALLS_NONE;
    self->is_papers_crystal = crystal_is_papers(crystal);
    self->body = self->has_walls ? "layer" : "crystal";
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
    describe_crystal(self);
    SolveOptions solve = {.for_report = true, .jobs = options->jobs, .progress = options->progress};
    if (!solution_compute(&self->solution, self->problem, &solve, status))
        return false;
    keep_results(self, self->problem, &self->solution);
    self->lead = choose_lead(self);
    self->peak_row = self->lead->peak_row;
    const Curve *curves = self->solution.curves;
    for (size_t i = 0; self->has_walls && i < self->solution.curve_count; i++)
        self->bulk[curves[i].theory] = find_bulk_stress(self, &curves[i], options->progress);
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

bool analysis_is_loaded(const Analysis *self)
{
    return isfinite(self->lead->yield.strain);
}

bool analysis_has_gnds(const Analysis *self, const Curve *curve)
{
    const Solution *solution = &self->solution;
    for (const Curve *each = solution->curves; each < solution->curves + solution->curve_count;
         each++)
        for (size_t row = 0; (!curve || each == curve) && row < solution->schedule.count; row++)
            if (each->steps[row].mean_density > 0)
                return true;
    return false;
}

const Curve *analysis_curve_with_ssds(const Analysis *self)
{
    static const TheoryId preferred[] = {THEORY_SSD_GROWTH, THEORY_FULL, THEORY_SSD_ONLY};
    for (size_t i = 0; i < COUNT_OF(preferred); i++) {
        const Curve *curve = solution_curve(&self->solution, preferred[i]);
        if (curve && analysis_yields(self, curve->theory) &&
            curve->steps[self->peak_row].ssd_density > 0)
            return curve;
    }
    return NULL;
}
