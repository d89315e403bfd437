/* Numbers and units as people type them. Values are held in SI units, angles in degrees. */
#ifndef CDT_INPUT_UNITS_H
#define CDT_INPUT_UNITS_H

#include "base/status.h"

typedef enum {
    DIMENSION_NONE, /* a pure number; % is accepted */
    DIMENSION_LENGTH,
    DIMENSION_AREA,
    DIMENSION_DENSITY, /* of dislocations: per area */
    DIMENSION_STRESS,
    DIMENSION_FORCE,
    DIMENSION_ANGLE, /* degrees, unless `rad` is written */
} Dimension;

/* A unit alone, such as "N/mm²", "%" or "mm/mm". False if the text is none. */
bool units_parse_unit(const char *text, Dimension *dimension, double *to_si);

/* Reads a finite number at the start of `text`, with `decimal_mark` '.' or ','; exponents may be
 * written with D, and minus signs be typeset. Returns where it ends, or NULL. It is fast. */
const char *units_scan_number(const char *text, char decimal_mark, double *value);

/* Whether `mark` could separate thousands in the number that starts `text`, as in 1,250. */
bool units_may_group_thousands(const char *text, char mark);

/* Reads the unit of an angle, after any space. Returns `text` if there is none. */
const char *units_scan_angle(const char *text, double *to_degrees);

/* A number with its unit, and nothing after it. Zero needs no unit. */
bool units_parse(const char *text, Dimension dimension, double *si, Status *status);

/* The same, with an example for its errors that suits the quantity; NULL for the dimension's. */
bool units_parse_like(const char *text, Dimension dimension, const char *example, double *si,
                      Status *status);

typedef struct {
    char text[64];
} QuantityText;

/* For people, in a unit that suits the size: "20 µm", "1e15 m⁻²". units_parse() reads it. */
QuantityText units_format(double si, Dimension dimension, int digits);

/* For case files: ASCII that reads back as exactly `si`. */
QuantityText units_format_exact(double si, Dimension dimension);

#endif
