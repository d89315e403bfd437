#include "fit/unknowns.h"

#include <math.h>

double unknown_coordinate(const Unknown *self, double value)
{
    if (self->is_linear)
        return value / self->scale;
    return self->scale > 0 ? asinh(value / self->scale) : log(value);
}

double unknown_clamp(const Unknown *self, double value)
{
    return fmax(self->min, fmin(self->max, value));
}

double unknown_value(const Unknown *self, double coordinate)
{
    if (coordinate <= self->lowest || coordinate >= self->highest)
        return coordinate <= self->lowest ? self->min : self->max;
    if (self->is_linear)
        return unknown_clamp(self, self->scale * coordinate);
    return unknown_clamp(self, self->scale > 0 ? self->scale * sinh(coordinate) : exp(coordinate));
}

double unknown_slope(const Unknown *self, double coordinate)
{
    return self->is_linear ? self->scale : hypot(unknown_value(self, coordinate), self->scale);
}

bool unknown_is_friction(const Unknown *self)
{
    return self->id == PARAM_PEIERLS_STRESS || self->id == PARAM_GAMMA0 ||
           self->id == PARAM_SSD_DENSITY || self->id == PARAM_KAPPA;
}

/* The change that matters about as much as a factor of e does in the others; 0 for those. */
static double linear_unit(ParameterId id)
{
    if (parameter_get(id)->dimension == DIMENSION_ANGLE)
        return 10;
    if (id == PARAM_POISSON_RATIO)
        return 0.25;
    return id == PARAM_LATENT_HARDENING ? 1 : 0;
}

/* Above q = 1 the slip may break into patches, so a fit goes there only if it is led there. */
static double open_maximum(const Unknown *self)
{
    const Parameter *row = parameter_get(self->id);
    bool is_led = self->start > row->usual_max || self->min >= row->usual_max;
    return self->id == PARAM_LATENT_HARDENING && !is_led ? row->usual_max : row->max;
}

static void choose_coordinate(Unknown *self)
{
    const Parameter *row = parameter_get(self->id);
    self->min = isnan(self->given[BOUND_LOWER]) ? row->min : self->given[BOUND_LOWER];
    self->max = isnan(self->given[BOUND_UPPER]) ? open_maximum(self) : self->given[BOUND_UPPER];
    self->start = unknown_clamp(self, self->start);
    self->scale = linear_unit(self->id);
    self->is_linear = self->scale > 0;
    if (!self->is_linear && row->min == 0)
        self->scale = fmax(self->start / 10, fmax(row->usual_min, 1e-5 * row->usual_max) *
                                                 (self->start > 0 ? 1e-3 : 1));
    self->lowest = unknown_coordinate(self, self->min);
    self->highest = unknown_coordinate(self, self->max);
}

static bool unknown_init(Unknown *self, const FreeKey *key, const Setup *setup, Status *status)
{
    const char *name = parameter_get(key->id)->key, *why_idle = setup_why_idle(setup, key->id);
    *self = (Unknown){.id = key->id, .start = setup->values[key->id].number};
    if (why_idle)
        return status_reject(status, "%s cannot be fitted: it has no effect %s", name, why_idle);
    if (!isfinite(self->start))
        return status_reject(status, "%s has no value to start from: give one in the case", name);
    if (!free_key_bounds(key, self->given, status)) {
        status_prefix(status, "%s: ", name);
        return false;
    }
    choose_coordinate(self);
    return true;
}

bool unknowns_parse(Unknowns *self, const char *keys, const Case *typed, const Setup *setup,
                    Status *status)
{
    *self = (Unknowns){.typed = typed};
    FreeKeys list;
    bool parsed = free_keys_split(&list, keys, status);
    for (; parsed && self->count < list.count; self->count++)
        parsed = unknown_init(&self->items[self->count], &list.items[self->count], setup, status);
    free_keys_free(&list);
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
