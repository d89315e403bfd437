/* A table's cells as people read them, on paper and on the terminal. */
#ifndef CDT_REPORT_CELL_H
#define CDT_REPORT_CELL_H

#include "base/number.h"
#include "report/report.h"

/* The cell's own text, or NULL if it has none. */
const char *cell_words(const Column *column, size_t row);

/* Empty for NaN and infinity. */
NumberText cell_number(NumberFormat format, double value);

/* What the cell shows. A number is written into `scratch`. */
const char *cell_text(const Column *column, size_t row, NumberText *scratch);

/* Whether it holds any number. Such a column is aligned to the right. */
bool column_is_numeric(const Column *self);

/* "Mean stress, full (MPa)". The caller frees it. */
char *column_heading(const Column *self);

#endif
