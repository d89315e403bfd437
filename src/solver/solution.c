#include "solver/solution.h"

#include <gsl/gsl_errno.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/parallel.h"
#include "solver/common/landmarks.h"
#include "solver/coupled/coupled.h"
#include "solver/cross_check.h"
#include "solver/layer/layer.h"
#include "solver/relaxation/relaxation.h"

/* GSL aborts on an error unless told, once and before any thread starts, to return it. */
__attribute__((constructor)) static void let_gsl_return_errors(void)
{
    gsl_set_error_handler_off();
}

static const char *likely_cause(const Route *route, Method method)
{
    if (method != METHOD_COUPLED)
        return "parameters far outside the supported range, such as a very small k or a very large "
               "a or xi";
    if (route->crystal.latent_hardening > 1 && theory_get(route->theory)->has_gnd_taylor)
        return "a latent hardening above 1, under which the slip can break into patches";
    return "strong Taylor hardening in a wide layer (a small k, a large a or xi), or a tolerance "
           "near the rounding error";
}

static void add_likely_cause(const Route *route, Method method, Status *status)
{
    Status plain = *status;
    const char *other = method == METHOD_LAYER ? "relaxation" : "layer";
    bool has_other = theory_slips_alike(route->theory, &route->crystal);
    status_set(status, STATUS_FAILED, "%s. The likely cause is %s%s%s%s", plain.message,
               likely_cause(route, method), has_other ? "; try `cdtreport solve --method " : "",
               has_other ? other : "", has_other ? "`" : "");
}

static bool solve_by(Method method, const Route *route, double tolerance, Curve *curve,
                     Status *status)
{
    if (method == METHOD_LAYER)
        return layer_applies(route->theory, &route->crystal, status) &&
               layer_solve(route, curve, status);
    return (method == METHOD_COUPLED ? coupled_solve : relaxation_solve)(route, tolerance, curve,
                                                                         status);
}

static bool solve_route(const Route *route, double tolerance, const SolveOptions *options,
                        Curve *curve, Status *status)
{
    Method method = options->method;
    if (method == METHOD_RELAXATION && !theory_is_papers(route->theory, &route->crystal))
        method = METHOD_COUPLED;
    if (!solve_by(method, route, tolerance, curve, status)) {
        if (status->code == STATUS_FAILED)
            add_likely_cause(route, method, status);
        return false;
    }
    curve->method = method;
    curve->has_second_method = theory_slips_alike(route->theory, &route->crystal);
    bool is_checked = options->for_report && curve->has_second_method && method != METHOD_LAYER;
    if (is_checked && !cross_check(route, curve, status)) {
        curve_free(curve);
        return false;
    }
    curve->yield = solution_yield(route->theory, &route->crystal);
    curve->meets_tolerance = curve->error <= tolerance;
    return true;
}

typedef struct {
    Solution *solution;
    const Problem *problem;
    const SolveOptions *options;
    Status outcomes[THEORY_COUNT];
} Work;

static void solve_theory(void *context, size_t index)
{
    Work *work = context;
    Route route = {
        .theory = work->problem->theories[index],
        .crystal = work->problem->crystal,
        .strains = work->solution->schedule.strains,
        .count = work->solution->schedule.count,
        .keeps_history = work->options->for_report && !work->options->skips_details,
        .skips_profiles = work->options->skips_details,
        .summarises = work->options->summarises,
        .progress = work->options->progress,
    };
    Curve *curve = &work->solution->curves[index];
    if (solve_route(&route, work->problem->tolerance, work->options, curve, &work->outcomes[index]))
        landmarks_complete(&work->solution->schedule, &route.crystal, curve);
}

bool solution_compute(Solution *self, const Problem *problem, const SolveOptions *options,
                      Status *status)
{
    *self = (Solution){.curve_count = problem->theory_count};
    schedule_build(&self->schedule, problem);
    Work work = {.solution = self, .problem = problem, .options = options};
    parallel_for(problem->theory_count, options->jobs, solve_theory, &work);
    for (size_t i = 0; i < problem->theory_count; i++) {
        if (work.outcomes[i].code != STATUS_OK) {
            *status = work.outcomes[i];
            solution_free(self);
            return false;
        }
    }
    return true;
}

void solution_free(Solution *self)
{
    for (size_t i = 0; i < self->curve_count; i++)
        curve_free(&self->curves[i]);
    schedule_free(&self->schedule);
    self->curve_count = 0;
}

Yield solution_yield(TheoryId theory, const Crystal *crystal)
{
    return landmarks_yield(theory, crystal);
}

size_t solution_way_to_peak(const Problem *problem, const double **strains)
{
    const Loading *loading = &problem->loading;
    double peak = loading_peak(loading);
    size_t leg = 0;
    while (loading->path[leg] != peak)
        leg++;
    bool forgets_the_way = true;
    for (size_t i = 0; i < problem->theory_count; i++)
        forgets_the_way &= theory_slips_alike(problem->theories[i], &problem->crystal);
    *strains = loading->path + (forgets_the_way ? leg : 0);
    return forgets_the_way ? 1 : leg + 1;
}

const Curve *solution_curve(const Solution *self, TheoryId theory)
{
    for (size_t i = 0; i < self->curve_count; i++)
        if (self->curves[i].theory == theory)
            return &self->curves[i];
    return NULL;
}

Checks solution_checks(const Solution *self)
{
    Checks checks = {0};
    for (size_t i = 0; i < self->curve_count; i++)
        cross_check_list(&self->curves[i], self->schedule.strains, self->schedule.count, &checks);
    return checks;
}

void solution_warn(const Solution *self, double tolerance, TextList *warnings)
{
    for (const Curve *curve = self->curves; curve < self->curves + self->curve_count; curve++) {
        const char *name = theory_get(curve->theory)->name;
        if (!curve->meets_tolerance)
            text_list_add(warnings,
                          "theory %s missed the tolerance of %s: its stress may be off by %s of "
                          "the hardening",
                          name, number_short(tolerance, 3).text,
                          number_short(curve->error, 2).text);
        if (curve->may_band)
            text_list_add(warnings, "theory %s has " MAY_BAND_WORDS, name);
    }
}

/* The caller frees them. */
static Strain *list_strains(const StressQuery *query)
{
    Strain *strains = memory_alloc(query->count, sizeof *strains);
    double heading = 0;
    for (size_t row = 0; row < query->count; row++) {
        double change = query->strains[row] - (row ? query->strains[row - 1] : 0);
        strains[row] = (Strain){.gamma = query->strains[row], .ends_leg = row + 1 == query->count};
        if (row > 0 && change * heading < 0)
            strains[row - 1].ends_leg = true;
        heading = change != 0 ? change : heading;
    }
    return strains;
}

bool solution_stresses(const StressQuery *query, const SolveOptions *options, double *stresses,
                       Accuracy *accuracy, Status *status)
{
    Strain *strains = list_strains(query);
    Route route = {query->theory, query->crystal,      strains,
                   query->count,  .stress_only = true, .progress = options->progress};
    Curve curve;
    bool done = solve_route(&route, query->tolerance, options, &curve, status);
    if (done) {
        for (size_t row = 0; row < query->count; row++)
            stresses[row] = curve.steps[row].stress;
        *accuracy = (Accuracy){
            curve.error, curve.hardening > 0 ? curve_method_difference(&curve, query->count) : 0};
        if (query->checks)
            cross_check_list(&curve, strains, query->count, query->checks);
        curve_free(&curve);
    }
    free(strains);
    return done;
}
