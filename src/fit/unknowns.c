#include "fit/unknowns.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "fit/fit.h"

bool fit_accepts(ParameterId id)
{
    return id < PARAM_COUNT && parameter_is_constant(parameter_get(id));
}

double unknown_coordinate(const Unknown *self, double value)
{
    return self->scale > 0 ? asinh(value / self->scale) : log(value);
}

double unknown_value(const Unknown *self, double coordinate)
{
    const Parameter *parameter = parameter_get(self->id);
    if (coordinate <= self->lowest || coordinate >= self->highest)
        return coordinate <= self->lowest ? parameter->min : parameter->max;
    double value = self->scale > 0 ? self->scale * sinh(coordinate) : exp(coordinate);
    return fmax(parameter->min, fmin(parameter->max, value));
}

double unknown_slope(const Unknown *self, double coordinate)
{
    return hypot(unknown_value(self, coordinate), self->scale);
}

bool unknown_is_friction(const Unknown *self)
{
    return self->id == PARAM_PEIERLS_STRESS || self->id == PARAM_GAMMA0 ||
           self->id == PARAM_SSD_DENSITY || self->id == PARAM_KAPPA;
}

static Unknown unknown_new(ParameterId id, double start)
{
    const Parameter *parameter = parameter_get(id);
    Unknown unknown = {.id = id, .start = start};
    if (parameter->min == 0)
        unknown.scale = fmax(start / 10, fmax(parameter->usual_min, 1e-5 * parameter->usual_max) *
                                             (start > 0 ? 1e-3 : 1));
    unknown.lowest = unknown_coordinate(&unknown, parameter->min);
    unknown.highest = unknown_coordinate(&unknown, parameter->max);
    return unknown;
}

static bool add_unknown(Unknowns *self, const char *typed_key, const Setup *setup, Status *status)
{
    ParameterId id;
    if (!parameter_find(typed_key, &id, status))
        return false;
    const char *key = parameter_get(id)->key;
    if (!fit_accepts(id))
        return status_reject(status,
                             "%s cannot be fitted: only the numbers of [material], "
                             "[specimen] and [dimensionless] can",
                             key);
    for (size_t i = 0; i < self->count; i++) {
        if (self->items[i].id == id)
            return status_reject(status, "%s is listed twice", key);
        if (self->items[i].id == parameter_twin(id))
            return status_reject(status, "%s and %s give the same thing; free only one of them",
                                 parameter_get(parameter_twin(id))->key, key);
    }
    if (!isfinite(setup->values[id].number))
        return status_reject(status, "%s has no value to start from: give one in the case", key);
    self->items[self->count++] = unknown_new(id, setup->values[id].number);
    return true;
}

bool unknowns_parse(Unknowns *self, const char *keys, const Case *typed, const Setup *setup,
                    Status *status)
{
    *self = (Unknowns){.typed = typed};
    char *copy = text_copy(keys), *rest = copy;
    bool parsed = true;
    for (char *key; parsed && (key = strsep(&rest, ","));)
        if (*(key = text_trim(key)))
            parsed = add_unknown(self, key, setup, status);
    free(copy);
    if (parsed && self->count == 0)
        parsed = status_reject(status, "none is named; expected keys such as "
                                       "dimensionless.k,material.peierls_stress");
    if (!parsed)
        status_prefix(status, "free parameters: ");
    return parsed;
}

void unknowns_make_case(const Unknowns *self, const double *values, Case *changed)
{
    case_copy(changed, self->typed);
    for (size_t i = 0; i < self->count; i++) {
        ParameterId id = self->items[i].id;
        case_put(changed, id, units_format_exact(values[i], parameter_get(id)->dimension).text,
                 "the fit");
    }
}

bool unknowns_resolve(const Unknowns *self, const double *values, Setup *setup, Status *status)
{
    Case changed;
    unknowns_make_case(self, values, &changed);
    bool resolved = setup_resolve(setup, &changed, status);
    case_free(&changed);
    return resolved;
}
