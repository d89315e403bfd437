/* The chosen columns' numbers as they stand in a table, and the tests that they make up. */
#ifndef CDT_MEASURED_ROWS_H
#define CDT_MEASURED_ROWS_H

#include "measured/reading.h"

enum {
    HAS_OWN_UNIT = 0x80 /* a flag beside a DecimalMark; the value is then in SI units */
};

/* What came between a row and the one before. */
typedef enum {
    BREAK_NONE,
    BREAK_GAP,
    BREAK_HEADINGS,
} Break;

typedef struct {
    double *values[AXIS_COUNT];
    unsigned char *marks[AXIS_COUNT];
    unsigned *lines;
    unsigned char *breaks;
    size_t count;
    unsigned *skipped; /* the lines that look like data, but give no point */
    size_t skipped_count;
} Rows;

/* False if cancelled. Call rows_free() whatever the outcome. */
bool rows_collect(Rows *self, const Reading *reading);
void rows_free(Rows *self);

/* One past the last row of the test that starts at row `first`. */
size_t rows_end_of_test(const Rows *self, size_t first, const Reading *reading);

#endif
