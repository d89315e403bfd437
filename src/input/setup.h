/* A case resolved into numbers: preset and defaults filled in, dimensionless groups derived. */
#ifndef CDT_INPUT_SETUP_H
#define CDT_INPUT_SETUP_H

#include "base/text.h"
#include "input/case.h"
#include "input/preset.h"
#include "model/problem.h"

typedef enum {
    VALUE_UNKNOWN, /* not given, and not derivable (µ in the paper's case) or of no effect */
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
    /* Every value that applies spelled out: it gives the same numbers whatever the preset. A
     * default tolerance is left open, so that it follows a change of the crystal. */
    Case complete;
} Setup;

/* Checks every value, the data sections' too, but opens no file. Safe to call from several
 * threads. On failure there is nothing to free. */
bool setup_resolve(Setup *self, const Case *typed, Status *status);
void setup_free(Setup *self);

/* Whether the key has a bearing on this case: the width only with walls, and so on. One that has
 * none, and is not given, is VALUE_UNKNOWN and 0 in the crystal; but `a` is then 1. */
bool setup_applies(const Setup *self, ParameterId id);

/* NULL if it applies, else the end of "it has no effect …": "without walls". */
const char *setup_why_idle(const Setup *self, ParameterId id);

/* Whether a list of the case's inputs should have it: it applies, is known, and is not a default
 * that goes without saying, such as no rotation. */
bool setup_mentions(const Setup *self, ParameterId id);

/* Whether it is the paper's problem in all of its theories. */
bool setup_is_papers(const Setup *self);

#endif
