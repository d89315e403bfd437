#include "fit/fit.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "fit/outcome.h"
#include "study/common/cautions.h"
#include "study/common/input_cautions.h"
#include "study/common/inputs.h"
#include "study/common/statement.h"
#include "study/common/terms.h"
#include "study/overlay/sheets.h"

/* Akaike's corrected criterion needs this many more points than parameters. */
enum {
    SPARE_POINTS = 3
};

typedef struct {
    const StudyOptions *options;
    Setup start;
    Unknowns unknowns;
    Samples samples;
    Objective objectives[THEORY_COUNT];
    bool succeeded[THEORY_COUNT];
    Outcome outcome;
    Setup fitted[THEORY_COUNT];
    size_t fitted_count;
} Fit;

static bool load_samples(Fit *self, Status *status)
{
    if (self->start.complete.data_count == 0)
        return status_reject(status, "there is nothing to fit to: the case needs a [data.NAME] "
                                     "section with the file of a measured curve");
    if (!samples_load(&self->samples, &self->start, self->options->progress, status))
        return false;
    if (self->samples.point_count < self->unknowns.count + SPARE_POINTS)
        return status_reject(status, "the data has %zu points, but this fit needs at least %zu",
                             self->samples.point_count, self->unknowns.count + SPARE_POINTS);
    return samples_stress_level(&self->samples) > 0 ||
           status_reject(status, "the measured stress is zero throughout");
}

/* The case's own walls make a key apply to it, but a fit sees only the samples'. */
static bool is_felt(const Fit *self, ParameterId id)
{
    bool found = false;
    for (size_t i = 0; i < self->samples.count; i++)
        found = found || sample_feels(&self->samples.items[i], &self->start, id);
    return found;
}

static bool check_felt(const Fit *self, Status *status)
{
    for (size_t i = 0; i < self->unknowns.count; i++)
        if (!is_felt(self, self->unknowns.items[i].id))
            return status_reject(status,
                                 "free parameters: %s cannot be fitted: it has no effect without "
                                 "walls, and no measured sample has any",
                                 parameter_get(self->unknowns.items[i].id)->key);
    return true;
}

/* The cores that the theories leave idle go to each one's trials. */
static void fit_theory(void *context, size_t index)
{
    Fit *self = context;
    Objective *objective = &self->objectives[index];
    StudyOptions options = *self->options;
    size_t theories = self->start.problem.theory_count;
    options.jobs = (int)((parallel_width(options.jobs, SIZE_MAX) + theories - 1) / theories);
    objective_init(objective, &self->unknowns, &self->samples, &self->start,
                   self->start.problem.theories[index], &options);
    self->succeeded[index] = theory_fit_compute(&self->outcome.estimates[index], objective);
}

/* Ties keep the case's order. */
static void rank(Outcome *self)
{
    for (size_t i = 0; i < self->count; i++) {
        size_t place = i;
        for (; place > 0 && self->ranking[place - 1]->criterion > self->estimates[i].criterion;
             place--)
            self->ranking[place] = self->ranking[place - 1];
        self->ranking[place] = &self->estimates[i];
    }
}

static void fitted_values(const Fit *self, size_t index, double *values)
{
    for (size_t i = 0; i < self->unknowns.count; i++)
        values[i] = self->outcome.estimates[index].parameters[i].value;
}

static bool fit_theories(Fit *self, Status *status)
{
    size_t count = self->start.problem.theory_count;
    self->outcome = (Outcome){&self->unknowns, &self->samples, .count = count};
    parallel_for(count, self->options->jobs, fit_theory, self);
    for (size_t i = 0; i < count; i++) {
        if (!self->succeeded[i]) {
            *status = self->objectives[i].status;
            return false;
        }
        double values[PARAM_COUNT];
        fitted_values(self, i, values);
        if (!unknowns_resolve(&self->unknowns, values, &self->fitted[i], status))
            return false;
        self->fitted_count++;
    }
    rank(&self->outcome);
    return true;
}

static const char *describe_problem(const Fit *self, Report *report)
{
    size_t curves = self->samples.count;
    const char *tests = report_text(report, "the %s that the theories are fitted to",
                                    curves > 1 ? report_text(report, "%zu tests", curves) : "test");
    size_t walled = 0;
    for (size_t i = 0; i < curves; i++)
        walled += sample_crystal(&self->samples.items[i], &self->start).walls != WALLS_NONE;
    return statement_of_cases(report, tests, &self->start, curves, walled);
}

/* The case's path plays no part in a fit, nor does its width if every sample has its own. */
static void caution_illustrative(const Fit *self, Report *report)
{
    bool illustrative[PARAM_COUNT] = {0}, width_is_used = false;
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        illustrative[id] = inputs_is_illustrative(&self->start, id) && is_felt(self, id);
    for (const Sample *sample = self->samples.items;
         sample < self->samples.items + self->samples.count; sample++)
        width_is_used |= isnan(sample->width) && sample_feels(sample, &self->start, PARAM_WIDTH);
    illustrative[PARAM_WIDTH] = illustrative[PARAM_WIDTH] && width_is_used;
    illustrative[PARAM_PATH] = illustrative[PARAM_PROFILES] = false;
    for (size_t i = 0; i < self->unknowns.count; i++) {
        ParameterId id = self->unknowns.items[i].id, twin = parameter_twin(id);
        illustrative[id] = illustrative[twin == PARAM_COUNT ? id : twin] = false;
    }
    inputs_caution_illustrative(report, illustrative);
}

/* The fit's own cautions speak of the fitted values. */
static bool concerns_fixed_value(const Fit *self, const char *warning)
{
    for (size_t i = 0; i < self->unknowns.count; i++)
        if (strstr(warning, parameter_get(self->unknowns.items[i].id)->key))
            return false;
    return !strstr(warning, "loading.");
}

/* The Inputs sheet has the first theory's case. */
static void add_inputs(Fit *self, Report *report)
{
    Setup *first = &self->fitted[0];
    const TheoryFit *estimate = &self->outcome.estimates[0];
    for (size_t i = 0; i < self->unknowns.count; i++)
        if (estimate->parameters[i].standing != STANDING_UNUSED) {
            Value *value = &first->values[self->unknowns.items[i].id];
            value->source =
                report_text(report, "fitted for “%s”", theory_get(estimate->theory)->name);
            value->illustrative = false;
        }
    inputs_add_table(report, first, NULL);
    caution_illustrative(self, report);
    for (size_t i = 0; i < first->warnings.count; i++)
        if (concerns_fixed_value(self, first->warnings.items[i]))
            cautions_warn(report, self->options->warnings, "%s", first->warnings.items[i]);
}

static void caution_moved_starts(const Fit *self, Report *report)
{
    for (size_t i = 0; i < self->unknowns.count; i++) {
        const Unknown *unknown = &self->unknowns.items[i];
        const Parameter *row = parameter_get(unknown->id);
        double given = self->start.values[unknown->id].number;
        if (fabs(given - unknown->start) > ROUNDING * fabs(given))
            cautions_warn(
                report, self->options->warnings,
                "The case's %s of %s lies outside its bounds, so the fit started from %s.",
                row->key, units_format(given, row->dimension, 6).text,
                units_format(unknown->start, row->dimension, 6).text);
    }
}

static bool find_band(void *context, size_t model, const Samples *at, double *band, Status *status)
{
    const Fit *self = context;
    return theory_fit_band(&self->outcome.estimates[model], &self->objectives[model], at, band,
                           status);
}

static bool fill_report(Fit *self, Report *report, Status *status)
{
    const StudyOptions *options = self->options;
    report->problem = describe_problem(self, report);
    outcome_add_tables(&self->outcome, report);
    outcome_add_findings(&self->outcome, report, options->warnings);
    caution_moved_starts(self, report);
    Bands bands = {.find = find_band, .context = self};
    Overlay overlay = {
        .samples = &self->samples, .model_count = self->outcome.count, .bands = &bands};
    for (size_t i = 0; i < overlay.model_count; i++) {
        overlay.models[i] = (Model){&self->fitted[i], self->outcome.estimates[i].theory,
                                    self->start.problem.tolerance, options->progress};
        bands.at_points[i] = self->outcome.estimates[i].band;
    }
    add_inputs(self, report);
    bool filled = overlay_predict(&overlay, report, options, status) &&
                  overlay_add_sheets(&overlay, report, options, status);
    overlay_free(&overlay);
    if (!filled)
        return false;
    error_tally_report(&overlay.errors, report);
    report->main_figure = report->figures[0];
    terms_add_tables(report, self->samples.load, traits_of(&self->start));
    overlay_keep_files(report, &self->samples, &self->fitted[0].complete);
    inputs_attach_case(report, "case.ini", &self->fitted[0].complete);
    return true;
}

static Report *run(Fit *self, const Case *typed, const char *free_keys, Status *status)
{
    if (!unknowns_parse(&self->unknowns, free_keys, typed, &self->start, status) ||
        !load_samples(self, status) || !check_felt(self, status) || !fit_theories(self, status))
        return NULL;
    Report *report = statement_new_report(&self->start);
    if (fill_report(self, report, status))
        return report;
    report_free(report);
    return NULL;
}

Report *fit_study(const Case *typed, const char *free_keys, const StudyOptions *options,
                  Case *fitted, Status *status)
{
    Fit *self = memory_alloc(1, sizeof *self);
    self->options = options;
    Report *report = NULL;
    if (setup_resolve(&self->start, typed, status)) {
        report = run(self, typed, free_keys, status);
        setup_free(&self->start);
    }
    if (report && fitted) {
        double values[PARAM_COUNT];
        fitted_values(self, 0, values);
        unknowns_make_case(&self->unknowns, values, fitted);
    }
    for (size_t i = 0; i < self->fitted_count; i++)
        setup_free(&self->fitted[i]);
    for (size_t i = 0; i < self->outcome.count; i++)
        theory_fit_free(&self->outcome.estimates[i]);
    samples_free(&self->samples);
    free(self);
    return report;
}
