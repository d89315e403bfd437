/* Choosing the rows that show a long curve best. Its ends, its landmarks and the edges of its gaps
 * come first, then the corners, sharpest first. The time is linear in the number of rows. */
#ifndef CDT_REPORT_THIN_H
#define CDT_REPORT_THIN_H

#include "report/report.h"

/* The most rows of a curve in a picture or the workbook. */
enum {
    THIN_CURVE_ROWS = 10000
};

/* Rows of a table, in rising order. The caller frees `rows`. */
typedef struct {
    size_t *rows;
    size_t count;
} Selection;

/* All rows if there are at most `limit`, and else no more than that. `limit` is at least 8. */
Selection thin_series(const Figure *figure, const Series *series, size_t limit);

/* The same for all columns at once. It also keeps the ends of series and the rows of marks. */
Selection thin_table(const Table *table, size_t limit);

/* The position of the first chosen row that is not before `row`; `count` if there is none. */
size_t selection_find(const Selection *self, size_t row);

#endif
