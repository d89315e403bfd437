#include "study/batch/batch.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "study/common/input_cautions.h"
#include "study/common/inputs.h"

/* What the threads share. Nothing in it depends on the order in which they finish. */
typedef struct {
    Batch *batch;
    const BatchSource *source;
    const Progress *progress;
    atomic_size_t done;
    atomic_bool cancelled;
    atomic_bool varies[PARAM_COUNT], illustrative[PARAM_COUNT];
} BatchWork;

static const char STAGE[] = "cases";

void batch_init(Batch *self, size_t count)
{
    *self = (Batch){.members = memory_alloc(count, sizeof(Member)), .count = count};
}

void batch_free(Batch *self)
{
    for (Member *member = self->members; member < self->members + self->count; member++) {
        if (member->solution)
            solution_free(member->solution);
        free(member->solution);
        free(member->results);
        free(member->label);
        free(member->mention);
        free(member->failure);
        free(member->doubt);
    }
    free(self->members);
}

static void take_theories(Member *member, const Problem *problem)
{
    memcpy(member->theories, problem->theories, sizeof member->theories);
    member->theory_count = problem->theory_count;
}

static void note_inputs(BatchWork *work, Member *member, const Setup *setup)
{
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        if (inputs_differ(setup, work->source->reference, id))
            work->varies[id] = true;
        if (inputs_is_illustrative(setup, id))
            work->illustrative[id] = true;
    }
    const Value *title = &work->source->reference->values[PARAM_TITLE];
    if (strcmp(setup->values[PARAM_TITLE].text, title->text) != 0)
        work->varies[PARAM_TITLE] = true;
    take_theories(member, &setup->problem);
    member->scales = setup->scales;
    member->test = setup->problem.crystal.test;
    member->has_walls = setup->problem.crystal.walls != WALLS_NONE;
    member->traits = traits_of(setup);
    member->peak = loading_peak(&setup->problem.loading);
    for (size_t i = 0; i < setup->warnings.count && !member->doubt; i++)
        if (!work->source->idles_inputs || !strstr(setup->warnings.items[i], " no effect "))
            member->doubt = text_copy(setup->warnings.items[i]);
}

static bool solve_problem(BatchWork *work, Member *member, const Problem *problem, Status *status)
{
    Progress silent = progress_silent(work->progress);
    SolveOptions options = {.for_report = true,
                            .skips_details = true,
                            .summarises = !member->is_drawn,
                            .jobs = 1,
                            .progress = &silent};
    Solution solution;
    if (!solution_compute(&solution, problem, &options, status))
        return false;
    member->results = memory_alloc(solution.curve_count, sizeof(Results));
    for (size_t i = 0; i < solution.curve_count; i++)
        member->results[i] = results_from_curve(problem, &solution.schedule, &solution.curves[i]);
    member->peak_row = solution.curves[0].peak_row;
    if (member->is_drawn)
        member->solution = memory_copy(&solution, 1, sizeof solution);
    else
        solution_free(&solution);
    return true;
}

static bool solve_case(BatchWork *work, Member *member, const Case *typed, Status *status)
{
    Setup setup;
    if (!setup_resolve(&setup, typed, status)) {
        take_theories(member, &work->source->reference->problem);
        return false;
    }
    note_inputs(work, member, &setup);
    bool solved = solve_problem(work, member, &setup.problem, status);
    setup_free(&setup);
    return solved;
}

static void solve_member(void *context, size_t index)
{
    BatchWork *work = context;
    if (work->cancelled)
        return;
    Member *member = &work->batch->members[index];
    Case typed = {0};
    Status status = {0};
    work->source->make_case(work->source->context, index, &typed);
    if (!solve_case(work, member, &typed, &status))
        member->failure = text_copy(status.message);
    case_free(&typed);
    if (status.code == STATUS_CANCELLED ||
        !progress_report(work->progress, STAGE, ++work->done, work->batch->count, &status))
        work->cancelled = true;
}

static double *scale_of(Member *member, size_t which)
{
    double *scales[] = {&member->scales.stress, &member->scales.length, &member->scales.density};
    return scales[which];
}

/* A scale is used only if every solved member has it. */
static void share_scales(Batch *self)
{
    for (size_t which = 0; which < sizeof(Scales) / sizeof(double); which++) {
        size_t known = 0;
        for (Member *member = self->members; member < self->members + self->count; member++)
            known += !member->failure && isfinite(*scale_of(member, which));
        if (known == 0 || known == self->count - self->failed_count)
            continue;
        self->drops_scales = true;
        for (Member *member = self->members; member < self->members + self->count; member++)
            *scale_of(member, which) = NAN;
    }
}

static void share_load(Batch *self)
{
    static const LoadNames either = {
        .column = "load",
        .symbol = "γ or ε",
        .label = "Shear strain γ or normal strain ε",
        .strain = "strain",
        .stress = "shear or normal stress",
        .stress_label = "Shear or normal stress",
        .verb = "sheared or stretched",
        .measure = "engineering shear strain or the normal strain",
        .convention = "whichever the case's test imposes",
    };
    for (const Member *member = self->members; member < self->members + self->count; member++) {
        const LoadNames *load = member->failure ? self->load : test_get(member->test)->load;
        self->mixes_loads = self->mixes_loads || (self->load && load != self->load);
        self->load = load;
        self->traits |= member->traits;
    }
    if (self->mixes_loads)
        self->load = &either;
}

/* The theory that most members compare; among equals, the one that most yield in. */
static TheoryId choose_lead(const Batch *self)
{
    TheoryId theories[THEORY_COUNT], lead = THEORY_FULL;
    size_t theory_count = batch_theories(self, theories), best = 0;
    for (size_t i = 0; i < theory_count; i++) {
        size_t members = 0;
        bool yields = false;
        for (size_t index = 0; index < self->count; index++) {
            const Results *results = member_results(&self->members[index], theories[i]);
            members += results != NULL;
            yields = yields || (results && !(results->flags & FLAG_ELASTIC));
        }
        if (2 * members + yields > best) {
            best = 2 * members + yields;
            lead = theories[i];
        }
    }
    return lead;
}

bool batch_solve(Batch *self, const BatchSource *source, const StudyOptions *options,
                 Status *status)
{
    if (!progress_report(options->progress, STAGE, 0, self->count, status))
        return false;
    BatchWork work = {.batch = self, .source = source, .progress = options->progress};
    parallel_for(self->count, options->jobs, solve_member, &work);
    if (work.cancelled) {
        status_set(status, STATUS_CANCELLED, "cancelled");
        return false;
    }
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        self->varies[id] = work.varies[id];
        self->illustrative[id] = work.illustrative[id];
    }
    for (const Member *member = self->members; member < self->members + self->count; member++) {
        if (member->failure)
            self->failed_count++;
        else
            self->units = &member->scales;
    }
    if (self->failed_count == self->count)
        return status_fail(status, "no case could be solved; for %s: %s", self->members[0].label,
                           self->members[0].failure);
    share_scales(self);
    self->lead = choose_lead(self);
    share_load(self);
    return true;
}

size_t batch_theories(const Batch *self, TheoryId theories[THEORY_COUNT])
{
    bool seen[THEORY_COUNT] = {0};
    size_t count = 0;
    for (const Member *member = self->members; member < self->members + self->count; member++)
        for (size_t i = 0; !member->failure && i < member->theory_count; i++)
            if (!seen[member->theories[i]]) {
                seen[member->theories[i]] = true;
                theories[count++] = member->theories[i];
            }
    return count;
}

const Results *member_results(const Member *self, TheoryId theory)
{
    for (size_t i = 0; !self->failure && i < self->theory_count; i++)
        if (self->theories[i] == theory)
            return &self->results[i];
    return NULL;
}

static double stress_factor(const Member *self)
{
    return display_unit(&self->scales, MEASURE_STRESS).factor;
}

double member_value(const Member *self, TheoryId theory, ResultId id)
{
    const Results *results = member_results(self, theory);
    if (!results)
        return NAN;
    return results->values[id] * display_unit(&self->scales, result_quantity(id)->measure).factor;
}

Phrase member_phrase(const Member *self, TheoryId theory, ResultId id)
{
    const Results *results = member_results(self, theory);
    return display_value(&self->scales, result_quantity(id)->measure,
                         results ? results->values[id] : NAN);
}

/* The yield stress is a closed form, and so exact but for rounding. */
static double stress_error(const Member *self, TheoryId theory, ResultId id)
{
    const Results *results = member_results(self, theory);
    double solver = results && id != RESULT_YIELD_STRESS ? results->uncertainty : 0;
    return solver * stress_factor(self) + ROUNDING * fabs(member_value(self, theory, id));
}

int member_order(const Member *self, const Member *other, TheoryId theory, ResultId id)
{
    double difference = member_value(self, theory, id) - member_value(other, theory, id);
    double error = stress_error(self, theory, id) + stress_error(other, theory, id);
    return (difference > error) - (difference < -error);
}

double member_relative_gap(const Member *self, TheoryId theory)
{
    const Results *results = member_results(self, theory);
    const Results *base = member_results(self, THEORY_NO_TAYLOR);
    if (!results || !base || results == base)
        return NAN;
    double gap = results_peak_gap(results, base);
    return gap == 0 ? 0 : gap / base->values[RESULT_PEAK_STRESS];
}

Extremes batch_extremes(const Batch *self, TheoryId theory, ResultId id)
{
    Extremes extremes = {0};
    double lowest = INFINITY, highest = -INFINITY;
    for (const Member *member = self->members; member < self->members + self->count; member++) {
        double value = member_value(member, theory, id);
        if (value < lowest) {
            lowest = value;
            extremes.lowest = member;
        }
        if (value > highest) {
            highest = value;
            extremes.highest = member;
        }
    }
    return extremes;
}
