#include "input/scaling.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"

/* dimensionless = physical × the product of the scales, each to its power */
typedef struct {
    ParameterId dimensionless;
    const char *formula, *inverse;
    size_t scale_count;
    struct {
        ParameterId id;
        double power;
    } scales[2];
} Link;

static const Link links[] = {
    {PARAM_A,
     "width × b ρ_s",
     "a / (b ρ_s)",
     2,
     {{PARAM_BURGERS_VECTOR, 1}, {PARAM_SATURATION_DENSITY, 1}}},
    {PARAM_GAMMA0, "K / µ", "γ₀ µ", 1, {{PARAM_SHEAR_MODULUS, -1}}},
    {PARAM_XI,
     "α b √ρ_s",
     "ξ / (b √ρ_s)",
     2,
     {{PARAM_BURGERS_VECTOR, 1}, {PARAM_SATURATION_DENSITY, 0.5}}},
    {PARAM_KAPPA, "ρ_st / ρ_s", "κ ρ_s", 1, {{PARAM_SATURATION_DENSITY, -1}}},
};

double scaling_round(double number)
{
    return strtod(number_short(number, 15).text, NULL);
}

static void derive(Setup *setup, const Link *link, ParameterId id)
{
    const Value *twin = &setup->values[parameter_twin(id)];
    bool forward = id == link->dimensionless;
    Value value = {VALUE_DERIVED, twin->number, NULL, forward ? link->formula : link->inverse,
                   twin->illustrative};
    for (size_t i = 0; i < link->scale_count; i++) {
        const Value *scale = &setup->values[link->scales[i].id];
        value.number *= pow(scale->number, (forward ? 1 : -1) * link->scales[i].power);
        value.illustrative |= scale->illustrative;
    }
    if (isnan(value.number))
        return;
    value.number = scaling_round(value.number);
    value.text = text_copy(units_format(value.number, parameter_get(id)->dimension, 6).text);
    setup->values[id] = value;
}

static bool check_derived(const Setup *setup, const Link *link, Status *status)
{
    const Parameter *row = parameter_get(link->dimensionless);
    const Value *value = &setup->values[link->dimensionless];
    TextBuffer others = {0};
    for (size_t i = 0; i < link->scale_count; i++) {
        const Value *scale = &setup->values[link->scales[i].id];
        const char *key = parameter_get(link->scales[i].id)->key;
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
    return valid || case_blame(&setup->complete, parameter_twin(link->dimensionless), status);
}

static bool apply(Setup *setup, const Link *link, Status *status)
{
    ParameterId physical = parameter_twin(link->dimensionless);
    if (setup->values[link->dimensionless].origin != VALUE_UNKNOWN) {
        derive(setup, link, physical);
        return true;
    }
    derive(setup, link, link->dimensionless);
    return check_derived(setup, link, status);
}

bool scaling_derive(Setup *setup, Status *status)
{
    for (size_t i = 0; i < COUNT_OF(links); i++)
        if (!apply(setup, &links[i], status))
            return false;
    const Value *values = setup->values;
    double density = values[PARAM_SATURATION_DENSITY].number;
    setup->scales =
        (Scales){values[PARAM_SHEAR_MODULUS].number,
                 scaling_round(1 / (values[PARAM_BURGERS_VECTOR].number * density)), density};
    Crystal *crystal = &setup->problem.crystal;
    crystal->k = values[PARAM_K].number;
    crystal->a = values[PARAM_A].number;
    crystal->gamma0 = values[PARAM_GAMMA0].number;
    crystal->xi = values[PARAM_XI].number;
    crystal->kappa = values[PARAM_KAPPA].number;
    return true;
}
