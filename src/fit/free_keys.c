#include "fit/free_keys.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "input/words.h"

bool fit_accepts(ParameterId id)
{
    return id < PARAM_COUNT && parameter_is_constant(parameter_get(id));
}

static bool check_key(FreeKeys *self, ParameterId id, Status *status)
{
    const char *key = parameter_get(id)->key;
    if (!fit_accepts(id))
        return status_reject(status,
                             "%s cannot be fitted: only the numbers of [material], [specimen] and "
                             "[dimensionless] can, and slip.rotation%s",
                             key,
                             id == PARAM_ANGLES || parameter_get(id)->kind == KIND_INDICES
                                 ? ", which turns all slip systems together"
                                 : "");
    if (free_keys_find(self, id))
        return status_reject(status, "%s is listed twice", key);
    if (free_keys_find(self, parameter_twin(id)))
        return status_reject(status, "%s and %s give the same thing; free only one of them",
                             parameter_get(parameter_twin(id))->key, key);
    return true;
}

static bool add_key(FreeKeys *self, char *text, Status *status)
{
    char *name = text_trim(strsep(&text, "="));
    ParameterId id;
    if (self->count > 0 && *name >= '0' && *name <= '9')
        return status_reject(status,
                             "\"%s\" is no key: commas part the keys, so write bounds as "
                             "KEY=LOW:HIGH, with decimal points",
                             words_excerpt(name).text);
    if (!parameter_find(name, &id, status) || !check_key(self, id, status))
        return false;
    FreeKey *key = &self->items[self->count++];
    key->id = id;
    for (BoundSide side = 0; text && side < BOUND_COUNT; side++) {
        const char *bound = strsep(&text, ":");
        key->bounds[side] = *bound ? text_copy(bound) : NULL;
        if ((side == BOUND_LOWER) != (text != NULL))
            return status_reject(status,
                                 "%s: expected bounds as LOW:HIGH, of which either may be empty; "
                                 "a starting value goes in the case, or in --set",
                                 parameter_get(id)->key);
    }
    return true;
}

bool free_keys_split(FreeKeys *self, const char *text, Status *status)
{
    *self = (FreeKeys){0};
    char *copy = text_copy(text), *rest = copy;
    bool parsed = true;
    for (char *item; parsed && (item = strsep(&rest, ","));)
        if (*words_skip_space(item))
            parsed = add_key(self, item, status);
    free(copy);
    return parsed;
}

void free_keys_free(FreeKeys *self)
{
    for (size_t i = 0; i < self->count; i++)
        for (BoundSide side = 0; side < BOUND_COUNT; side++)
            free(self->items[i].bounds[side]);
}

FreeKey *free_keys_find(FreeKeys *self, ParameterId id)
{
    for (size_t i = 0; i < self->count; i++)
        if (self->items[i].id == id)
            return &self->items[i];
    return NULL;
}

char *free_keys_format(const FreeKeys *self)
{
    TextBuffer text = {0};
    for (const FreeKey *key = self->items; key < self->items + self->count; key++) {
        const char *low = key->bounds[BOUND_LOWER], *high = key->bounds[BOUND_UPPER];
        text_append(&text, "%s%s", text.length ? "," : "", parameter_get(key->id)->key);
        if (low || high)
            text_append(&text, "=%s:%s", low ? low : "", high ? high : "");
    }
    return text_take(&text);
}

static bool is_open(const char *text, BoundSide side)
{
    return !text || !*words_skip_space(text) ||
           words_same(text, side == BOUND_LOWER ? "-inf" : "inf");
}

bool free_key_bound(const FreeKey *self, BoundSide side, double *bound, Status *status)
{
    const Parameter *row = parameter_get(self->id);
    bool is_lower = side == BOUND_LOWER;
    *bound = NAN;
    if (is_open(self->bounds[side], side))
        return true;
    if (!units_parse_like(self->bounds[side], row->dimension, row->example, bound, status))
        return false;
    if (is_lower ? *bound >= row->max : *bound <= row->min)
        return status_reject(status, "that leaves no room, since no value may be %s %s",
                             is_lower ? "above" : "below",
                             units_format(is_lower ? row->max : row->min, row->dimension, 3).text);
    if (*bound < row->min || *bound > row->max)
        *bound = is_lower ? row->min : row->max;
    return parameter_allows(row, *bound) || status_reject(status, "it is too near zero");
}

bool free_key_bounds(const FreeKey *self, double bounds[BOUND_COUNT], Status *status)
{
    for (BoundSide side = 0; side < BOUND_COUNT; side++)
        if (!free_key_bound(self, side, &bounds[side], status)) {
            status_prefix(status, "%s bound: ", side == BOUND_LOWER ? "lower" : "upper");
            return false;
        }
    if (bounds[BOUND_LOWER] == bounds[BOUND_UPPER])
        return status_reject(status, "its bounds are equal; to hold it there, give that value in "
                                     "the case and do not free it");
    return !(bounds[BOUND_LOWER] > bounds[BOUND_UPPER]) ||
           status_reject(status, "its lower bound is above its upper one");
}
