#include "study/common/cautions.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

#include "base/number.h"

/* With fewer steps a leg, the figures look angular. */
enum {
    SMOOTH_STEPS = 10
};

void cautions_warn(Report *report, TextList *warnings, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = text_vformat(format, arguments);
    va_end(arguments);
    report_add_finding(report, FINDING_CAUTION, "%s", text);
    if (warnings)
        text_list_add(warnings, "%s", text);
    free(text);
}

void cautions_near_saturation(Report *report, const char *where, double density)
{
    report_add_finding(
        report, FINDING_CAUTION,
        "In %s the GND density at the wall nears saturation (up to %s of ρₛ), "
        "so the late hardening depends on the value of ρₛ and on how saturation is modelled.",
        where, display_percent(density).text);
}

void cautions_past_saturation(Report *report, const char *where, double density)
{
    report_add_finding(
        report, FINDING_CAUTION,
        "In %s the GND density passes saturation and reaches up to %s times ρₛ, which "
        "no crystal can hold: that theory is outside its range there.",
        where, number_short(density, 3).text);
}

void cautions_large_strain(Report *report, const char *subject)
{
    report_add_finding(report, FINDING_CAUTION,
                       "%s goes beyond %s, which is large for a small-strain theory. Treat the "
                       "results there as qualitative.",
                       subject, display_strain(LARGE_STRAIN).text);
}

/* The compared theories that have a flag. */
typedef struct {
    const char *names; /* “full” and “linear”; NULL if there are none */
    size_t count;
    double density, difference; /* the largest among them */
} Flagged;

static Flagged find_flagged(Report *report, const Analysis *analysis, ResultFlag flag)
{
    Flagged flagged = {0};
    bool theories[THEORY_COUNT] = {0};
    for (size_t i = 0; i < analysis->problem->theory_count; i++) {
        const Results *results = &analysis->results[analysis->problem->theories[i]];
        if (!(results->flags & flag))
            continue;
        theories[results->theory] = true;
        flagged.count++;
        flagged.density = fmax(flagged.density, results->values[RESULT_PEAK_DENSITY]);
        flagged.difference = fmax(flagged.difference, results->method_difference);
    }
    flagged.names = display_theory_names(report, theories, "and");
    return flagged;
}

static void caution_elastic(Report *report, const Analysis *analysis, TextList *warnings)
{
    Flagged elastic = find_flagged(report, analysis, FLAG_ELASTIC);
    if (!elastic.names)
        return;
    double needed = INFINITY;
    for (size_t i = 0; i < analysis->problem->theory_count; i++) {
        const Results *results = &analysis->results[analysis->problem->theories[i]];
        if (results->flags & FLAG_ELASTIC)
            needed = fmin(needed, results->values[RESULT_YIELD_STRESS]);
    }
    bool all = elastic.count == analysis->problem->theory_count;
    cautions_warn(
        report, warnings,
        "The sample never yielded%s%s: that takes a strain above %s, and the path reaches "
        "only %s.%s",
        all ? "" : " in ", all ? "" : elastic.names, display_strain(needed).text,
        display_strain(fabs(loading_peak(&analysis->problem->loading))).text,
        all ? " It stays elastic, with no slip, GNDs or dissipation, so their tables and "
              "figures are left out."
            : "");
}

static void caution_saturation(Report *report, const Analysis *analysis)
{
    Flagged near = find_flagged(report, analysis, FLAG_NEAR_SATURATION);
    Flagged past = find_flagged(report, analysis, FLAG_PAST_SATURATION);
    if (near.names)
        cautions_near_saturation(report, near.names, near.density);
    if (past.names)
        cautions_past_saturation(report, past.names, past.density);
}

static void caution_accuracy(Report *report, const Analysis *analysis, TextList *warnings)
{
    TextList missed = {0};
    solution_warn(&analysis->solution, analysis->problem->tolerance, &missed);
    for (size_t i = 0; i < missed.count; i++)
        cautions_warn(report, warnings, "%c%s.", toupper((unsigned char)missed.items[i][0]),
                      missed.items[i] + 1);
    text_list_free(&missed);

    Flagged disagree = find_flagged(report, analysis, FLAG_METHODS_DISAGREE);
    if (disagree.names)
        cautions_warn(report, warnings,
                      "In %s the two methods of solving differ by %s of the hardening, more than "
                      "the tolerance allows. Take that as the error.",
                      disagree.names, number_short(disagree.difference, 2).text);
    if (!analysis->solved[THEORY_NO_TAYLOR])
        cautions_warn(report, warnings,
                      "The reference theory “no-taylor” could not be solved, so the differences "
                      "from it are left out.");
}

static void caution_coarse(Report *report, const Analysis *analysis)
{
    size_t steps = analysis->problem->loading.steps;
    if (steps < SMOOTH_STEPS && analysis_yields(analysis, analysis->lead->theory))
        report_add_finding(report, FINDING_CAUTION,
                           "With only %zu step%s a leg, the figures show straight lines where the "
                           "curves bend. The computed points and the key results are as accurate "
                           "as with more steps.",
                           steps, steps == 1 ? "" : "s");
}

void cautions_add(Report *report, const Analysis *analysis, TextList *warnings)
{
    ErrorTally tally = {0};
    for (size_t i = 0; i < analysis->problem->theory_count; i++)
        error_tally_add(&tally, &analysis->results[analysis->problem->theories[i]]);
    error_tally_report(&tally, report);

    caution_elastic(report, analysis, warnings);
    caution_accuracy(report, analysis, warnings);
    caution_saturation(report, analysis);
    caution_coarse(report, analysis);
    if (find_flagged(report, analysis, FLAG_LARGE_STRAIN).names)
        cautions_large_strain(report, "The strain");
}

void error_tally_add(ErrorTally *self, const Results *results)
{
    bool yields = !(results->flags & FLAG_ELASTIC);
    self->curves += yields;
    self->unchecked += yields && isnan(results->method_difference);
    self->error = fmax(self->error, results->error);
    self->method_difference = fmax(self->method_difference, results->method_difference);
}

void error_tally_report(const ErrorTally *self, Report *report)
{
    if (self->curves == 0)
        return;
    const char *check = "the second method of solving could not check them";
    if (self->unchecked < self->curves)
        check = report_text(report, "a second, independent method differs by at most %s of it",
                            number_short(self->method_difference, 2).text);
    if (self->unchecked > 0 && self->unchecked < self->curves)
        check = report_text(report, "%s, but could not check %zu of the %zu curves", check,
                            self->unchecked, self->curves);
    report_add_finding(
        report, FINDING_RESULT,
        "The stresses' estimated numerical error is at most %s of the hardening (the peak "
        "stress less the Peierls and SSD parts); %s.",
        number_short(self->error, 2).text, check);
}
