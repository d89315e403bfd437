/* What the fits show, and what the data cannot tell, in plain sentences. */
#include <math.h>
#include <string.h>

#include "base/number.h"
#include "fit/outcome.h"
#include "study/common/cautions.h"
#include "study/common/input_names.h"

/* Differences in AICc: one that is none, and one that is clear. */
#define EQUAL_CRITERION 2.0
#define CLEAR_CRITERION 10.0

typedef struct {
    const Outcome *outcome;
    Report *report;
    TextList *warnings;
} FindingsWriter;

/* A growing "A, B and C". Start from {0}. */
typedef struct {
    const char *but_last, *text;
    size_t count;
} Listing;

static void listing_add(Listing *self, Report *report, const char *item)
{
    self->text = self->count ? report_text(report, "%s and %s", self->but_last, item) : item;
    self->but_last = self->count++ ? report_text(report, "%s, %s", self->but_last, item) : item;
}

static const char *quoted(Report *report, const TheoryFit *estimate)
{
    return report_text(report, "“%s”", theory_get(estimate->theory)->name);
}

static const char *describe_misfit(const FindingsWriter *self, const TheoryFit *estimate)
{
    double share = estimate->misfit / samples_stress_level(self->outcome->samples);
    return report_text(self->report, "%s MPa (RMS), or %s of the stress",
                       number_short(estimate->misfit, 3).text, display_percent(share).text);
}

static bool is_adequate(const TheoryFit *estimate)
{
    return !estimate->is_poor && !estimate->is_systematic;
}

static void tell_best(const FindingsWriter *self)
{
    const Outcome *outcome = self->outcome;
    Report *report = self->report;
    const TheoryFit *best = outcome->ranking[0];
    const char *name = quoted(report, best), *misfit = describe_misfit(self, best);
    bool leads =
        outcome->count > 1 && outcome->ranking[1]->criterion - best->criterion >= EQUAL_CRITERION;
    if (is_adequate(best))
        report_add_finding(report, FINDING_RESULT, "%s %s: it is off by %s.", name,
                           leads ? "fits the data best" : "fits the data", misfit);
    else if (outcome->count > 1)
        report_add_finding(report, FINDING_RESULT,
                           "None of the theories fully describes this data. %s comes closest, and "
                           "is off by %s.",
                           name, misfit);
    else
        report_add_finding(report, FINDING_RESULT,
                           "%s does not fully describe this data: it is off by %s.", name, misfit);
}

static void tell_rivals(const FindingsWriter *self)
{
    const Outcome *outcome = self->outcome;
    Listing equal = {0}, close = {0}, behind = {0};
    for (size_t i = 1; i < outcome->count; i++) {
        double gap = outcome->ranking[i]->criterion - outcome->ranking[0]->criterion;
        Listing *listing = gap < EQUAL_CRITERION   ? &equal
                           : gap < CLEAR_CRITERION ? &close
                                                   : &behind;
        listing_add(listing, self->report, quoted(self->report, outcome->ranking[i]));
    }
    if (equal.count)
        report_add_finding(self->report, FINDING_RESULT,
                           "The data cannot tell it from %s, once the number of parameters is "
                           "counted.",
                           equal.text);
    if (!is_adequate(outcome->ranking[0]))
        return; /* the criterion assumes that the best theory leaves only noise */
    if (close.count)
        report_add_finding(self->report, FINDING_RESULT, "%s %s somewhat worse, but not ruled out.",
                           close.text, close.count > 1 ? "are" : "is");
    if (behind.count)
        report_add_finding(self->report, FINDING_RESULT,
                           "%s %s clearly worse, with these free parameters and the others fixed.",
                           behind.text, behind.count > 1 ? "fit" : "fits");
}

/* What is to be said of one theory's fit, to follow "In “full”, "; NULL if nothing. */
typedef const char *Remark(const FindingsWriter *self, const TheoryFit *estimate, size_t unknown);

/* Theories with the same remark share one sentence. */
static void caution(const FindingsWriter *self, Remark *remark, size_t unknown)
{
    const Outcome *outcome = self->outcome;
    const char *texts[THEORY_COUNT];
    for (size_t i = 0; i < outcome->count; i++)
        texts[i] = remark(self, &outcome->estimates[i], unknown);
    for (size_t i = 0; i < outcome->count; i++) {
        const char *text = texts[i];
        Listing names = {0};
        for (size_t k = i; text && k < outcome->count; k++)
            if (texts[k] && strcmp(texts[k], text) == 0) {
                listing_add(&names, self->report, quoted(self->report, &outcome->estimates[k]));
                texts[k] = NULL;
            }
        if (text)
            cautions_warn(self->report, self->warnings, "In %s, %s", names.text, text);
    }
}

static const char *remark_convergence(const FindingsWriter *self, const TheoryFit *estimate,
                                      size_t unused)
{
    (void)self, (void)unused;
    if (estimate->outcome == SEARCH_CONVERGED)
        return NULL;
    return estimate->outcome == SEARCH_UNFINISHED
               ? "the fit did not converge: it was still improving when it was stopped. Free fewer "
                 "parameters, or start again from these values."
               : "the fit did not converge: it ran into values at which the theory cannot be "
                 "solved. Free fewer parameters, or start from other values.";
}

static const char *remark_quality(const FindingsWriter *self, const TheoryFit *estimate,
                                  size_t unused)
{
    (void)unused;
    if (is_adequate(estimate))
        return NULL;
    if (estimate->misfit > samples_stress_level(self->outcome->samples))
        return "the fit is poor beyond use: the misfit exceeds the stress itself. The fixed "
               "parameters rule this curve out; check the width and the saturation density, or "
               "free them.";
    if (!estimate->is_systematic)
        return "the misfit is over 5 % of the stress. Unless the data scatters that much, the fit "
               "is poor, and the fitted values are not material constants.";
    if (is_adequate(self->outcome->ranking[0]))
        return "the residuals are systematic, not noise, so the standard errors are too small.";
    if (!estimate->is_poor)
        return "the residuals are small but systematic, not noise. The standard errors are then "
               "too small, and the differences in rank overstated.";
    return "the fit is poor: the residuals are systematic, not noise, so the curve has a shape "
           "that the theory does not follow with these fixed parameters. The fitted values are not "
           "material constants, and their standard errors and the ranking mean little.";
}

static const char *symbol(const FindingsWriter *self, size_t unknown)
{
    return report_text(self->report, "%s",
                       inputs_symbol(self->outcome->unknowns->items[unknown].id).text);
}

static const char *remark_ties(const FindingsWriter *self, const TheoryFit *estimate, size_t unused)
{
    (void)unused;
    Listing names = {0};
    size_t frictions = 0;
    for (size_t a = 0; a < self->outcome->unknowns->count; a++)
        if (estimate->parameters[a].standing == STANDING_INSEPARABLE) {
            listing_add(&names, self->report, symbol(self, a));
            frictions += unknown_is_friction(&self->outcome->unknowns->items[a]);
        }
    if (names.count == 0)
        return NULL;
    return report_text(
        self->report, "%s cannot be told apart%s: %s. Fix %s from another measurement.", names.text,
        names.count == 1 ? " from the other parameters" : "",
        frictions == 2 && names.count == 2
            ? "the Peierls stress and the SSDs' Taylor stress act almost only through their sum"
            : "very different values fit the data almost equally well",
        names.count == 1 ? "it" : "one of them");
}

static const char *remark_unused(const FindingsWriter *self, const TheoryFit *estimate,
                                 size_t unused)
{
    (void)unused;
    Listing names = {0};
    for (size_t a = 0; a < self->outcome->unknowns->count; a++)
        if (estimate->parameters[a].standing == STANDING_UNUSED)
            listing_add(&names, self->report, symbol(self, a));
    if (names.count == 0)
        return NULL;
    return report_text(self->report, "%s %s no effect on these curves, and %s not fitted.",
                       names.text, names.count > 1 ? "have" : "has",
                       names.count > 1 ? "were" : "was");
}

static const char *remark_value(const FindingsWriter *self, const TheoryFit *estimate,
                                size_t unknown)
{
    const Fitted *fitted = &estimate->parameters[unknown];
    const Parameter *parameter = parameter_get(self->outcome->unknowns->items[unknown].id);
    Report *report = self->report;
    if (fitted->at_bound)
        return report_text(report,
                           "%s sits at its %s bound of %s, so it has no standard error: the data "
                           "would take it further, or does not fix it.",
                           symbol(self, unknown),
                           fitted->value > parameter->min ? "upper" : "lower",
                           units_format(fitted->value, parameter->dimension, 3).text);
    if (fitted->standing == STANDING_UNFELT)
        return report_text(report,
                           "%s has no effect at the measured strains near the value shown, so the "
                           "data does not determine it.",
                           symbol(self, unknown));
    if (fitted->standing == STANDING_UNUSED || fitted->standing == STANDING_INSEPARABLE)
        return NULL;
    if (fitted->standing == STANDING_LOOSE)
        return report_text(report,
                           "%s is poorly determined: its standard error is over half its value.",
                           symbol(self, unknown));
    if (fitted->value >= parameter->usual_min && fitted->value <= parameter->usual_max)
        return NULL;
    return report_text(report, "the fitted %s is outside its usual range of %s to %s.",
                       symbol(self, unknown),
                       units_format(parameter->usual_min, parameter->dimension, 3).text,
                       units_format(parameter->usual_max, parameter->dimension, 3).text);
}

void outcome_add_findings(const Outcome *self, Report *report, TextList *warnings)
{
    FindingsWriter writer = {self, report, warnings};
    tell_best(&writer);
    tell_rivals(&writer);
    caution(&writer, remark_convergence, 0);
    caution(&writer, remark_quality, 0);
    caution(&writer, remark_ties, 0);
    caution(&writer, remark_unused, 0);
    for (size_t unknown = 0; unknown < self->unknowns->count; unknown++)
        caution(&writer, remark_value, unknown);
}
