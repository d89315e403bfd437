#include "study/common/cautions.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"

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
        "In %s the GND density at the wall nears saturation (up to %s of ρₛ), so the late "
        "hardening depends on the value of ρₛ and on how saturation is modelled.",
        where, display_percent(density).text);
}

void cautions_past_saturation(Report *report, const char *where, double density)
{
    report_add_finding(report, FINDING_CAUTION,
                       "In %s the GND density passes saturation and reaches up to %s times ρₛ, "
                       "which no crystal can hold: that theory is outside its range there.",
                       where, number_short(density, 3).text);
}

void cautions_large_strain(Report *report, const char *subject)
{
    report_add_finding(report, FINDING_CAUTION,
                       "%s goes beyond %s, which is large for a small-strain theory. Treat the "
                       "results there as qualitative.",
                       subject, display_strain(LARGE_STRAIN).text);
}

void error_tally_add(ErrorTally *self, const Results *results)
{
    bool yields = !(results->flags & FLAG_ELASTIC);
    self->curves += yields;
    self->unchecked += yields && isnan(results->method_difference);
    self->out_of_reach += yields && results->flags & FLAG_ONE_METHOD;
    self->is_beyond_paper = self->is_beyond_paper || results->flags & FLAG_BEYOND_PAPER;
    self->error = fmax(self->error, results->error);
    self->method_difference = fmax(self->method_difference, results->method_difference);
}

void error_tally_report(const ErrorTally *self, Report *report)
{
    if (self->curves == 0)
        return;
    bool failed = self->unchecked > self->out_of_reach;
    const char *check =
        failed ? "the second method of solving could not check them"
               : "that comes from refining the solution, since no second method applies";
    if (self->unchecked < self->curves)
        check = report_text(report, "a second, independent method differs by at most %s of it",
                            number_short(self->method_difference, 2).text);
    if (self->unchecked > 0 && self->unchecked < self->curves)
        check = report_text(report, "%s, but %s %zu of the %zu curves", check,
                            failed ? "could not check" : "does not apply to", self->unchecked,
                            self->curves);
    report_add_finding(
        report, FINDING_RESULT,
        "The stresses' estimated numerical error is at most %s of the hardening %s; %s.",
        number_short(self->error, 2).text,
        self->is_beyond_paper ? "H (what walls and growing SSDs add to the peak stress, or 0.1 % "
                                "of that stress if more)"
                              : "(the peak stress less the Peierls and SSD parts)",
        check);
}
