#include "measured/rows.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

typedef struct {
    Rows *rows;
    const Reading *reading;
    Record record, next;
    size_t wordy; /* how many of the latest skipped lines start with a word */
} Collector;

static void skip(Collector *self, size_t line, bool is_wordy)
{
    *MEMORY_APPEND(self->rows->skipped, self->rows->skipped_count) = (unsigned)line;
    self->wordy = is_wordy ? self->wordy + 1 : 0;
}

/* With a number too many or, between spaces, too few, the columns may have shifted. */
static bool is_aligned(const Reading *reading, const Shape *shape)
{
    if (reading->delimiter == ' ' || !reading->head.line)
        return shape->width == reading->block->width;
    return shape->width <= reading->head.count;
}

/* A file that ends within a row may end within one of its numbers. */
static bool is_cut_off(const Reading *reading, const Record *record, const Shape *shape)
{
    return record->next.text[-1] != '\n' && record->count < reading->block->width &&
           (shape->width == reading->sources[AXIS_STRAIN].column + 1 ||
            shape->width == reading->sources[AXIS_STRESS].column + 1);
}

/* A label such as "Max load" marks a row of the curve if more rows follow at once. */
static bool is_row(Collector *self, const Shape *shape)
{
    const Block *block = self->reading->block;
    const Record *record = &self->record;
    bool adjacent = self->rows->count == 0 || !self->rows->breaks[self->rows->count];
    if (block_takes(block, record, shape, adjacent))
        return true;
    if (!shape->is_row || shape->width != block->width || record->start.line > block->last_line ||
        !record_read(&self->next, record->next))
        return false;
    Shape next = record_shape(&self->next);
    return next.is_row && next.width == block->width;
}

static bool add_point(Collector *self)
{
    Rows *rows = self->rows;
    for (AxisId axis = 0; axis < AXIS_COUNT; axis++) {
        const Source *source = &self->reading->sources[axis];
        Cell cell = cell_parse(record_text(&self->record, source->column));
        bool has_unit = cell.to_si != 0, is_settled = source->to_si != 0;
        if (cell.kind != CELL_NUMBER ||
            (has_unit && is_settled && cell.dimension != source->dimension))
            return false;
        rows->values[axis][rows->count] = has_unit ? cell.value * cell.to_si : cell.value;
        rows->marks[axis][rows->count] = (unsigned char)(cell.mark | (has_unit ? HAS_OWN_UNIT : 0));
    }
    rows->lines[rows->count++] = (unsigned)self->record.start.line;
    self->wordy = 0;
    return true;
}

/* A first row that starts with a word looks like one more line of headings, but for its numbers. */
static void skip_false_headings(Collector *self)
{
    const TableHead *head = &self->reading->head;
    const Preamble *preamble = &self->reading->block->preamble;
    for (size_t i = preamble->count; head->line && i-- > 0;) {
        Place place = preamble->lines[i];
        if (place.line <= head->line || place.line == head->units_line ||
            !record_read(&self->record, place))
            continue;
        Shape shape = record_shape(&self->record);
        if (!shape.is_comment && shape.numbers > 0 && !record_counts_off(&self->record))
            skip(self, place.line, false);
    }
}

/* Headings that come again are no rows, nor are the words that lead up to them. */
static void pass_over(Collector *self, const Shape *shape)
{
    Rows *rows = self->rows;
    const Reading *reading = self->reading;
    Place place = self->record.start;
    unsigned char *pause = &rows->breaks[rows->count];
    size_t like = shape->words ? preamble_find(&reading->block->preamble, place) : 0;
    if (like && like == reading->head.line) {
        rows->skipped_count -= self->wordy;
        self->wordy = 0;
        *pause = BREAK_HEADINGS;
    }
    bool is_heading =
        like || (*pause == BREAK_HEADINGS && shape->starts_with_word && !shape->is_row);
    bool inside = place.line <= reading->last_block->last_line;
    bool has_values = shape->numbers + shape->missing > 0;
    if (!shape->is_comment && !is_heading && (has_values || (inside && shape->words > 0)))
        skip(self, place.line, shape->starts_with_word);
    if (!*pause && (shape->numbers == 0 || shape->is_comment || like))
        *pause = BREAK_GAP;
}

static size_t count_lines(Place place, size_t end_line)
{
    size_t count = 1;
    for (; *place.text && place.line + count <= end_line; place.text++)
        count += *place.text == '\n';
    return count;
}

bool rows_collect(Rows *self, const Reading *reading)
{
    size_t capacity = count_lines(reading->block->start, reading->end_line);
    *self = (Rows){.lines = memory_alloc(capacity, sizeof *self->lines),
                   .breaks = memory_alloc(capacity + 1, 1)};
    for (AxisId axis = 0; axis < AXIS_COUNT; axis++) {
        self->values[axis] = memory_alloc(capacity, sizeof(double));
        self->marks[axis] = memory_alloc(capacity, 1);
    }
    Collector collector = {.rows = self, .reading = reading};
    Record *record = &collector.record;
    record_open(record, reading->delimiter);
    record_open(&collector.next, reading->delimiter);
    skip_false_headings(&collector);
    bool going = true;
    for (Place place = reading->block->start;
         going && place.line < reading->end_line && record_read(record, place);
         place = record->next) {
        going = record_poll(record, reading->progress, reading->status);
        Shape shape = record_shape(record);
        bool is_repeat = shape.words >= 2 && preamble_find(&reading->block->preamble, place);
        if (is_repeat || !is_row(&collector, &shape) || !is_aligned(reading, &shape) ||
            is_cut_off(reading, record, &shape) || !add_point(&collector))
            pass_over(&collector, &shape);
    }
    record_close(record);
    record_close(&collector.next);
    return going;
}

void rows_free(Rows *self)
{
    for (AxisId axis = 0; axis < AXIS_COUNT; axis++) {
        free(self->values[axis]);
        free(self->marks[axis]);
    }
    free(self->lines);
    free(self->breaks);
    free(self->skipped);
}

/* How one column has moved since a test began, and what it does at the row in question. */
typedef struct {
    double largest_step, reach;
    double step, distance; /* from the row before, and from the test's first */
} Course;

static void course_advance(Course *self, const double *values, size_t first, size_t row)
{
    self->largest_step = fmax(self->largest_step, self->step);
    self->reach = fmax(self->reach, self->distance);
    self->step = fabs(values[row] - values[row - 1]);
    self->distance = fabs(values[row] - values[first]);
}

/* With nothing between the two, it takes a second curve of some length, rising from no load. A few
 * rows are likelier to be out of order, and one to be wild. */
static bool rises_again(const Rows *self, size_t first, size_t row)
{
    const double *strain = self->values[AXIS_STRAIN];
    size_t needed = 3 + (row - first) / 4;
    double before = strain[row - 1] - strain[first];
    return row + needed <= self->count && (strain[row + 1] - strain[first]) / before < 0.6 &&
           (strain[row + needed - 1] - strain[row]) / before > 0;
}

size_t rows_end_of_test(const Rows *self, size_t first, const Reading *reading)
{
    const double *stresses = self->values[AXIS_STRESS];
    bool is_sorted = data_section_number(reading->section, DATA_SORT, 0) != 0;
    Course strain = {0}, stress = {0};
    for (size_t i = first + 1; i < self->count; i++) {
        course_advance(&strain, self->values[AXIS_STRAIN], first, i);
        course_advance(&stress, stresses, first, i);
        bool unloaded = stress.distance < 0.1 * stress.reach;
        /* A crystal that is really strained back that far has its stress reversed. */
        bool afresh = unloaded || stresses[i] * stresses[i - 1] > 0;
        bool leaps = strain.step > 1.2 * strain.largest_step;
        bool leaps_back =
            leaps && strain.step > 0.5 * strain.reach && strain.distance < 0.05 * strain.step;
        bool restarts = self->breaks[i]
                            ? leaps_back && afresh
                            : leaps_back && unloaded && !is_sorted && rises_again(self, first, i);
        if (self->breaks[i] == BREAK_HEADINGS)
            restarts =
                restarts ||
                (strain.distance < 0.3 * strain.reach &&
                 ((leaps && afresh) || (unloaded && stress.step > 1.2 * stress.largest_step)));
        if (restarts && i >= first + 3)
            return i;
    }
    return self->count;
}
