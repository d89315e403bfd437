#include "tui/widgets/trace.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "report/scale.h"

enum {
    EXACT_DIGITS = 6,
    MOST_INTERPOLATED_DIGITS = 5,
    LEAST_DIGITS = 2,
};

static const double rounding = 1e-11;
static const double scatter = 0.03; /* of their range: measured points jitter without turning */

static double least_turn(const Series *series)
{
    double low = INFINITY, high = -INFINITY;
    for (size_t row = series->first_row; row < series->first_row + series->row_count; row++) {
        low = fmin(low, series->x->numbers[row]);
        high = fmax(high, series->x->numbers[row]);
    }
    return series->style == DRAW_POINTS ? scatter * (high - low) : 0;
}

static void add_leg(Trace *self, size_t first, size_t last)
{
    const double *xs = self->series->x->numbers;
    *MEMORY_APPEND(self->legs, self->leg_count) =
        (TraceLeg){first, last - first + 1, xs[first], xs[last]};
}

void trace_init(Trace *self, const Figure *figure, const Series *series)
{
    *self = (Trace){.figure = figure, .series = series};
    const double *xs = series->x->numbers;
    double least = least_turn(series), direction = 0;
    size_t end = series->first_row + series->row_count, first = end, farthest = end;
    for (size_t row = series->first_row; row < end; row++) {
        if (!axis_admits(&figure->x, xs[row]))
            continue;
        if (first == end)
            first = farthest = row;
        double advance = xs[row] - xs[farthest];
        if (direction == 0 && fabs(advance) > least) {
            direction = copysign(1, advance);
        } else if (advance * direction < -least) {
            add_leg(self, first, farthest);
            first = farthest;
            direction = -direction;
        }
        if (direction != 0 && advance * direction >= 0)
            farthest = row;
    }
    if (first < end)
        add_leg(self, first, farthest);
}

void trace_free(Trace *self)
{
    free(self->legs);
}

static bool is_same(double left, double right)
{
    return fabs(left - right) <= rounding * fabs(left);
}

bool trace_passes(const Trace *self, size_t leg, double x)
{
    if (leg >= self->leg_count)
        return false;
    double from = self->legs[leg].from, to = self->legs[leg].to;
    return (x >= fmin(from, to) && x <= fmax(from, to)) || is_same(x, from) || is_same(x, to);
}

static double straighten(const Axis *axis, double value)
{
    return axis->logarithmic ? log(value) : value;
}

/* The line through that row and the next, as it is drawn, at `x`. */
static double along_chord(const Trace *self, size_t row, double x)
{
    const Axis *across = &self->figure->x, *up = &self->figure->y;
    const double *xs = self->series->x->numbers + row, *ys = self->series->y->numbers + row;
    double part = (straighten(across, x) - straighten(across, xs[0])) /
                  (straighten(across, xs[1]) - straighten(across, xs[0]));
    double y = (1 - part) * straighten(up, ys[0]) + part * straighten(up, ys[1]);
    return up->logarithmic ? exp(y) : y;
}

/* Unless it changes its bend, a curve lies between its chord and the nearer of the two
 * neighbouring chords. That also holds where it yields between two rows. */
static TraceValue interpolate(const Trace *self, const TraceLeg *leg, size_t row, double x)
{
    double value = along_chord(self, row, x), error = NAN;
    if (row > leg->first_row)
        error = fabs(along_chord(self, row - 1, x) - value);
    if (row + 2 < leg->first_row + leg->row_count)
        error = fmin(error, fabs(along_chord(self, row + 1, x) - value));
    double digits = floor(log10(fabs(value))) - ceil(log10(error)) + 1;
    return (TraceValue){value, false,
                        (int)fmin(MOST_INTERPOLATED_DIGITS, fmax(LEAST_DIGITS, digits))};
}

TraceValue trace_value(const Trace *self, size_t leg, double x)
{
    if (!trace_passes(self, leg, x))
        return (TraceValue){.value = NAN};
    const TraceLeg *rows = &self->legs[leg];
    const double *xs = self->series->x->numbers;
    size_t end = rows->first_row + rows->row_count;
    for (size_t row = rows->first_row; row < end; row++)
        if (is_same(x, xs[row]))
            return (TraceValue){self->series->y->numbers[row], true, EXACT_DIGITS};
    for (size_t row = rows->first_row; row + 1 < end; row++)
        if ((xs[row] < x && x < xs[row + 1]) || (xs[row] > x && x > xs[row + 1]))
            return interpolate(self, rows, row, x);
    return (TraceValue){.value = NAN};
}
