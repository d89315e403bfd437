#include "input/scaling.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"

double scaling_round(double number)
{
    return strtod(number_short(number, 15).text, NULL);
}

static void derive(Setup *setup, const Link *link, ParameterId id)
{
    const Value *twin = &setup->values[parameter_twin(id)];
    bool forward = id != link->physical;
    Value value = {VALUE_DERIVED, twin->number, NULL, forward ? link->formula : link->inverse,
                   twin->illustrative};
    for (size_t i = 0; i < link_factor_count(link); i++) {
        const Value *scale = &setup->values[link->factors[i].id];
        value.number *= pow(scale->number, (forward ? 1 : -1) * link->factors[i].power);
        value.illustrative |= scale->illustrative;
    }
    if (isnan(value.number))
        return;
    value.number = scaling_round(value.number);
    value.text = text_copy(units_format(value.number, parameter_get(id)->dimension, 6).text);
    setup->values[id] = value;
}

static bool check_derived(const Setup *setup, ParameterId id, Status *status)
{
    const Parameter *row = parameter_get(id);
    const Link *link = &row->link;
    const Value *value = &setup->values[id];
    TextBuffer others = {0};
    for (size_t i = 0; i < link_factor_count(link); i++) {
        const Value *scale = &setup->values[link->factors[i].id];
        const char *key = parameter_get(link->factors[i].id)->key;
        const char *joint = others.length ? " and " : "";
        if (value->origin == VALUE_DERIVED)
            text_append(&others, "%s%s = %s", joint, key, scale->text);
        else if (scale->origin == VALUE_UNKNOWN)
            text_append(&others, "%s%s", joint, key);
    }
    bool valid = parameter_allows(row, value->number);
    if (value->origin != VALUE_DERIVED)
        status_set(status, STATUS_BAD_INPUT, "this needs %s too; or give %s in its place",
                   others.data, row->key);
    else if (!valid)
        status_set(status, STATUS_BAD_INPUT,
                   "with %s this gives %s = %s, which is out of range (%s to %s); check the units",
                   others.data, row->key, value->text, number_short(row->min, 3).text,
                   number_short(row->max, 3).text);
    free(others.data);
    return valid || case_blame(&setup->complete, link->physical, status);
}

static bool apply_link(Setup *setup, ParameterId id, Status *status)
{
    const Link *link = &parameter_get(id)->link;
    if (setup->values[id].origin != VALUE_UNKNOWN) {
        derive(setup, link, link->physical);
        return true;
    }
    if (setup->values[link->physical].origin == VALUE_UNKNOWN)
        return true;
    derive(setup, link, id);
    return check_derived(setup, id, status);
}

/* The preset's unsourced value is no better for being spelt out as its twin. */
static void mark_twin(Setup *setup, ParameterId id, bool is_own)
{
    ParameterId twin = parameter_twin(id);
    Value *value = &setup->values[id];
    if (twin == PARAM_COUNT || value->origin != VALUE_GIVEN || !setup_applies(setup, id) ||
        !setup->preset->values[twin].illustrative ||
        !preset_has_value(setup->preset, twin, "", setup->values[twin].number))
        return;
    setup->complete.entries[id].is_own = is_own;
    if (is_own)
        return;
    value->source = setup->preset->values[twin].source;
    value->illustrative = setup->values[twin].illustrative = true;
}

bool scaling_derive(Setup *setup, const Case *typed, Status *status)
{
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        if (parameter_has_link(parameter_get(id)) && !apply_link(setup, id, status))
            return false;
    for (ParameterId id = 0; setup->preset && id < PARAM_COUNT; id++)
        mark_twin(setup, id, typed->entries[id].is_own);
    const Value *values = setup->values;
    double density = values[PARAM_SATURATION_DENSITY].number;
    setup->scales =
        (Scales){values[PARAM_SHEAR_MODULUS].number,
                 scaling_round(1 / (values[PARAM_BURGERS_VECTOR].number * density)), density};
    return true;
}
