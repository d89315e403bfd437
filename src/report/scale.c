#include "report/scale.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

/* Relative: what rounding may have added to a value that lies on a tick. */
static const double SLACK = 1e-6;

/* Of the data's span: an end moves out to a tick that is this near, and else by the margin. */
static const double NEAR = 0.12, MARGIN = 0.03;

typedef struct {
    double low, high;
} Extent;

static const Extent NOTHING = {INFINITY, -INFINITY};

bool axis_admits(const Axis *self, double value)
{
    return isfinite(value) && (value > 0 || !self->logarithmic);
}

bool figure_admits(const Figure *self, const Series *series, size_t row)
{
    return axis_admits(&self->x, series->x->numbers[row]) &&
           axis_admits(&self->y, series->y->numbers[row]);
}

static double straighten(bool logarithmic, double value)
{
    return logarithmic ? log10(value) : value;
}

static double restore(bool logarithmic, double straightened)
{
    return logarithmic ? pow(10, straightened) : straightened + 0.0; /* never -0 */
}

/* The smallest of 1, 2 and 5 times a power of ten that is at least `least`. */
static double round_step(double least)
{
    double power = pow(10, floor(log10(least))), mantissa = least / power - SLACK;
    return power * (mantissa <= 1 ? 1 : mantissa <= 2 ? 2 : mantissa <= 5 ? 5 : 10);
}

/* An upper end for data that reach `value`. Only at zero may a curve lie on the frame. */
static double end_above(double value, double step, double span)
{
    double tick = ceil((value - SLACK * span) / step) * step;
    bool clear = tick == 0 || tick - value >= MARGIN * span;
    return clear && tick - value <= NEAR * span ? tick : value + MARGIN * span;
}

/* Gives constant or missing data some room. The values are straightened. */
static Extent widen(Extent data, bool logarithmic, bool low_fixed, bool high_fixed)
{
    if (!isfinite(data.low))
        data.low = isfinite(data.high) ? data.high : 0;
    if (!isfinite(data.high))
        data.high = data.low;
    double size = logarithmic ? 10 : fmax(fabs(data.low), fabs(data.high));
    if (data.high - data.low > 1e-11 * size + 1e-290)
        return data;
    double middle = high_fixed && !low_fixed ? data.high : data.low;
    double room = logarithmic || fabs(middle) < 1e-280 ? 1 : 0.1 * fabs(middle);
    return (Extent){low_fixed ? middle : middle - room,
                    high_fixed && !low_fixed ? middle : middle + room};
}

static void add_tick(Scale *self, double value)
{
    double fraction = scale_fraction(self, value);
    if (fraction > -SLACK && fraction < 1 + SLACK && self->tick_count < SCALE_MAX_TICKS)
        self->ticks[self->tick_count++] = value == 0 ? 0 : value;
}

static void add_even_ticks(Scale *self, double step, bool of_exponent)
{
    double first = floor(straighten(of_exponent, self->min) / step);
    self->tick_count = 0;
    for (int i = 0; i <= SCALE_MAX_TICKS; i++)
        add_tick(self, restore(of_exponent, (first + i) * step));
}

/* Too few decades are ticked at 1, 2 and 5; and less than that, as a linear axis is. */
static void refine_logarithmic_ticks(Scale *self, int intervals)
{
    static const double mantissas[] = {1, 2, 5};
    if (self->tick_count < 2 && self->step > 10)
        add_even_ticks(self, log10(self->step = 10), true);
    if (self->tick_count >= 3 || self->step > 10)
        return;
    Scale decades = *self;
    self->step = 0;
    self->tick_count = 0;
    for (int decade = 0; decade < 4; decade++)
        for (size_t i = 0; i < COUNT_OF(mantissas); i++)
            add_tick(self, mantissas[i] * pow(10, floor(log10(self->min)) + decade));
    if (self->tick_count > (size_t)intervals + 1 && decades.tick_count == 2)
        *self = decades;
    else if (self->tick_count < 3)
        add_even_ticks(self, round_step((self->max - self->min) / fmax(5, intervals)), false);
}

Scale scale_fit(const Axis *axis, double low, double high, int intervals)
{
    bool log = axis->logarithmic;
    bool low_fixed = axis_admits(axis, axis->min), high_fixed = axis_admits(axis, axis->max);
    Extent data = {straighten(log, low_fixed ? axis->min : low),
                   straighten(log, high_fixed ? axis->max : high)};
    data = widen(data, log, low_fixed, high_fixed);
    double span = data.high - data.low, step = round_step(span / intervals);
    if (log)
        step = fmax(1, ceil(span / intervals));
    Scale self = {
        .logarithmic = log,
        .min = restore(log, low_fixed ? data.low : -end_above(-data.low, step, span)),
        .max = restore(log, high_fixed ? data.high : end_above(data.high, step, span)),
        .step = restore(log, step),
        .low = restore(log, data.low),
        .high = restore(log, data.high),
    };
    add_even_ticks(&self, step, log);
    if (log)
        refine_logarithmic_ticks(&self, intervals);
    else if (self.tick_count < 2)
        add_even_ticks(&self, self.step = round_step(step / 2.5), false);
    return self;
}

static void include(Extent *self, double value)
{
    if (value < self->low)
        self->low = value;
    if (value > self->high)
        self->high = value;
}

/* Where the line from the row before crosses `limit` of x. */
static void include_crossing(Extent *y, const Series *series, size_t row, double limit)
{
    const double *xs = series->x->numbers + row - 1, *ys = series->y->numbers + row - 1;
    if ((xs[0] < limit && limit < xs[1]) || (xs[1] < limit && limit < xs[0]))
        include(y, ys[0] + (ys[1] - ys[0]) * (limit - xs[0]) / (xs[1] - xs[0]));
}

static void include_series(Extent *x, Extent *y, const Figure *figure, const Series *series)
{
    bool joined = false;
    for (size_t row = series->first_row; row < series->first_row + series->row_count; row++) {
        bool admitted = figure_admits(figure, series, row);
        if (admitted && joined) {
            include_crossing(y, series, row, figure->x.min);
            include_crossing(y, series, row, figure->x.max);
        }
        joined = admitted && series->style != DRAW_POINTS;
        double at = series->x->numbers[row];
        if (admitted && !(at < figure->x.min) && !(at > figure->x.max)) {
            include(x, at);
            include(y, series->y->numbers[row]);
        }
    }
}

static Extent column_extent(const Column *column, const Axis *axis)
{
    Extent extent = NOTHING;
    for (size_t row = 0; row < column->table->row_count; row++)
        if (axis_admits(axis, column->numbers[row]))
            include(&extent, column->numbers[row]);
    return extent;
}

void scale_figure(const Figure *figure, int x_intervals, int y_intervals, Scale *x, Scale *y)
{
    Extent across = figure->map ? column_extent(figure->map->x, &figure->x) : NOTHING;
    Extent up = figure->map ? column_extent(figure->map->y, &figure->y) : NOTHING;
    for (size_t i = 0; i < figure->series_count; i++)
        include_series(&across, &up, figure, figure->series[i]);
    for (size_t i = 0; i < figure->mark_count; i++) {
        const Mark *mark = figure->marks[i];
        Series point = {.x = mark->x, .y = mark->y, .first_row = mark->row, .row_count = 1};
        include_series(&across, &up, figure, &point);
    }
    *x = scale_fit(&figure->x, across.low, across.high, x_intervals);
    *y = scale_fit(&figure->y, up.low, up.high, y_intervals);
}

Scale scale_map(const Map *map, int intervals)
{
    Extent extent = column_extent(map->z, &map->z_axis);
    return scale_fit(&map->z_axis, extent.low, extent.high, intervals);
}

double scale_fraction(const Scale *self, double value)
{
    double low = straighten(self->logarithmic, self->min);
    return (straighten(self->logarithmic, value) - low) /
           (straighten(self->logarithmic, self->max) - low);
}

NumberText scale_tick_text(const Scale *self, size_t tick)
{
    /* Ticks are round numbers, so this only drops what rounding added. */
    return number_exact(strtod(number_short(self->ticks[tick], 14).text, NULL));
}
