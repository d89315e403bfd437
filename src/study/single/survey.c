#include "study/single/survey.h"

#include <math.h>

#include "base/parallel.h"

/* The other widths are context, so they get less time the more each of them costs. They stay where
 * the solvers are known to be accurate. */
typedef struct {
    double tightest_tolerance;
    double narrowest, widest;
    int below, above; /* doublings */
    int stride;       /* in doublings */
} Effort;

static const Effort ONE_FIELD = {1e-5, 0.01, 1000, DOUBLINGS, DOUBLINGS, 1};
static const Effort FEW_FAMILIES = {2e-2, 0.05, 100, 4, 4, 2};
static const Effort MANY_FAMILIES = {5e-2, 0.05, 100, 2, 4, 2};

static const Effort *choose_effort(const Analysis *analysis)
{
    const size_t few = 4;
    if (analysis->families.count <= 1 && !(analysis->traits & TRAIT_GROWING_SSDS))
        return &ONE_FIELD;
    return analysis->families.count <= few ? &FEW_FAMILIES : &MANY_FAMILIES;
}

static void choose_widths(Survey *self, const Effort *effort)
{
    double a = self->analysis->problem->crystal.a;
    for (int doublings = -effort->below; doublings <= effort->above; doublings++) {
        double width = ldexp(a, doublings);
        bool in_range = doublings < 0 ? width >= effort->narrowest : width <= effort->widest;
        bool is_neighbour = doublings == -1 || doublings == 0 ||
                            (doublings == 1 && ldexp(a, effort->stride) > effort->widest);
        if (doublings == 0)
            self->own_row = self->width_count;
        if (is_neighbour || (in_range && doublings % effort->stride == 0))
            self->widths[self->width_count++] = width;
    }
}

static void solve_point(void *context, size_t index)
{
    Survey *self = context;
    const Analysis *analysis = self->analysis;
    const Problem *problem = analysis->problem;
    /* The widest take longest, so they start first. */
    size_t row = self->width_count - 1 - index / problem->theory_count;
    size_t column = index % problem->theory_count;
    StressQuery query = {problem->crystal, problem->theories[column], .tolerance = self->tolerance};
    query.crystal.a = self->widths[row];
    SolveOptions options = {.jobs = 1, .progress = &self->progress};
    if (!theory_is_papers(query.theory, &query.crystal) &&
        theory_slips_alike(query.theory, &query.crystal))
        options.method = METHOD_LAYER;
    WidthPoint *point = &self->points[row][column];
    Yield yield = solution_yield(query.theory, &query.crystal);
    point->yield_stress = yield.stress;

    Accuracy accuracy = {0};
    if (fabs(loading_peak(&problem->loading)) <= yield.strain) {
        point->state = POINT_ELASTIC;
    } else if (row == self->own_row) {
        point->flow_stress = analysis->results[query.theory].values[RESULT_PEAK_STRESS];
        accuracy.error = analysis->results[query.theory].error;
    } else if (!analysis_solve_peak(analysis, &query, &options, &point->flow_stress, &accuracy)) {
        point->state = POINT_FAILED;
    }
    if (point->state != POINT_SOLVED)
        point->flow_stress = NAN;
    else if (accuracy.error > self->tolerance)
        point->state = POINT_INACCURATE;
}

bool survey_compute(Survey *self, const Analysis *analysis, const StudyOptions *options,
                    Status *status)
{
    if (!progress_report(options->progress, "size effect", 0, 1, status))
        return false;
    const Effort *effort = choose_effort(analysis);
    *self = (Survey){.analysis = analysis,
                     .progress = progress_silent(options->progress),
                     .tolerance = fmax(analysis->problem->tolerance, effort->tightest_tolerance),
                     .is_sparse = effort->stride > 1};
    choose_widths(self, effort);
    parallel_for(self->width_count * analysis->problem->theory_count, options->jobs, solve_point,
                 self);
    return progress_report(options->progress, "size effect", 1, 1, status);
}

size_t survey_count(const Survey *self, PointState state)
{
    size_t count = 0;
    for (size_t row = 0; row < self->width_count; row++)
        for (size_t i = 0; i < self->analysis->problem->theory_count; i++)
            count += self->points[row][i].state == state;
    return count;
}
