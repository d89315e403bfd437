#include "study/common/display.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"

enum {
    SENTENCE_DIGITS = 4
};

static DisplayUnit physical_unit(const Scales *scales, Measure measure)
{
    switch (measure) {
    case MEASURE_STRESS:
        return (DisplayUnit){scales->stress / 1e6, "MPa", "MPa", "_mpa", true};
    case MEASURE_ENERGY:
        return (DisplayUnit){scales->stress / 1e6, "MJ/m³", "MJ/m³", "_mj_per_m3", true};
    case MEASURE_LENGTH:
        return (DisplayUnit){scales->length * 1e6, "µm", "µm", "_um", true};
    case MEASURE_DENSITY:
        return (DisplayUnit){scales->density, "m⁻²", "m⁻²", "_per_m2", true};
    default:
        return (DisplayUnit){NAN, "", "", "", false};
    }
}

DisplayUnit display_unit(const Scales *scales, Measure measure)
{
    static const DisplayUnit normalised[] = {
        [MEASURE_PLAIN] = {1, "", "", "", false},
        [MEASURE_STRESS] = {1, "units of µ", "µ", "_over_mu", false},
        [MEASURE_ENERGY] = {1, "units of µ", "µ", "_over_mu", false},
        [MEASURE_LENGTH] = {1, "units of 1/bρₛ", "/ bρₛ", "", false},
        [MEASURE_DENSITY] = {1, "units of ρₛ", "ρₛ", "", false},
    };
    if (scales && isfinite(physical_unit(scales, measure).factor))
        return physical_unit(scales, measure);
    return normalised[measure];
}

const LoadNames *display_load_names(const Crystal *crystal)
{
    return test_get(crystal->test)->load;
}

Phrase display_value(const Scales *scales, Measure measure, double value)
{
    DisplayUnit unit = display_unit(scales, measure);
    Phrase phrase;
    snprintf(phrase.text, sizeof phrase.text, "%s%s%s",
             number_short(value * unit.factor, SENTENCE_DIGITS).text, *unit.symbol ? " " : "",
             unit.symbol);
    return phrase;
}

Phrase display_percent(double fraction)
{
    /* Enough digits that a share just short of the whole does not read as 100 %. */
    double percent = 100 * fraction;
    int digits = fabs(percent) < 10 ? 2 : 3;
    while (digits < 6 && percent < 100 && 100 - percent < pow(10, 2 - digits))
        digits++;
    Phrase phrase;
    snprintf(phrase.text, sizeof phrase.text, "%s %%", number_short(percent, digits).text);
    return phrase;
}

Phrase display_strain(double gamma)
{
    return display_value(NULL, MEASURE_PLAIN, gamma);
}

Phrase display_load(const LoadNames *load, double gamma)
{
    Phrase phrase;
    snprintf(phrase.text, sizeof phrase.text, "%s = %.40s", load->symbol,
             display_strain(gamma).text);
    return phrase;
}

const char *display_label(Report *report, const char *words, const Scales *scales, Measure measure)
{
    const char *unit = display_unit(scales, measure).label;
    return *unit ? report_text(report, "%s (%s)", words, unit) : report_text(report, "%s", words);
}

const char *display_title(Report *report, const char *words, TheoryId theory)
{
    return report_text(report, "%s, theory “%s”", words, theory_get(theory)->name);
}

const char *display_theory_names(Report *report, const bool *chosen, const char *conjunction)
{
    const char *names = NULL, *joint = report_text(report, " %s ", conjunction);
    for (TheoryId id = THEORY_COUNT; id-- > 0;) {
        if (!chosen[id])
            continue;
        const char *rest = names;
        names = report_text(report, "“%s”%s%s", theory_get(id)->name, rest ? joint : "",
                            rest ? rest : "");
        joint = rest ? ", " : joint;
    }
    return names;
}

/* Without hyphens, which R and pandas would trip over. */
Phrase display_theory_key(TheoryId theory)
{
    Phrase key;
    snprintf(key.text, sizeof key.text, "%s", theory_get(theory)->name);
    for (char *hyphen; (hyphen = strchr(key.text, '-'));)
        *hyphen = '_';
    return key;
}
