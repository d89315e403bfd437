/* One key of a sweep and its values: KEY=FROM:TO:COUNT[:log] or KEY=V1,V2,… */
#ifndef CDT_STUDY_BATCH_VARIATION_H
#define CDT_STUDY_BATCH_VARIATION_H

#include <stddef.h>

#include "input/parameter.h"
#include "study/common/display.h"

typedef struct {
    ParameterId id;
    size_t count;
    double *numbers;  /* rising, in SI units; for a choice, its place in the list from 1 */
    char **names;     /* of a choice's values; else NULL */
    bool logarithmic; /* a logarithmic axis suits the values */
} Variation;

/* More than `limit` values are refused before they are made. Free it whatever the outcome. */
bool variation_parse(Variation *self, const char *text, size_t limit, Status *status);
void variation_free(Variation *self);

/* Whether its values decide which other inputs apply, as the walls do for the width. */
bool variation_idles_inputs(const Variation *self);

/* The value as a case file would give it, exactly. */
QuantityText variation_text(const Variation *self, size_t index);

/* For people: "20 µm". */
QuantityText variation_phrase(const Variation *self, size_t index);

#endif
