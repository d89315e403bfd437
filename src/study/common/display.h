/* How every report shows its numbers: in MPa, µm and m⁻² where the case gives that scale, and
 * normalised otherwise. Values passed in are always the solver's dimensionless ones. */
#ifndef CDT_STUDY_COMMON_DISPLAY_H
#define CDT_STUDY_COMMON_DISPLAY_H

#include "input/setup.h"
#include "report/report.h"
#include "solver/common/quantities.h"

typedef struct {
    double factor;      /* from the dimensionless value */
    const char *label;  /* "MPa", "units of µ"; may be empty */
    const char *symbol; /* after a number in a sentence: "MPa", "µ" */
    const char *suffix; /* of a CSV name: "_mpa", "_over_mu"; may be empty */
    bool physical;
} DisplayUnit;

/* The physical unit if its scale is known, else the normalised one, as also for NULL. */
DisplayUnit display_unit(const Scales *scales, Measure measure);

/* What its test calls the load and the stress. */
const LoadNames *display_load_names(const Crystal *crystal);

typedef struct {
    char text[96];
} Phrase;

Phrase display_value(const Scales *scales, Measure measure, double value); /* "45.9 MPa" */
Phrase display_percent(double fraction);                                   /* "9.8 %" */
Phrase display_strain(double gamma);
Phrase display_load(const LoadNames *load, double gamma); /* "γ = 0.1" */
Phrase display_theory_key(TheoryId theory);               /* as in CSV names: "no_taylor" */

/* "Mean stress (MPa)". The text belongs to `report`. */
const char *display_label(Report *report, const char *words, const Scales *scales, Measure measure);

/* "Energy, theory “full”". */
const char *display_title(Report *report, const char *words, TheoryId theory);

/* Those marked in `chosen`, by TheoryId: "“full” and “linear”". NULL if there are none. */
const char *display_theory_names(Report *report, const bool *chosen, const char *conjunction);

#endif
