/* The parameters that a fit is free to change, and the coordinates in which it moves them. */
#ifndef CDT_FIT_UNKNOWNS_H
#define CDT_FIT_UNKNOWNS_H

#include "fit/free_keys.h"
#include "input/setup.h"

/* A coordinate is the logarithm of the value, so that a step is a factor. If the value may be
 * zero, it turns linear below `scale`, so that a fit can reach that bound and leave it again. An
 * angle, or a ratio of a narrow range, is linear throughout. Values are in SI units. */
typedef struct {
    ParameterId id;
    double start;              /* the case's value, or the bound that this lies beyond */
    double given[BOUND_COUNT]; /* by the user; NaN where open */
    double min, max;           /* the bounds in force */
    double scale;              /* 0 for a plain logarithm */
    bool is_linear;            /* in units of `scale` */
    double lowest, highest;    /* coordinates */
} Unknown;

typedef struct {
    const Case *typed; /* borrowed */
    Unknown items[PARAM_COUNT];
    size_t count;
} Unknowns;

/* `keys` is the value of --free; `setup`, which is `typed` resolved, gives the starting values. */
bool unknowns_parse(Unknowns *self, const char *keys, const Case *typed, const Setup *setup,
                    Status *status);

double unknown_coordinate(const Unknown *self, double value);
double unknown_value(const Unknown *self, double coordinate); /* always within its bounds */
double unknown_slope(const Unknown *self, double coordinate); /* of the value */
double unknown_clamp(const Unknown *self, double value);

/* Whether it is the Peierls stress or the SSD density, in either form. */
bool unknown_is_friction(const Unknown *self);

/* The case with each unknown at its value, in SI units. The caller frees it. */
void unknowns_make_case(const Unknowns *self, const double *values, Case *changed);
bool unknowns_resolve(const Unknowns *self, const double *values, Setup *setup, Status *status);

#endif
