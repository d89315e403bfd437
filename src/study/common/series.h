/* The curves of a figure: which are drawn, and with what pen. */
#ifndef CDT_STUDY_COMMON_SERIES_H
#define CDT_STUDY_COMMON_SERIES_H

#include "study/common/display.h"

Pen series_theory_pen(TheoryId theory);

/* A series for each theory with values of the quantity in the table of `x`, in its order. */
void series_add_theories(Figure *figure, const Column *x, const Quantity *quantity,
                         const Scales *scales);

/* Limits all the figure's series to these rows. */
void series_select_rows(Figure *figure, size_t first_row, size_t row_count);

/* For curve `index` of `count` that differ in something other than their theory. */
Pen series_shade_pen(size_t index, size_t count);

/* The same for curves of one theory: they keep its dashes while the shades suffice. */
Pen series_family_pen(size_t index, size_t count, TheoryId theory);

/* Into rising order, for an axis. */
void series_sort(double *values, size_t count);

/* Item `index` of `chosen` spread evenly over `count`, the first and the last included. */
size_t series_spread(size_t index, size_t chosen, size_t count);

#endif
