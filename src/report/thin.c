/* Douglas and Peucker's simplification, always splitting the worst stretch next. It starts from
 * evenly spread rows, which bounds the cost of a split. */
#include "report/thin.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

/* One column, as a coordinate in which the curve spans 1. */
typedef struct {
    const double *values;
    bool logarithmic;
    double weight;
} Coordinate;

typedef struct {
    size_t from, to, farthest;
    double error;
} Stretch;

/* Rows count from the curve's first. */
typedef struct {
    Coordinate *coordinates;
    size_t coordinate_count, row_count, limit;
    bool *kept;
    size_t kept_count;
    Stretch *heap;
    size_t heap_count;
} Thinning;

static double value_at(const Coordinate *self, size_t row)
{
    return self->logarithmic ? log(self->values[row]) : self->values[row];
}

static void weigh(Coordinate *self, size_t row_count)
{
    double low = INFINITY, high = -INFINITY;
    for (size_t row = 0; row < row_count; row++) {
        double value = value_at(self, row);
        if (isfinite(value)) {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
    }
    self->weight = high > low ? 1 / (high - low) : 0;
}

/* The squared distance from the chord, in the coordinates that all three rows have. */
static double squared_distance(const Thinning *self, size_t from, size_t to, size_t row)
{
    double chord = 0, offset = 0, along = 0;
    for (size_t i = 0; i < self->coordinate_count; i++) {
        const Coordinate *coordinate = &self->coordinates[i];
        double start = value_at(coordinate, from);
        double to_end = (value_at(coordinate, to) - start) * coordinate->weight;
        double to_row = (value_at(coordinate, row) - start) * coordinate->weight;
        if (isfinite(to_end + to_row)) {
            chord += to_end * to_end;
            offset += to_row * to_row;
            along += to_end * to_row;
        }
    }
    double share = along <= 0 ? 0 : along >= chord ? 1 : along / chord;
    return offset - share * (2 * along - share * chord);
}

static void push_stretch(Thinning *self, size_t from, size_t to)
{
    if (to - from < 2)
        return;
    Stretch stretch = {from, to, (from + to) / 2, 0};
    for (size_t row = from + 1; row < to; row++) {
        double error = squared_distance(self, from, to, row);
        if (error > stretch.error)
            stretch = (Stretch){from, to, row, error};
    }
    size_t at = self->heap_count++;
    for (; at > 0 && self->heap[(at - 1) / 2].error < stretch.error; at = (at - 1) / 2)
        self->heap[at] = self->heap[(at - 1) / 2];
    self->heap[at] = stretch;
}

static Stretch pop_worst(Thinning *self)
{
    Stretch *heap = self->heap, worst = heap[0], last = heap[--self->heap_count];
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < self->heap_count; at = child) {
        child += child + 1 < self->heap_count && heap[child + 1].error > heap[child].error;
        if (heap[child].error <= last.error)
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return worst;
}

static void keep(Thinning *self, size_t row)
{
    self->kept_count += !self->kept[row];
    self->kept[row] = true;
}

/* All of them, or none if they would leave no room for the curve's shape. */
static void keep_all(Thinning *self, const bool *wanted)
{
    size_t total = self->kept_count;
    for (size_t row = 0; row < self->row_count; row++)
        total += wanted[row] && !self->kept[row];
    for (size_t row = 0; row < self->row_count && total <= self->limit - self->limit / 8; row++)
        if (wanted[row])
            keep(self, row);
}

static void keep_gap_edges(Thinning *self)
{
    bool *edges = memory_alloc(self->row_count, sizeof *edges);
    for (size_t i = 0; i < self->coordinate_count; i++) {
        bool before = isfinite(value_at(&self->coordinates[i], 0));
        for (size_t row = 1; row < self->row_count; row++) {
            bool here = isfinite(value_at(&self->coordinates[i], row));
            if (here != before)
                edges[row - 1] = edges[row] = true;
            before = here;
        }
    }
    keep_all(self, edges);
    free(edges);
}

static void keep_shape(Thinning *self)
{
    size_t spread = self->limit / 8;
    for (size_t i = 1; i < spread; i++)
        keep(self, i * (self->row_count - 1) / spread);
    for (size_t i = 0; i < self->coordinate_count; i++)
        weigh(&self->coordinates[i], self->row_count);
    self->heap = memory_alloc(self->limit + 1, sizeof *self->heap);
    for (size_t from = 0, row = 1; row < self->row_count; row++)
        if (self->kept[row]) {
            push_stretch(self, from, row);
            from = row;
        }
    while (self->kept_count < self->limit && self->heap_count > 0) {
        Stretch worst = pop_worst(self);
        keep(self, worst.farthest);
        push_stretch(self, worst.from, worst.farthest);
        push_stretch(self, worst.farthest, worst.to);
    }
    free(self->heap);
}

/* `anchors` come before the table's landmarks; they may be NULL. */
static Selection thin(Thinning *self, const Table *table, size_t first_row, const bool *anchors)
{
    bool whole = self->row_count <= self->limit;
    self->kept = memory_alloc(self->row_count, sizeof *self->kept);
    if (!whole) {
        keep(self, 0);
        keep(self, self->row_count - 1);
        if (anchors)
            keep_all(self, anchors);
        if (table->landmarks)
            keep_all(self, table->landmarks + first_row);
        keep_gap_edges(self);
        keep_shape(self);
    }
    Selection selection = {memory_alloc(whole ? self->row_count : self->limit, sizeof(size_t)), 0};
    for (size_t row = 0; row < self->row_count; row++)
        if (whole || self->kept[row])
            selection.rows[selection.count++] = first_row + row;
    free(self->kept);
    return selection;
}

Selection thin_series(const Figure *figure, const Series *series, size_t limit)
{
    Coordinate coordinates[] = {
        {series->x->numbers + series->first_row, figure->x.logarithmic, 0},
        {series->y->numbers + series->first_row, figure->y.logarithmic, 0},
    };
    Thinning self = {coordinates, COUNT_OF(coordinates), series->row_count, .limit = limit};
    return thin(&self, series->x->table, series->first_row, NULL);
}

static void find_anchors(bool *anchors, const Table *table, const Figure *figure)
{
    for (size_t i = 0; i < figure->series_count; i++) {
        const Series *series = figure->series[i];
        if (series->x->table == table && series->row_count > 0)
            anchors[series->first_row] = anchors[series->first_row + series->row_count - 1] = true;
    }
    for (size_t i = 0; i < figure->mark_count; i++)
        if (figure->marks[i]->x->table == table)
            anchors[figure->marks[i]->row] = true;
}

Selection thin_table(const Table *table, size_t limit)
{
    Thinning self = {memory_alloc(table->column_count, sizeof(Coordinate)), table->column_count,
                     table->row_count, .limit = limit};
    for (size_t i = 0; i < table->column_count; i++)
        self.coordinates[i].values = table->columns[i]->numbers;
    bool *anchors = memory_alloc(table->row_count, sizeof *anchors);
    for (size_t i = 0; i < table->report->figure_count; i++)
        find_anchors(anchors, table, table->report->figures[i]);
    Selection selection = thin(&self, table, 0, anchors);
    free(anchors);
    free(self.coordinates);
    return selection;
}

size_t selection_find(const Selection *self, size_t row)
{
    size_t low = 0, high = self->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (self->rows[middle] < row)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
