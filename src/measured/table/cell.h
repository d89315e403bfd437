/* One cell of a data file, as a number or as something else. */
#ifndef CDT_MEASURED_TABLE_CELL_H
#define CDT_MEASURED_TABLE_CELL_H

#include "input/units.h"

typedef enum {
    CELL_EMPTY,
    CELL_MISSING, /* NaN, #N/A, --- and their like */
    CELL_TEXT,
    CELL_NUMBER,
} CellKind;

/* What a number's spelling says about the file's decimal mark. */
typedef enum {
    MARK_NONE,
    MARK_POINT,
    MARK_COMMA,
    MARK_POINT_OR_THOUSANDS, /* 7.380 */
    MARK_COMMA_OR_THOUSANDS, /* 7,380 */
    MARK_COUNT,
} DecimalMark;

typedef struct {
    CellKind kind;
    double value; /* a mark that could separate thousands counts as decimal */
    DecimalMark mark;
    double to_si; /* of the cell's own unit, as in "0.02%"; 0 if it has none */
    Dimension dimension;
} Cell;

Cell cell_parse(const char *text);
bool cell_is_digits(const char *text);

#endif
