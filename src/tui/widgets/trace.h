/* Reading a curve. One that turns back, as a hysteresis loop does, is read a leg at a time. */
#ifndef CDT_TUI_WIDGETS_TRACE_H
#define CDT_TUI_WIDGETS_TRACE_H

#include "report/report.h"

/* Rows of a series along which x runs one way. Neighbours share the row of their turn. */
typedef struct {
    size_t first_row, row_count;
    double from, to; /* in x */
} TraceLeg;

typedef struct {
    const Figure *figure;
    const Series *series;
    TraceLeg *legs;
    size_t leg_count;
} Trace;

void trace_init(Trace *self, const Figure *figure, const Series *series);
void trace_free(Trace *self);

/* Whether it has such a leg, and that leg passes `x`. */
bool trace_passes(const Trace *self, size_t leg, double x);

typedef struct {
    double value; /* NaN where the curve has none */
    bool exact;   /* it is a row's, and not interpolated */
    int digits;   /* that can be trusted */
} TraceValue;

TraceValue trace_value(const Trace *self, size_t leg, double x);

#endif
