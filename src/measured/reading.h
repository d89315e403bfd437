/* What the steps of reading one data file share. */
#ifndef CDT_MEASURED_READING_H
#define CDT_MEASURED_READING_H

#include "measured/measured.h"
#include "measured/table_head.h"

typedef enum {
    AXIS_STRAIN,
    AXIS_STRESS,
    AXIS_COUNT,
} AxisId;

/* Where one of the two quantities comes from. */
typedef struct {
    size_t column;
    const char *unit; /* borrowed; NULL if a strain is only assumed to be a fraction */
    Dimension dimension;
    double to_si;
    double geometry; /* from SI units to shear strain or shear stress in MPa */
} Source;

typedef struct {
    Measured *measured;
    const DataSection *section;
    HintStyle hints;
    const Progress *progress;
    Status *status;
    char delimiter;
    const Block *block;
    size_t end_line; /* where the next table starts */
    TableHead head;
    Source sources[AXIS_COUNT];
} Reading;

typedef struct {
    char text[160];
} Words;

/* The text given for a key, or NULL. */
const char *reading_option(const Reading *self, DataKey key);

/* "--strain-unit %" or "strain_unit = %". Without `value`, the name alone. */
Words reading_hint(const Reading *self, DataKey key, const char *value);

/* "column 2 “Shear strain”" */
Words reading_column(const Reading *self, size_t column);

/* Notes for the user. A caution is one that may mean wrong or missing points. */
void reading_note(Reading *self, const char *format, ...) PRINTF_LIKE(2);
void reading_caution(Reading *self, const char *format, ...) PRINTF_LIKE(2);

/* Records the key that settles a failure. `choices` ends with NULL, and may be NULL. */
void reading_ask(Reading *self, DataKey key, const char *const *choices);

/* The steps, in their order. */
bool columns_choose(Reading *self);
bool scaling_choose(Reading *self);
bool points_read(Reading *self);
void doubts_mention(Reading *self);

/* Whether the headings suggest that this table holds the curve. */
bool columns_look_right(const Reading *self);

#endif
