/* Curves that were read as written, but that no crystal gives: the marks of swapped columns, a
 * wrong sign, a wrong unit or an offset. */
#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "base/number.h"
#include "measured/elastic.h"
#include "measured/reading.h"
#include "measured/suspects.h"

/* Of the peak: a stress that is still the noise about zero, one that may be a preload, and a strain
 * that is plainly not zero. */
#define SLIGHT_STRESS 0.02
#define PRELOAD 0.2
#define PLAIN_OFFSET 0.05

static double peak_of(const double *values, size_t count)
{
    return fabs(values[trace_peak(values, count)]);
}

Words doubts_swap_hint(const Reading *self)
{
    const Source *strain = &self->sources[AXIS_STRAIN], *stress = &self->sources[AXIS_STRESS];
    bool has_units =
        self->head.columns[strain->column].unit || self->head.columns[stress->column].unit;
    return reading_words(
        "%s and %s%s",
        reading_hint(self, DATA_STRAIN_COLUMN, reading_words("%zu", stress->column + 1).text).text,
        reading_hint(self, DATA_STRESS_COLUMN, reading_words("%zu", strain->column + 1).text).text,
        has_units ? ", with their units" : "");
}

static bool are_columns_guessed(const Reading *self)
{
    return !reading_option(self, DATA_STRAIN_COLUMN) && !reading_option(self, DATA_STRESS_COLUMN) &&
           self->head.columns[self->sources[AXIS_STRAIN].column].named == ROLE_UNKNOWN &&
           self->head.columns[self->sources[AXIS_STRESS].column].named == ROLE_UNKNOWN;
}

/* Its shape alone is held against a curve only if nothing but their order told the columns apart.
 */
bool doubts_swapped(Reading *self)
{
    const Measured *curve = self->measured;
    const Source *strain = &self->sources[AXIS_STRAIN], *stress = &self->sources[AXIS_STRESS];
    Trace trace = trace_of(curve->gamma, curve->stress_mpa, curve->count);
    double peak_strain = peak_of(curve->gamma, curve->count);
    double peak_stress = peak_of(curve->stress_mpa, curve->count);
    double other_strain =
        peak_stress * fabs(source_factor(strain) / source_factor(stress)); /* if swapped */
    bool is_guess = are_columns_guessed(self);
    bool too_soft = peak_strain > LARGEST_PLAIN_STRAIN && other_strain < LARGEST_PLAIN_STRAIN &&
                    other_strain > 0 && (is_guess || 5 * other_strain < peak_strain);
    bool by_shape = other_strain < LARGEST_PLAIN_STRAIN && order_looks_swapped(&trace);
    if (!(too_soft && (is_guess || by_shape)) &&
        !(by_shape && (is_guess || peak_stress < 50 * peak_strain)))
        return false;
    reading_caution(self,
                    "The columns look swapped: the curve reaches %s = %s at %s MPa%s. If they are, "
                    "give %s.",
                    reading_load(self)->symbol, number_short(peak_strain, 3).text,
                    number_short(peak_stress, 3).text,
                    by_shape ? ", and is flat before it is steep" : "",
                    doubts_swap_hint(self).text);
    return true;
}

static bool doubt_constant(Reading *self, const double *values, AxisId axis)
{
    double low, high;
    gsl_stats_minmax(&low, &high, values, 1, self->measured->count);
    if (low == high)
        reading_caution(
            self, "Every row has the same value in %s. Choose another with %s%s.",
            reading_column(self, self->sources[axis].column).text,
            reading_hint(self, axis == AXIS_STRAIN ? DATA_STRAIN_COLUMN : DATA_STRESS_COLUMN, NULL)
                .text,
            self->measured->is_workbook ? UNCOMPUTED_ADVICE : "");
    return low == high;
}

/* The advice makes the negative column positive, and allows for signs already changed. */
static void advise_negating(Reading *self)
{
    const Measured *curve = self->measured;
    size_t row = 0;
    for (double peak = peak_of(curve->stress_mpa, curve->count);
         fabs(curve->stress_mpa[row]) < 0.5 * peak;)
        row++;
    size_t given = (size_t)data_section_number(self->section, DATA_NEGATE, 0);
    size_t wanted = given ^ (1U << (curve->stress_mpa[row] < 0 ? AXIS_STRESS : AXIS_STRAIN));
    reading_caution(
        self,
        "The stress and the strain have opposite signs, but the theories count both "
        "positive in the same direction. Give %s.",
        reading_hint(self, DATA_NEGATE, data_key_get(DATA_NEGATE)->choices[wanted]).text);
}

static bool doubt_offset(Reading *self)
{
    const Measured *curve = self->measured;
    Trace trace = trace_of(curve->gamma, curve->stress_mpa, curve->count);
    double strain = curve->gamma[0], stress = curve->stress_mpa[0];
    double peak = peak_of(curve->stress_mpa, curve->count);
    double given = data_section_number(self->section, DATA_STRAIN_OFFSET, 0);
    bool slight = fabs(stress) < fmax(SLIGHT_STRESS * peak, 0.5 * trace.stress_noise);
    if (isnan(given) || fabs(strain) <= trace.strain_noise || fabs(stress) > PRELOAD * peak)
        return false;
    /* Only a line that passes through the first point tells where the curve came from. */
    ElasticLine line;
    bool has_line = elastic_line_find(&line, &trace);
    if (has_line && fabs(line.offset) < 0.5 * fabs(strain))
        return false; /* it is counted from the contact already */
    has_line = has_line &&
               fabs(strain - line.flexibility * stress - line.offset) < 0.25 * fabs(line.offset);
    double offset = has_line ? line.offset : strain;
    double share = fabs(offset) / peak_of(curve->gamma, curve->count);
    bool is_plain = share > PLAIN_OFFSET;
    bool matters =
        has_line && share > PLAIN_OFFSET / 4 && fabs(offset) > 0.1 * peak * line.flexibility;
    bool preloaded = has_line && offset / strain > 0.5 && offset / strain < 2;
    if (!(slight || preloaded) || !(is_plain || (matters && slight)))
        return false;
    /* With its columns swapped, a curve that starts at its yield stress looks just so. */
    Words swap = {""};
    if (are_columns_guessed(self) && !slight && share > 0.2)
        swap =
            reading_words(" But if the columns are swapped, give %s.", doubts_swap_hint(self).text);
    int digits = 4 + (int)ceil(log10(fmax(1, fabs(given + offset) / trace.strain_range)));
    Words value = reading_hint(self, DATA_STRAIN_OFFSET, number_short(given + offset, digits).text);
    reading_caution(self,
                    "The curve starts at %s = %s with %s stress, but the theories count the strain "
                    "from the unloaded crystal. Give %s%s%s.%s",
                    reading_load(self)->symbol, number_short(strain, 4).text,
                    slight ? "next to no" : "little", value.text, has_line ? " or " : "",
                    has_line ? reading_hint(self, DATA_STRAIN_OFFSET, "auto").text : "", swap.text);
    return true;
}

/* Slack in the grips delays the elastic line. An easy glide's second stage is far less steep. */
static void doubt_toe(Reading *self)
{
    const Measured *curve = self->measured;
    Trace trace = trace_of(curve->gamma, curve->stress_mpa, curve->count);
    double peak = peak_of(curve->stress_mpa, curve->count);
    ElasticLine line;
    if (reading_option(self, DATA_STRAIN_OFFSET) || !elastic_line_find(&line, &trace) ||
        line.count < 3)
        return;
    double slack = fabs(line.offset - curve->gamma[0]);
    if (peak_of(curve->stress_mpa, line.first + 1) < PRELOAD * peak &&
        fabs(line.offset) > fmax(PLAIN_OFFSET * trace.strain_range, trace.strain_noise) &&
        slack > 0.5 * fabs(line.offset) && 7 * line.flexibility * peak < trace.strain_range)
        reading_caution(self,
                        "The curve starts with a toe: its elastic line has no stress at %s = %s. "
                        "If that is slack in the machine, give %s; else %s.",
                        reading_load(self)->symbol, number_short(line.offset, 4).text,
                        reading_hint(self, DATA_STRAIN_OFFSET, "auto").text,
                        reading_hint(self, DATA_STRAIN_OFFSET, "0").text);
}

/* Each fault would upset the checks after it, and their advice would do harm. */
void doubts_mention(Reading *self)
{
    const Measured *curve = self->measured;
    if (doubt_constant(self, curve->gamma, AXIS_STRAIN) ||
        doubt_constant(self, curve->stress_mpa, AXIS_STRESS))
        return;
    if (trace_orientation(curve->gamma, curve->stress_mpa, curve->count) < 0)
        advise_negating(self);
    else if (!self->is_out_of_order && !doubt_offset(self))
        doubt_toe(self);
}

/* The steepest line from the origin to a point of the first leg. Slight stresses are left out,
 * since their strains are mostly noise. */
static double steepest_secant(const Measured *self, size_t count)
{
    double peak = peak_of(self->stress_mpa, count), steepest = 0;
    for (size_t i = 0; i < count; i++)
        if (fabs(self->stress_mpa[i]) >= 0.1 * peak && self->gamma[i] != 0)
            steepest = fmax(steepest, fabs(self->stress_mpa[i] / self->gamma[i]));
    return steepest;
}

/* A straight start, of several points, that is far softer than the crystal. */
static void doubt_machine(const Measured *self, size_t first_leg, double modulus_mpa,
                          TextList *cautions)
{
    Trace trace = trace_of(self->gamma, self->stress_mpa, first_leg);
    ElasticLine line;
    if (elastic_line_find(&line, &trace) && line.count >= 4 && line.flexibility * modulus_mpa > 2 &&
        fabs(self->stress_mpa[line.first]) < PRELOAD * trace.stress_range)
        text_list_add(cautions,
                      "Its steepest part rises by %s GPa, and an elastic crystal by %s GPa. If the "
                      "displacement includes the machine's own give, give compliance; else "
                      "compliance = 0.",
                      number_short(1e-3 / line.flexibility, 3).text,
                      number_short(1e-3 * modulus_mpa, 3).text);
}

void measured_doubt_stiffness(const Measured *self, size_t first_leg, double modulus_mpa,
                              TextList *cautions)
{
    double gamma = self->gamma[first_leg - 1], stress = self->stress_mpa[first_leg - 1];
    double slope = steepest_secant(self, first_leg);
    if (first_leg > 1 && fabs(stress) > 2 * fabs(gamma) * modulus_mpa)
        text_list_add(cautions,
                      "It has %s MPa at %s = %s, where even an elastic crystal has only %s MPa. "
                      "Check its units (stress_unit, strain_unit) and material.shear_modulus.",
                      number_short(stress, 3).text, test_get(self->test)->load->symbol,
                      number_short(gamma, 4).text, number_short(gamma * modulus_mpa, 3).text);
    else if (self->fraction_assumed && slope > 0 && 100 * slope < 2 * modulus_mpa)
        text_list_add(cautions,
                      "Its strain has no unit and was taken as a fraction, but the curve then "
                      "rises %s times less steeply than an elastic crystal. Is it in percent? Give "
                      "strain_unit = %% or strain_unit = fraction.",
                      number_short(modulus_mpa / slope, 2).text);
    else if (self->includes_machine)
        doubt_machine(self, first_leg, modulus_mpa, cautions);
}
