/* A measured stress-strain curve, read from a file as a laboratory saved it. */
#ifndef CDT_MEASURED_MEASURED_H
#define CDT_MEASURED_MEASURED_H

#include "base/progress.h"
#include "base/status.h"
#include "base/text.h"
#include "input/case.h"

/* What the file could not tell, and the key that settles it. */
typedef struct {
    DataKey key;      /* DATA_KEY_COUNT if no key would help */
    TextList choices; /* likely values for it; may be empty */
} MeasuredQuestion;

typedef struct {
    double *gamma;      /* engineering shear strain */
    double *stress_mpa; /* shear stress */
    size_t count;
    TextList notes;            /* how the file was read, what was assumed, rows left out */
    TextList cautions;         /* what may mean wrong or missing points */
    bool from_tension;         /* a Schmid factor was applied */
    bool fraction_assumed;     /* neither the file nor a key gave the strain's unit */
    MeasuredQuestion question; /* after a failure */
} Measured;

/* How a message names a key that would settle an ambiguity. */
typedef enum {
    HINT_CASE_KEY, /* strain_unit = % */
    HINT_OPTION,   /* --strain-unit % */
} HintStyle;

/* `section` gives the columns, units and geometry; its own `file` is not used. Call
 * measured_free() whatever the outcome. `progress`, which may be NULL, can stop a long read. */
bool measured_load(Measured *self, const char *path, const DataSection *section, HintStyle hints,
                   const Progress *progress, Status *status);

/* The same for a file's bytes, which it recodes. */
bool measured_parse(Measured *self, TextBuffer *content, const DataSection *section,
                    HintStyle hints, const Progress *progress, Status *status);
void measured_free(Measured *self);

/* Adds a caution if the first leg, of that many points, does not suit the shear modulus: the
 * mark of a wrong unit. */
void measured_doubt_stiffness(const Measured *self, size_t first_leg, double modulus_mpa,
                              TextList *cautions);

#endif
