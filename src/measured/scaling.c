/* From the chosen columns' numbers to strain and stress: units, geometry, signs. */
#include <math.h>

#include "base/number.h"
#include "measured/reading.h"
#include "measured/table/spreadsheet.h"

typedef struct {
    const char *name, *derived_name;
    DataKey unit_key, geometry_key;
    Dimension direct, derived;
    Role derived_role;
    const char *geometry_name, *geometry_example;
    const char *const direct_units[7], *const derived_units[6];
} UnitRule;

static const UnitRule rules[AXIS_COUNT] = {
    {"strain",
     "displacement",
     DATA_STRAIN_UNIT,
     DATA_GAUGE_LENGTH,
     DIMENSION_NONE,
     DIMENSION_LENGTH,
     ROLE_DISPLACEMENT,
     "gauge length",
     "50 um",
     {"%", "fraction"},
     {"mm", "um", "nm", "in"}},
    {"stress",
     "force",
     DATA_STRESS_UNIT,
     DATA_AREA,
     DIMENSION_STRESS,
     DIMENSION_FORCE,
     ROLE_FORCE,
     "area",
     "400 um^2",
     {"MPa", "GPa", "kPa", "Pa", "psi", "ksi"},
     {"N", "kN", "mN", "uN", "lbf"}},
};

static const Heading *heading_of(const Reading *self, AxisId axis)
{
    return &self->head.columns[self->sources[axis].column];
}

static bool suits(AxisId axis, Dimension dimension)
{
    return dimension == rules[axis].direct || dimension == rules[axis].derived;
}

static const char *const *likely_units(const Reading *self, AxisId axis)
{
    const UnitRule *rule = &rules[axis];
    Role named = heading_of(self, axis)->named;
    bool derived = named == rule->derived_role ||
                   (named == ROLE_UNKNOWN && reading_option(self, rule->geometry_key));
    return derived ? rule->derived_units : rule->direct_units;
}

/* A column that is called a strain and has no unit is a fraction, if its numbers allow that. */
static bool is_plain_strain(const Reading *self, AxisId axis)
{
    const Heading *heading = heading_of(self, axis);
    return axis == AXIS_STRAIN && !heading->unit && heading->named != ROLE_DISPLACEMENT &&
           *heading->name && !self->head.hints_at_percent &&
           (heading->named == ROLE_STRAIN || !reading_option(self, DATA_GAUGE_LENGTH));
}

static bool lacks_unit(const Reading *self, AxisId axis)
{
    const Heading *heading = heading_of(self, axis);
    return !reading_option(self, rules[axis].unit_key) && !is_plain_strain(self, axis) &&
           !(heading->to_si != 0 && suits(axis, heading->dimension));
}

static Words unit_hint(const Reading *self, AxisId axis)
{
    return reading_hint(self, rules[axis].unit_key, likely_units(self, axis)[0]);
}

static bool ask_for_unit(Reading *self, AxisId axis)
{
    const char *unit = heading_of(self, axis)->unit;
    Words column = reading_column(self, self->sources[axis].column);
    reading_ask(self, rules[axis].unit_key, likely_units(self, axis));
    if (unit)
        return status_reject(self->status,
                             "“%.40s” in %s is no known unit of %s or %s: give the unit, as in %s",
                             unit, column.text, rules[axis].name, rules[axis].derived_name,
                             unit_hint(self, axis).text);
    if (axis == AXIS_STRAIN && lacks_unit(self, AXIS_STRESS))
        return status_reject(
            self->status, "the file gives no units for %s and %s: give them, as in %s and %s",
            column.text, reading_column(self, self->sources[AXIS_STRESS].column).text,
            unit_hint(self, AXIS_STRAIN).text, unit_hint(self, AXIS_STRESS).text);
    return status_reject(self->status, "the file gives no unit for the %s in %s: give it, as in %s",
                         rules[axis].name, column.text, unit_hint(self, axis).text);
}

static bool take_given_unit(Reading *self, AxisId axis, const char *given)
{
    const UnitRule *rule = &rules[axis];
    const Heading *heading = heading_of(self, axis);
    Source *source = &self->sources[axis];
    Words hint = reading_hint(self, rule->unit_key, given);
    source->unit = given;
    if (!data_key_parse(rule->unit_key, given, NULL, self->status)) {
        status_prefix(self->status, "%s: ", hint.text);
        reading_ask(self, rule->unit_key, likely_units(self, axis));
        return false;
    }
    units_parse_unit(given, &source->dimension, &source->to_si);
    if (heading->to_si != 0 && (heading->dimension != source->dimension ||
                                fabs(heading->to_si / source->to_si - 1) > 1e-9))
        reading_caution(self, "The file gives the %s in “%s”, but %s was followed.", rule->name,
                        heading->unit, hint.text);
    return true;
}

static bool choose_unit(Reading *self, AxisId axis)
{
    const char *given = reading_option(self, rules[axis].unit_key);
    if (given)
        return take_given_unit(self, axis, given);
    const Heading *heading = heading_of(self, axis);
    Source *source = &self->sources[axis];
    if (axis == AXIS_STRAIN && self->shows_percent && source->column < SHEET_COLUMNS &&
        self->shows_percent[source->column]) {
        *source =
            (Source){source->column, "fractions, shown as percentages", DIMENSION_NONE, .to_si = 1};
        return true;
    }
    if (lacks_unit(self, axis))
        return ask_for_unit(self, axis);
    source->unit = heading->unit;
    source->dimension = heading->unit ? heading->dimension : DIMENSION_NONE;
    source->to_si = heading->unit ? heading->to_si : 1;
    return true;
}

static bool lacks_geometry(const Reading *self, AxisId axis)
{
    return self->sources[axis].dimension == rules[axis].derived &&
           !reading_option(self, rules[axis].geometry_key);
}

static Words geometry_hint(const Reading *self, AxisId axis)
{
    return reading_hint(self, rules[axis].geometry_key, rules[axis].geometry_example);
}

static bool ask_for_geometry(Reading *self, AxisId axis)
{
    const UnitRule *rule = &rules[axis];
    reading_ask(self, rule->geometry_key, NULL);
    if (axis == AXIS_STRAIN && lacks_geometry(self, AXIS_STRESS))
        return status_reject(self->status,
                             "the file has displacement and force, so strain and stress need the "
                             "gauge length and the area, as in %s and %s",
                             geometry_hint(self, AXIS_STRAIN).text,
                             geometry_hint(self, AXIS_STRESS).text);
    return status_reject(self->status, "%s is a %s, so the %s needs the %s, as in %s",
                         reading_column(self, self->sources[axis].column).text, rule->derived_name,
                         rule->name, rule->geometry_name, geometry_hint(self, axis).text);
}

static bool apply_geometry(Reading *self, AxisId axis)
{
    const UnitRule *rule = &rules[axis];
    Source *source = &self->sources[axis];
    Words column = reading_column(self, source->column);
    source->geometry = axis == AXIS_STRESS ? 1e-6 : 1;
    if (source->dimension == rule->direct) {
        reading_note(self, "The %s is %s, %s%s.", rule->name, column.text,
                     source->unit ? "in " : "which has no unit and is assumed to be a fraction",
                     source->unit ? source->unit : "");
        if (reading_option(self, rule->geometry_key) && !reading_option(self, DATA_COMPLIANCE))
            reading_caution(self, "The %s was not used, since %s is a %s already: leave out %s.",
                            rule->geometry_name, column.text, rule->name,
                            reading_hint(self, rule->geometry_key, NULL).text);
        return true;
    }
    if (lacks_geometry(self, axis))
        return ask_for_geometry(self, axis);
    double size = data_section_number(self->section, rule->geometry_key, 1);
    source->geometry /= size;
    reading_note(self, "The %s is the %s of %s, in %s, over the %s of %s.", rule->name,
                 rule->derived_name, column.text, source->unit, rule->geometry_name,
                 units_format(size, data_key_get(rule->geometry_key)->dimension, 6).text);
    return true;
}

static void apply_signs(Reading *self)
{
    /* The choices are in the order of a bit for each axis. */
    unsigned negated = (unsigned)data_section_number(self->section, DATA_NEGATE, 0);
    for (AxisId axis = 0; axis < AXIS_COUNT; axis++)
        if (negated >> axis & 1) {
            self->sources[axis].geometry *= -1;
            reading_correction(self, false, "The sign of the %s was changed.", rules[axis].name);
        }
}

bool scaling_choose(Reading *self)
{
    if (!choose_unit(self, AXIS_STRAIN) || !choose_unit(self, AXIS_STRESS) ||
        !apply_geometry(self, AXIS_STRAIN) || !apply_geometry(self, AXIS_STRESS))
        return false;
    self->measured->fraction_assumed = !self->sources[AXIS_STRAIN].unit;
    apply_signs(self);
    return true;
}
