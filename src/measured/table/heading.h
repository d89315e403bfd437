/* What a column's heading says: its quantity and its unit. */
#ifndef CDT_MEASURED_TABLE_HEADING_H
#define CDT_MEASURED_TABLE_HEADING_H

#include "input/units.h"

typedef enum {
    ROLE_UNKNOWN,
    ROLE_STRAIN,
    ROLE_STRESS,
    ROLE_DISPLACEMENT,
    ROLE_FORCE,
    ROLE_OTHER, /* time, temperature, strain rate, … */
} Role;

/* {0} is a column without a heading. It owns its text. */
typedef struct {
    char *text; /* as in the file */
    char *name; /* without the unit */
    char *unit; /* as written, even if it is not understood; or NULL */
    Dimension dimension;
    double to_si; /* 0 unless the unit is understood */
    Role named;   /* by its words alone */
} Heading;

void heading_parse(Heading *self, const char *text);
void heading_free(Heading *self);

/* Takes the unit from a row of units. */
void heading_set_unit(Heading *self, const char *text);

/* Whether the text is nothing but a unit, of whatever quantity: "(s)", "MPa", "°C". */
bool heading_is_unit(const char *text);

/* By its words and its unit together. */
Role heading_role(const Heading *self);

Role heading_role_of_words(const char *text);

/* Whether the word only qualifies the next one, as "shear" or "true" does. */
bool heading_is_qualifier(const char *word);

/* Where a strain or a displacement was measured; the better places come later. */
typedef enum {
    NEAR_MACHINE,
    NEAR_UNKNOWN,
    NEAR_SAMPLE_PERHAPS, /* an elongation */
    NEAR_SAMPLE,
} Nearness;

Nearness heading_nearness(const Heading *self);

#endif
