#include "fit/wording.h"

#include <math.h>

#include "base/number.h"
#include "study/common/input_names.h"

void listing_add(Listing *self, Report *report, const char *item)
{
    self->text = self->count ? report_text(report, "%s and %s", self->but_last, item) : item;
    self->but_last = self->count++ ? report_text(report, "%s, %s", self->but_last, item) : item;
}

const char *wording_theory(Report *report, const TheoryFit *fit)
{
    return report_text(report, "“%s”", theory_get(fit->theory)->name);
}

const char *wording_key(Report *report, ParameterId id)
{
    Phrase name = *parameter_get(id)->symbol ? inputs_symbol(id) : inputs_running_name(id);
    return report_text(report, "%s", name.text);
}

const char *wording_standing(Standing standing)
{
    static const char *const words[STANDING_COUNT] = {
        [STANDING_DETERMINED] = "determined", [STANDING_UNUSED] = "no effect",
        [STANDING_UNFELT] = "no effect here", [STANDING_INSEPARABLE] = "not separable",
        [STANDING_AT_BOUND] = "at a bound",   [STANDING_LOOSE] = "poorly determined",
        [STANDING_ROUGH] = "not smooth",
    };
    return words[standing];
}

static const char *unit_after_number(Report *report, ParameterId id)
{
    const char *symbol = inputs_unit(id).symbol;
    bool is_set_off = *symbol && parameter_get(id)->dimension != DIMENSION_ANGLE;
    return report_text(report, "%s%s", is_set_off ? " " : "", symbol);
}

/* The value has as many digits as its error leaves meaning to. */
const char *wording_value(Report *report, const Fitted *fitted, ParameterId id, bool with_unit)
{
    double factor = inputs_unit(id).factor;
    double value = fitted->value * factor, error = fitted->error * factor;
    const char *unit = with_unit ? unit_after_number(report, id) : "";
    if (fitted->standing == STANDING_UNUSED)
        return wording_standing(fitted->standing);
    if (fitted->standing != STANDING_DETERMINED && fitted->standing != STANDING_LOOSE)
        return report_text(
            report, with_unit ? "%s%s (%s)" : "%s%s, %s", number_short(value, 3).text, unit,
            wording_standing(fitted->at_bound ? STANDING_AT_BOUND : fitted->standing));
    double digits = 2 + floor(log10(fabs(value))) - floor(log10(error));
    return report_text(report, "%s ± %s%s", number_short(value, (int)fmax(2, fmin(7, digits))).text,
                       number_short(error, 2).text, unit);
}
