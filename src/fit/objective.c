#include "fit/objective.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/parallel.h"

/* The solver's tolerance, unless the case's is tighter. */
#define LOOSEST_TOLERANCE 1e-4
#define LOOSEST_JITTERY_TOLERANCE 1e-3
/* Its error at a typical point, over the bound on the largest. */
#define TYPICAL_ERROR 0.3

/* A sample may have values of its own, so a member is read from its crystal. A row that says
 * nothing of how it enters the problem is taken to act. */
static bool row_differs(ParameterId id, const Sample *sample, const Setup *one, const Setup *other)
{
    const Parameter *row = parameter_get(id);
    Crystal a = sample_crystal(sample, one), b = sample_crystal(sample, other);
    if (!sample_feels(sample, one, id))
        return false;
    if (row->member.exists)
        return *parameter_member(row, &a) != *parameter_member(row, &b);
    return !parameter_feeds_link(id) &&
           islessgreater(one->values[id].number, other->values[id].number);
}

/* Whether the theory sees any difference between two set-ups, in any sample. */
static bool differs(const Objective *self, const Setup *one, const Setup *other)
{
    bool found = one->scales.stress != other->scales.stress;
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        const Parameter *row = parameter_get(id);
        if (row->is_used_by && !row->is_used_by(theory_get(self->theory)))
            continue;
        for (size_t i = 0; i < self->samples->count && !found; i++)
            found = row_differs(id, &self->samples->items[i], one, other);
    }
    return found;
}

static void starting_values(const Unknowns *unknowns, double *values)
{
    for (size_t i = 0; i < unknowns->count; i++)
        values[i] = unknowns->items[i].start;
}

static bool acts(const Objective *self, size_t index)
{
    const Unknown *unknown = &self->unknowns->items[index];
    double values[PARAM_COUNT], x = unknown_coordinate(unknown, unknown->start);
    starting_values(self->unknowns, values);
    Setup start, changed;
    Status ignored;
    if (!unknowns_resolve(self->unknowns, values, &start, &ignored))
        return true;
    values[index] = unknown_value(unknown, x + (x < unknown->highest ? 0.1 : -0.1));
    bool found = true;
    if (unknowns_resolve(self->unknowns, values, &changed, &ignored)) {
        found = differs(self, &start, &changed);
        setup_free(&changed);
    }
    setup_free(&start);
    return found;
}

static bool is_jittery(const Objective *self, const Setup *setup)
{
    bool turns = false;
    for (size_t i = 0; i < self->unknowns->count; i++)
        turns = turns || self->unknowns->items[i].id == PARAM_ROTATION;
    for (size_t i = 0; i < self->samples->count; i++) {
        Crystal crystal = sample_crystal(&self->samples->items[i], setup);
        if (crystal.walls != WALLS_NONE && (turns || !theory_is_papers(self->theory, &crystal)))
            return true;
    }
    return false;
}

void objective_init(Objective *self, const Unknowns *unknowns, const Samples *samples,
                    const Setup *setup, TheoryId theory, const StudyOptions *options)
{
    *self = (Objective){unknowns, samples, theory, options->progress, .jobs = options->jobs};
    self->is_jittery = is_jittery(self, setup);
    self->tolerance = fmin(setup->problem.tolerance,
                           self->is_jittery ? LOOSEST_JITTERY_TOLERANCE : LOOSEST_TOLERANCE);
    self->level = samples_weighted_level(samples);
    for (size_t i = 0; i < unknowns->count; i++)
        if (acts(self, i))
            self->active[self->count++] = i;
}

const Unknown *objective_unknown(const Objective *self, size_t coordinate)
{
    return &self->unknowns->items[self->active[coordinate]];
}

void objective_values(const Objective *self, const double *x, double *values)
{
    starting_values(self->unknowns, values);
    for (size_t i = 0; i < self->count; i++)
        values[self->active[i]] = unknown_value(objective_unknown(self, i), x[i]);
}

bool objective_cancelled(const Objective *self)
{
    return self->status.code == STATUS_CANCELLED;
}

static void compare(const Samples *samples, double *stresses)
{
    for (const Sample *sample = samples->items; sample < samples->items + samples->count;
         sample++) {
        double factor = sqrt(samples_relative_weight(samples, sample));
        for (size_t i = sample->first; i < sample->first + sample->curve.count; i++)
            stresses[i] = factor * (stresses[i] - samples->stress_mpa[i]);
    }
}

typedef struct {
    const Objective *objective;
    size_t polls;
} Effort;

static bool is_exhausted(const Effort *self)
{
    return self->objective->patience > 0 && self->polls > self->objective->patience;
}

static bool count_poll(void *context, const char *stage, size_t done, size_t total)
{
    Effort *self = context;
    self->polls++;
    return !is_exhausted(self) &&
           progress_forward_poll((void *)self->objective->progress, stage, done, total);
}

static bool solve(const Objective *self, const double *x, double *residuals, Effort *effort,
                  Status *status)
{
    double values[PARAM_COUNT];
    objective_values(self, x, values);
    Setup setup;
    if (!progress_poll(self->progress, status) ||
        !unknowns_resolve(self->unknowns, values, &setup, status))
        return false;
    Model model = {&setup, self->theory, self->tolerance, &(Progress){count_poll, effort}};
    bool solved = samples_predict(self->samples, &model, residuals, NULL, NULL, status);
    if (!solved && is_exhausted(effort))
        status_set(status, STATUS_FAILED, "theory %s takes too long to solve near the fit's values",
                   theory_get(self->theory)->name);
    if (solved && self->samples->stress_mpa)
        compare(self->samples, residuals);
    setup_free(&setup);
    return solved;
}

bool objective_residuals(Objective *self, const double *x, double *residuals)
{
    Effort effort = {self, 0};
    bool solved = !objective_cancelled(self) && solve(self, x, residuals, &effort, &self->status);
    self->effort = effort.polls;
    return solved;
}

typedef struct {
    const Objective *objective;
    Trial *trials;
    Status *outcomes;
} Trials;

static void try_one(void *context, size_t index)
{
    Trials *self = context;
    Trial *trial = &self->trials[index];
    trial->residuals = memory_alloc(self->objective->samples->point_count, sizeof(double));
    if (objective_cancelled(self->objective) ||
        !solve(self->objective, trial->x, trial->residuals, &(Effort){self->objective, 0},
               &self->outcomes[index])) {
        free(trial->residuals);
        trial->residuals = NULL;
    }
}

void objective_try(Objective *self, Trial *trials, size_t count)
{
    Trials work = {self, trials, memory_alloc(count, sizeof(Status))};
    parallel_for(count, self->jobs, try_one, &work);
    for (size_t i = 0; i < count && !objective_cancelled(self); i++)
        if (!trials[i].residuals)
            self->status = work.outcomes[i];
    free(work.outcomes);
}

double objective_cost(const Objective *self, const double *residuals)
{
    double sum = 0;
    for (size_t i = 0; i < self->samples->point_count; i++)
        sum += residuals[i] * residuals[i];
    return sum;
}

double objective_noise(const Objective *self)
{
    return self->tolerance * self->level;
}

double objective_solver_cost(const Objective *self)
{
    return (double)self->samples->point_count * pow(TYPICAL_ERROR * objective_noise(self), 2);
}
