/* What the fits show, and what the data cannot tell, in plain sentences. */
#include <math.h>
#include <string.h>

#include "base/number.h"
#include "fit/outcome.h"
#include "fit/wording.h"
#include "study/common/cautions.h"

/* Differences in AICc: one that is none, and one that is clear. */
#define EQUAL_CRITERION 2.0
#define CLEAR_CRITERION 10.0

typedef struct {
    const Outcome *outcome;
    Report *report;
    TextList *warnings;
} FindingsWriter;

static const char *describe_misfit(const FindingsWriter *self, const TheoryFit *estimate)
{
    const Samples *samples = self->outcome->samples;
    double misfit = estimate->quality.misfit;
    return report_text(self->report, "%s MPa (%sRMS), or %s of the stress",
                       number_short(misfit, 3).text,
                       samples_are_weighted(samples) ? "weighted " : "",
                       display_percent(misfit / samples_weighted_level(samples)).text);
}

static bool is_adequate(const TheoryFit *estimate)
{
    return !estimate->quality.is_poor && !estimate->quality.is_systematic;
}

/* Then the theory is not to blame. */
static bool is_spoilt(const TheoryFit *estimate)
{
    return !is_adequate(estimate) && estimate->outliers.count > 0 &&
           !estimate->outliers.rest.is_poor;
}

static void tell_best(const FindingsWriter *self)
{
    const Outcome *outcome = self->outcome;
    Report *report = self->report;
    const TheoryFit *best = outcome->ranking[0];
    const char *name = wording_theory(report, best), *misfit = describe_misfit(self, best);
    bool leads =
        outcome->count > 1 && outcome->ranking[1]->criterion - best->criterion >= EQUAL_CRITERION;
    if (is_adequate(best))
        report_add_finding(report, FINDING_RESULT, "%s %s: it is off by %s.", name,
                           leads ? "fits the data best" : "fits the data", misfit);
    else if (is_spoilt(best))
        report_add_finding(report, FINDING_RESULT,
                           "%s %s off by %s, but most of that comes from %s.", name,
                           outcome->count > 1 ? "comes closest. It is" : "is", misfit,
                           best->outliers.count > 1 ? "a few points" : "one point");
    else if (!best->quality.is_poor)
        report_add_finding(report, FINDING_RESULT,
                           "%s follows the data %s, though not in every detail: it is off by %s.",
                           name, leads ? "most closely" : "closely", misfit);
    else if (outcome->count > 1)
        report_add_finding(report, FINDING_RESULT,
                           "None of the theories fully describes this data. %s comes closest, and "
                           "is off by %s.",
                           name, misfit);
    else
        report_add_finding(report, FINDING_RESULT,
                           "%s does not fully describe this data: it is off by %s.", name, misfit);
}

static const char *symbol(const FindingsWriter *self, size_t unknown)
{
    return wording_key(self->report, self->outcome->unknowns->items[unknown].id);
}

static void tell_values(const FindingsWriter *self, const TheoryFit *estimate)
{
    const Unknowns *unknowns = self->outcome->unknowns;
    Report *report = self->report;
    Listing values = {0};
    bool has_errors = false;
    for (size_t a = 0; a < unknowns->count; a++) {
        const Fitted *fitted = &estimate->parameters[a];
        if (fitted->standing != STANDING_UNUSED)
            listing_add(&values, report,
                        report_text(report, "%s = %s", symbol(self, a),
                                    wording_value(report, fitted, unknowns->items[a].id, true)));
        has_errors |= fitted->standing == STANDING_DETERMINED || fitted->standing == STANDING_LOOSE;
    }
    if (values.count > 0)
        report_add_finding(report, FINDING_RESULT, "The fit of %s gives %s%s.",
                           wording_theory(report, estimate), values.text,
                           has_errors ? "; ± is one standard error" : "");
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
        listing_add(listing, self->report, wording_theory(self->report, outcome->ranking[i]));
    }
    if (equal.count)
        report_add_finding(self->report, FINDING_RESULT,
                           "The data cannot tell %s from %s, once the number of parameters is "
                           "counted.",
                           wording_theory(self->report, outcome->ranking[0]), equal.text);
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
                listing_add(&names, self->report,
                            wording_theory(self->report, &outcome->estimates[k]));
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
    if (estimate->optimum.outcome == SEARCH_CONVERGED)
        return NULL;
    return estimate->optimum.outcome == SEARCH_UNFINISHED
               ? "the fit did not converge: it was still improving when it was stopped. Free fewer "
                 "parameters, or start again from these values."
               : "the fit did not converge: it ran into values at which the theory cannot be "
                 "solved. Free fewer parameters, or start from other values.";
}

static const char *remark_quality(const FindingsWriter *self, const TheoryFit *estimate,
                                  size_t unused)
{
    (void)unused;
    if (is_adequate(estimate) || is_spoilt(self->outcome->ranking[0]))
        return NULL;
    if (estimate->quality.misfit > samples_weighted_level(self->outcome->samples))
        return "the fit is poor beyond use: the misfit exceeds the stress itself. The fixed "
               "parameters or the bounds rule this curve out; check them and the data's units, or "
               "free more.";
    if (!estimate->quality.is_systematic)
        return "the misfit is over 5 % of the stress. Unless the data scatters that much, the fit "
               "is poor, and the fitted values are not material constants.";
    if (is_adequate(self->outcome->ranking[0]))
        return estimate->quality.is_poor ? "the fit is poor and its residuals are systematic, so "
                                           "its values are not material constants."
                                         : "the residuals are systematic, not noise, so the "
                                           "standard errors are too small.";
    if (!estimate->quality.is_poor)
        return self->outcome->count > 1
                   ? "the residuals are small but systematic, not noise. The standard errors and "
                     "the bands are then too narrow, and the differences in rank overstated."
                   : "the residuals are small but systematic, not noise, so the standard errors "
                     "and the bands are too narrow.";
    return "the fit is poor: the residuals are systematic, not noise, so the curve has a shape "
           "that the theory does not follow with these fixed parameters. The fitted values are not "
           "material constants, and their standard errors and the ranking mean little.";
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

static const char *remark_bound(const FindingsWriter *self, const Fitted *fitted, size_t index)
{
    const Unknown *unknown = &self->outcome->unknowns->items[index];
    const Parameter *row = parameter_get(unknown->id);
    BoundSide side = fitted->value > unknown->min ? BOUND_UPPER : BOUND_LOWER;
    bool can_move = fitted->value > row->min && fitted->value < row->max;
    return report_text(
        self->report,
        "%s sits at its %s bound of %s, so it has no standard error: the data would take it "
        "further, or does not fix it.%s",
        symbol(self, index), side == BOUND_UPPER ? "upper" : "lower",
        units_format(fitted->value, row->dimension, 6).text,
        can_move ? report_text(self->report, " Move the bound with --free %s=LOW:HIGH.", row->key)
                 : "");
}

static const char *remark_value(const FindingsWriter *self, const TheoryFit *estimate,
                                size_t unknown)
{
    const Fitted *fitted = &estimate->parameters[unknown];
    const Parameter *parameter = parameter_get(self->outcome->unknowns->items[unknown].id);
    Report *report = self->report;
    if (fitted->at_bound)
        return remark_bound(self, fitted, unknown);
    if (fitted->standing == STANDING_ROUGH)
        return report_text(report,
                           "%s has no standard error, since the stress does not change smoothly "
                           "with it there. Either slip systems change places at this value, or its "
                           "effect is lost in the solver's error: lower solver.tolerance to tell.",
                           symbol(self, unknown));
    if (fitted->standing == STANDING_UNFELT)
        return report_text(report,
                           "%s has no effect at the measured strains near the value shown, so the "
                           "data does not determine it.",
                           symbol(self, unknown));
    if (fitted->standing == STANDING_UNUSED || fitted->standing == STANDING_INSEPARABLE)
        return NULL;
    if (fitted->standing == STANDING_LOOSE)
        return report_text(
            report, "%s is poorly determined: its standard error is %s.", symbol(self, unknown),
            self->outcome->unknowns->items[unknown].is_linear ? "large beside its usual values"
                                                              : "over half its value");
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
    tell_values(&writer, self->ranking[0]);
    tell_rivals(&writer);
    if (self->ranking[0]->outliers.count > 0)
        outcome_name_outliers(self, self->ranking[0], report, warnings);
    caution(&writer, remark_convergence, 0);
    caution(&writer, remark_quality, 0);
    caution(&writer, remark_ties, 0);
    caution(&writer, remark_unused, 0);
    for (size_t unknown = 0; unknown < self->unknowns->count; unknown++)
        caution(&writer, remark_value, unknown);
}
