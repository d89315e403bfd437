/* Taking the machine's share and an offset off the strain. */
#include <math.h>

#include "base/number.h"
#include "measured/elastic.h"
#include "measured/reading.h"

static bool find_line(const Reading *self, ElasticLine *line)
{
    const Measured *curve = self->measured;
    Trace trace = trace_of(curve->gamma, curve->stress_mpa, curve->count);
    return elastic_line_find(line, &trace);
}

static bool ask_for_size(Reading *self, DataKey key)
{
    reading_ask(self, key, NULL);
    return status_reject(
        self->status, "a compliance turns force into length, so it needs %s and %s",
        reading_hint(self, DATA_AREA, NULL).text, reading_hint(self, DATA_GAUGE_LENGTH, NULL).text);
}

static bool take_off_compliance(Reading *self)
{
    const Source *strain = &self->sources[AXIS_STRAIN], *stress = &self->sources[AXIS_STRESS];
    Measured *curve = self->measured;
    bool on_sample = heading_nearness(&self->head.columns[strain->column]) == NEAR_SAMPLE;
    const char *given = reading_option(self, DATA_COMPLIANCE);
    curve->includes_machine = !given && !on_sample && strain->dimension == DIMENSION_LENGTH;
    if (!given)
        return true;
    double area = data_section_number(self->section, DATA_AREA, NAN);
    double length = data_section_number(self->section, DATA_GAUGE_LENGTH, NAN);
    if (isnan(area) || isnan(length))
        return ask_for_size(self, isnan(area) ? DATA_AREA : DATA_GAUGE_LENGTH);
    double flexibility = data_section_number(self->section, DATA_COMPLIANCE, 0) * 1e6 * area /
                         length * strain->resolving / stress->resolving;
    /* With the signs as they stand, the machine gives way in the direction of the strain. */
    int orientation = trace_orientation(curve->gamma, curve->stress_mpa, curve->count);
    ElasticLine line;
    if (find_line(self, &line) && flexibility > line.flexibility)
        reading_caution(self,
                        "The compliance is %s times that of sample and machine together, so the "
                        "strain now runs backwards under load. Check %s.",
                        number_short(flexibility / line.flexibility, 3).text,
                        reading_hint(self, DATA_COMPLIANCE, NULL).text);
    else if (on_sample && flexibility > 0)
        reading_caution(self,
                        "An extensometer does not feel the machine, and %s seems to be one. If so, "
                        "leave out %s.",
                        reading_column(self, strain->column).text,
                        reading_hint(self, DATA_COMPLIANCE, NULL).text);
    reading_transform(self, (Transform){1, .flexibility = orientation * flexibility});
    reading_correction(self, false,
                       "The machine's compliance of %s was taken off: a strain of %s per GPa.",
                       given, number_short(1e3 * flexibility, 4).text);
    return true;
}

/* Before the elastic line there is at most a toe. */
static void doubt_line(Reading *self, const ElasticLine *line)
{
    const Measured *curve = self->measured;
    double peak = fabs(curve->stress_mpa[trace_peak(curve->stress_mpa, curve->count)]);
    for (size_t i = 0; i < line->first; i++)
        if (fabs(curve->stress_mpa[i]) > 0.15 * peak &&
            (curve->gamma[i] - line->offset) * curve->stress_mpa[i] < 0) {
            reading_caution(
                self,
                "The curve bears %s MPa at line %u, before its steepest line begins, so "
                "that may not be the elastic one. Give %s as a number.",
                number_short(curve->stress_mpa[i], 3).text, curve->lines[i],
                reading_hint(self, DATA_STRAIN_OFFSET, NULL).text);
            return;
        }
}

static bool subtract_offset(Reading *self)
{
    if (!reading_option(self, DATA_STRAIN_OFFSET))
        return true;
    const Measured *curve = self->measured;
    double offset = data_section_number(self->section, DATA_STRAIN_OFFSET, 0);
    ElasticLine line;
    if (!isnan(offset)) {
        reading_correction(self, false, "An offset of %s was subtracted from the strain.",
                           number_short(offset, 6).text);
    } else if (find_line(self, &line)) {
        offset = line.offset;
        doubt_line(self, &line);
        reading_correction(self, false,
                           "An offset of %s was subtracted from the strain: the elastic line "
                           "through lines %u to %u, with a slope of %s GPa, has no stress there.",
                           number_short(offset, 6).text, curve->lines[line.first],
                           curve->lines[line.first + line.count - 1],
                           number_short(1e-3 / line.flexibility, 3).text);
    } else {
        reading_ask(self, DATA_STRAIN_OFFSET, NULL);
        return status_reject(self->status,
                             "the curve has no straight rise that could be its elastic line: give "
                             "the offset as a number, as in %s",
                             reading_hint(self, DATA_STRAIN_OFFSET, "0.003").text);
    }
    reading_transform(self, (Transform){1, .offset = offset});
    return true;
}

bool corrections_apply(Reading *self)
{
    return take_off_compliance(self) && subtract_offset(self);
}
