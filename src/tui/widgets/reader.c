#include "tui/widgets/reader.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/param.h>

#include "base/memory.h"
#include "input/units.h"

enum {
    STEPS_ACROSS = 64,
    MOST_ZOOM = 14,
    TICK_INTERVALS = 8,
};

/* From 0 to 1 along the whole axis. */
static double place_of(const Reader *self, double x)
{
    return scale_fraction(&self->whole, x);
}

static double x_at(const Reader *self, double place)
{
    double min = self->whole.min, max = self->whole.max;
    return self->whole.logarithmic ? min * pow(max / min, place) : min + place * (max - min);
}

static bool is_on_axis(const Reader *self, double x)
{
    return fabs(place_of(self, x) - 0.5) <= 0.5 + 1e-9;
}

static void centre_view(Reader *self)
{
    double width = ldexp(1, -self->zoom);
    double start = fmax(0, fmin(place_of(self, self->x) - width / 2, 1 - width));
    self->low = x_at(self, start);
    self->high = x_at(self, start + width);
    for (size_t i = 0; i < self->figure->series_count; i++)
        self->unframed[i] = self->hidden[i];
}

static void put_cursor(Reader *self, double x, size_t leg)
{
    self->x = x;
    self->leg = leg;
    if (x < self->low || x > self->high)
        centre_view(self);
}

static size_t leg_count(const Reader *self)
{
    size_t count = 0;
    for (size_t i = 0; i < self->figure->series_count; i++)
        count = MAX(count, self->traces[i].leg_count);
    return count;
}

static bool leg_passes(const Reader *self, size_t leg, double x)
{
    for (size_t i = 0; i < self->figure->series_count; i++)
        if (!self->hidden[i] && trace_passes(&self->traces[i], leg, x))
            return true;
    return false;
}

/* For the point that is nearest to a place on the axis. */
typedef struct {
    double place;
    int side; /* of the cursor, on which it must lie: -1, 1, or 0 for either */
    double found;
} Search;

static void consider(const Reader *self, Search *search, double x)
{
    double advance = place_of(self, x) - place_of(self, self->x);
    if (!is_on_axis(self, x) || (search->side && advance * search->side < 1e-12))
        return;
    if (isnan(search->found) || fabs(place_of(self, x) - search->place) <
                                    fabs(place_of(self, search->found) - search->place))
        search->found = x;
}

/* NaN if the leg has none. */
static double nearest_point(const Reader *self, size_t leg, double place, int side)
{
    Search search = {place, side, NAN};
    const Map *map = self->figure->map;
    for (size_t row = 0; map && row < map->x_count; row++)
        consider(self, &search, map->x->numbers[row]);
    for (size_t i = 0; i < self->figure->series_count; i++) {
        const Trace *trace = &self->traces[i];
        if (self->hidden[i] || leg >= trace->leg_count)
            continue;
        const TraceLeg *rows = &trace->legs[leg];
        for (size_t row = rows->first_row; row < rows->first_row + rows->row_count; row++)
            if (figure_admits(self->figure, trace->series, row))
                consider(self, &search, trace->series->x->numbers[row]);
    }
    return search.found;
}

void reader_open(Reader *self, const Figure *figure)
{
    size_t count = figure->series_count;
    *self = (Reader){.figure = figure,
                     .traces = memory_alloc(count, sizeof(Trace)),
                     .hidden = memory_alloc(count, sizeof(bool)),
                     .unframed = memory_alloc(count, sizeof(bool))};
    for (size_t i = 0; i < count; i++)
        trace_init(&self->traces[i], figure, figure->series[i]);
    Scale up;
    scale_figure(figure, TICK_INTERVALS, TICK_INTERVALS, &self->whole, &up);
    double first = place_of(self, nearest_point(self, 0, 0, 0));
    double last = place_of(self, nearest_point(self, 0, 1, 0));
    double middle = nearest_point(self, 0, (first + last) / 2, 0);
    self->x = isnan(middle) ? x_at(self, 0.5) : middle;
    self->leg = figure->map ? figure->map->y_count / 2 : 0;
    centre_view(self);
}

void reader_close(Reader *self)
{
    for (size_t i = 0; self->figure && i < self->figure->series_count; i++)
        trace_free(&self->traces[i]);
    free(self->traces);
    free(self->hidden);
    free(self->unframed);
    editor_free(&self->target);
    *self = (Reader){0};
}

/* Past the end of its leg, the cursor takes the next leg that goes farther. */
void reader_move(Reader *self, int steps)
{
    double place = place_of(self, self->x) + ldexp(steps, -self->zoom) / STEPS_ACROSS;
    size_t legs = leg_count(self);
    for (size_t tried = 0; tried < MAX(legs, 1); tried++) {
        size_t leg = tried ? (self->leg + tried) % legs : self->leg;
        double x = nearest_point(self, leg, place, steps < 0 ? -1 : 1);
        if (!isnan(x)) {
            put_cursor(self, x, leg);
            return;
        }
    }
}

static bool parse_target(const Reader *self, const char *text, double *x, Status *status)
{
    const Figure *figure = self->figure;
    const char *unit = figure->map            ? figure->map->x->unit
                       : figure->series_count ? figure->series[0]->x->unit
                                              : "";
    Dimension dimension;
    double to_si;
    if (!units_parse_unit(unit, &dimension, &to_si))
        return units_parse(text, DIMENSION_NONE, x, status);
    if (!strchr(text, '%') && units_parse(text, DIMENSION_NONE, x, status))
        return true;
    if (!units_parse(text, dimension, x, status))
        return false;
    *x /= to_si;
    return true;
}

bool reader_go_to(Reader *self, const char *text, Status *status)
{
    double x;
    if (!parse_target(self, text, &x, status))
        return false;
    if (self->figure->map && is_on_axis(self, x)) {
        put_cursor(self, nearest_point(self, 0, place_of(self, x), 0), self->leg);
        return true;
    }
    size_t legs = leg_count(self);
    for (size_t tried = 0; tried < legs && is_on_axis(self, x); tried++) {
        size_t leg = (self->leg + tried) % legs;
        if (leg_passes(self, leg, x)) {
            put_cursor(self, x, leg);
            return true;
        }
    }
    return status_reject(status, "no curve in this figure reaches %s; it spans %s to %s",
                         number_short(x, 6).text, number_short(self->whole.low, 6).text,
                         number_short(self->whole.high, 6).text);
}

size_t reader_visits(const Reader *self, size_t *current)
{
    size_t count = 0, legs = leg_count(self);
    *current = 0;
    for (size_t leg = 0; leg < legs; leg++) {
        count += leg_passes(self, leg, self->x);
        if (leg == self->leg)
            *current = count;
    }
    return count;
}

void reader_next_visit(Reader *self)
{
    size_t legs = leg_count(self);
    for (size_t tried = 1; tried < legs; tried++) {
        if (leg_passes(self, (self->leg + tried) % legs, self->x)) {
            self->leg = (self->leg + tried) % legs;
            return;
        }
    }
}

static size_t step_within(size_t index, int steps, size_t count)
{
    return (size_t)MAX(0, MIN((long)index + steps, (long)count - 1));
}

void reader_move_down(Reader *self, int rows)
{
    if (self->figure->map) {
        self->leg = step_within(self->leg, -rows, self->figure->map->y_count);
        return;
    }
    self->selected = step_within(self->selected, rows, self->figure->series_count);
    self->selecting = true;
}

void reader_zoom(Reader *self, int levels)
{
    const Map *map = self->figure->map;
    int most = map ? (int)fmax(1, log2((double)MAX(map->x_count, map->y_count))) : MOST_ZOOM;
    self->zoom = MAX(0, MIN(self->zoom + levels, most));
    self->was_reframed = true;
    centre_view(self);
}

bool reader_toggle(Reader *self, size_t curve)
{
    size_t shown = 0;
    for (size_t i = 0; i < self->figure->series_count; i++)
        shown += !self->hidden[i];
    if (curve >= self->figure->series_count)
        return true;
    if (shown == 1 && !self->hidden[curve])
        return false;
    self->was_reframed = true;
    self->hidden[curve] = !self->hidden[curve];
    self->unframed[curve] = self->unframed[curve] && self->hidden[curve];
    return true;
}

size_t reader_tile(const Reader *self)
{
    const Map *map = self->figure->map;
    size_t column = 0;
    while (column + 1 < map->x_count && map->x->numbers[column] != self->x)
        column++;
    return self->leg * map->x_count + column;
}

bool reader_is_on_strain(const Reader *self)
{
    return strcasestr(self->figure->x.label, "strain") != NULL;
}
