/* A case resolved into numbers: preset and defaults filled in, dimensionless groups derived. */
#ifndef CDT_INPUT_SETUP_H
#define CDT_INPUT_SETUP_H

#include "base/text.h"
#include "input/case.h"
#include "input/preset.h"
#include "model/problem.h"

typedef enum {
    VALUE_UNKNOWN, /* neither given nor derivable, as µ in the paper's case */
    VALUE_GIVEN,
    VALUE_PRESET,
    VALUE_DEFAULT,
    VALUE_DERIVED, /* from its twin */
} ValueOrigin;

typedef struct {
    ValueOrigin origin;
    double number;      /* of a quantity, in SI units, or an integer; else NaN */
    char *text;         /* printable, for people; NULL if unknown */
    const char *source; /* for people: the preset's reference, "given", a formula */
    bool illustrative;  /* it is, or is derived from, a preset's unsourced value */
} Value;

/* What one dimensionless unit is in SI units, or NaN where the case does not say. */
typedef struct {
    double stress;  /* µ, in Pa */
    double length;  /* 1/(b ρ_s), in m */
    double density; /* ρ_s, in m⁻² */
} Scales;

/* It owns all that it points to, the problem's arrays included. */
typedef struct {
    Problem problem; /* without given profiles: 5, 20, 50 and 100 % of the peak strain */
    Scales scales;
    Value values[PARAM_COUNT]; /* there is always a title */
    const Preset *preset;      /* or NULL */
    TextList warnings;         /* implausible values, profiles that the path never reaches */
    Case complete; /* every value spelled out: it gives the same numbers whatever the preset */
} Setup;

/* Checks every value, the data sections' too, but opens no file. Safe to call from several
 * threads. On failure there is nothing to free. */
bool setup_resolve(Setup *self, const Case *typed, Status *status);
void setup_free(Setup *self);

#endif
