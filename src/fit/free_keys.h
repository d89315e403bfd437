/* The value of --free: "KEY,KEY=LOW:HIGH,…". */
#ifndef CDT_FIT_FREE_KEYS_H
#define CDT_FIT_FREE_KEYS_H

#include "input/parameter.h"

typedef enum {
    BOUND_LOWER,
    BOUND_UPPER,
    BOUND_COUNT,
} BoundSide;

typedef struct {
    ParameterId id;
    char *bounds[BOUND_COUNT]; /* as typed; NULL where it is open */
} FreeKey;

typedef struct {
    FreeKey items[PARAM_COUNT];
    size_t count;
} FreeKeys;

/* Whether --free takes this key. */
bool fit_accepts(ParameterId id);

/* Checks the keys, but not their bounds' values. Call free_keys_free() whatever the outcome. */
bool free_keys_split(FreeKeys *self, const char *text, Status *status);
void free_keys_free(FreeKeys *self);

FreeKey *free_keys_find(FreeKeys *self, ParameterId id); /* or NULL */

/* What free_keys_split() reads. The caller frees it. */
char *free_keys_format(const FreeKeys *self);

/* In SI units, and cut to what the key allows; NaN if that side is open. */
bool free_key_bound(const FreeKey *self, BoundSide side, double *bound, Status *status);

/* Both, which must leave room between them. */
bool free_key_bounds(const FreeKey *self, double bounds[BOUND_COUNT], Status *status);

#endif
