/* Reading the chosen columns' numbers, and accounting for every row that gives no point. */
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "measured/reading.h"

/* A strain without a unit that exceeds this may as well be in percent. */
#define LARGEST_PLAIN_STRAIN 0.5
/* No test gets here: such numbers are a machine's overload codes, or in another unit. */
#define ABSURD_STRAIN 1e3
#define ABSURD_STRESS_MPA 1e7

enum {
    LISTED_LINES = 5,
    HAS_OWN_UNIT = 0x80, /* a flag beside a DecimalMark */
};

/* One column's numbers as they stand in the file. */
typedef struct {
    double *values;
    unsigned char *marks;
    size_t tally[MARK_COUNT];
} Numbers;

typedef struct {
    Reading *reading;
    Numbers numbers[AXIS_COUNT];
    unsigned *lines;
    bool *follows_gap;
    size_t count;
    size_t left_out;
    TextBuffer left_out_lines;
} Points;

static void leave_out(Points *self, size_t line)
{
    if (self->left_out++ <= LISTED_LINES)
        text_append(&self->left_out_lines, self->left_out > LISTED_LINES ? "%s…" : "%s%zu",
                    self->left_out > 1 ? ", " : "", line);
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

static bool add_point(Points *self, const Record *record)
{
    for (AxisId axis = 0; axis < AXIS_COUNT; axis++) {
        const Source *source = &self->reading->sources[axis];
        Cell cell = cell_parse(record_text(record, source->column));
        if (cell.kind != CELL_NUMBER || (cell.to_si != 0 && cell.dimension != source->dimension))
            return false;
        Numbers *numbers = &self->numbers[axis];
        numbers->values[self->count] = cell.to_si != 0 ? cell.value * cell.to_si : cell.value;
        numbers->marks[self->count] =
            (unsigned char)(cell.mark | (cell.to_si != 0 ? HAS_OWN_UNIT : 0));
    }
    for (AxisId axis = 0; axis < AXIS_COUNT; axis++)
        self->numbers[axis].tally[self->numbers[axis].marks[self->count] & ~HAS_OWN_UNIT]++;
    self->lines[self->count++] = (unsigned)record->start.line;
    return true;
}

/* A first row that starts with a word looks like one more line of headings, but for its numbers. */
static void leave_out_false_headings(Points *self, Record *record)
{
    const Reading *reading = self->reading;
    const Preamble *preamble = &reading->block->preamble;
    for (size_t i = preamble->count; reading->head.line && i-- > 0;) {
        Place place = preamble->lines[i];
        if (place.line <= reading->head.line || place.line == reading->head.units_line ||
            !record_read(record, place))
            continue;
        Shape shape = record_shape(record);
        if (!shape.is_comment && shape.numbers > 0)
            leave_out(self, place.line);
    }
}

/* False if cancelled. */
static bool collect(Points *self)
{
    const Reading *reading = self->reading;
    const Block *block = reading->block;
    bool going = true;
    Record record;
    record_open(&record, reading->delimiter);
    leave_out_false_headings(self, &record);
    for (Place place = block->start;
         going && place.line < reading->end_line && record_read(&record, place);
         place = record.next) {
        going = record_poll(&record, reading->progress, reading->status);
        Shape shape = record_shape(&record);
        if (self->count < block->rows && block_takes(block, &record, &shape) &&
            is_aligned(reading, &shape) && !is_cut_off(reading, &record, &shape) &&
            add_point(self, &record))
            continue;
        bool inside = place.line <= block->last_line;
        bool has_values = shape.numbers + shape.missing > 0;
        if (!shape.is_comment && (has_values || (inside && shape.words > 0)))
            leave_out(self, place.line);
        if (shape.numbers == 0 || shape.is_comment)
            self->follows_gap[self->count] = true;
    }
    record_close(&record);
    return going;
}

/* The column's own plain numbers tell its decimal mark best, else the other column's do. */
static DecimalMark decimal_mark(const Points *self, AxisId axis)
{
    const size_t *own = self->numbers[axis].tally, *other = self->numbers[1 - axis].tally;
    const size_t *tally = own[MARK_POINT] || own[MARK_COMMA] ? own : other;
    if (!tally[MARK_POINT] != !tally[MARK_COMMA])
        return tally[MARK_POINT] ? MARK_POINT : MARK_COMMA;
    bool only_points = !own[MARK_COMMA_OR_THOUSANDS] && !tally[MARK_COMMA];
    return only_points ? MARK_POINT : MARK_NONE;
}

static bool settle_marks(Points *self, AxisId axis)
{
    Reading *reading = self->reading;
    Numbers *numbers = &self->numbers[axis];
    DecimalMark mark = decimal_mark(self, axis);
    DecimalMark grouping = mark == MARK_POINT ? MARK_COMMA_OR_THOUSANDS : MARK_POINT_OR_THOUSANDS;
    Words column = reading_column(reading, reading->sources[axis].column);
    for (size_t i = 0; i < self->count; i++) {
        DecimalMark found = numbers->marks[i] & ~HAS_OWN_UNIT;
        if (mark == MARK_NONE && found >= MARK_POINT_OR_THOUSANDS)
            return status_reject(reading->status,
                                 "line %u: the %s in %s could be a decimal mark or separate "
                                 "thousands. Save the file with one decimal mark throughout and "
                                 "no thousands separators",
                                 self->lines[i],
                                 found == MARK_COMMA_OR_THOUSANDS ? "comma" : "point", column.text);
        if (found == grouping)
            numbers->values[i] *= 1000;
    }
    if (numbers->tally[grouping])
        reading_caution(reading,
                        "In %s a %s before three digits was taken to separate thousands, "
                        "since the other numbers have a decimal %s.",
                        column.text, mark == MARK_POINT ? "comma" : "point",
                        mark == MARK_POINT ? "point" : "comma");
    return true;
}

static bool check_plain_strain(const Points *self)
{
    static const char *const units[] = {"%", "fraction", NULL};
    Reading *reading = self->reading;
    const Numbers *strain = &self->numbers[AXIS_STRAIN];
    double largest = 0;
    for (size_t i = 0; !reading->sources[AXIS_STRAIN].unit && i < self->count; i++)
        if (!(strain->marks[i] & HAS_OWN_UNIT))
            largest = fmax(largest, fabs(strain->values[i]));
    if (largest <= LARGEST_PLAIN_STRAIN)
        return true;
    reading_ask(reading, DATA_STRAIN_UNIT, units);
    return status_reject(reading->status,
                         "the strain in %s has no unit and reaches %s, so it may be in percent: "
                         "give %s or %s",
                         reading_column(reading, reading->sources[AXIS_STRAIN].column).text,
                         number_short(largest, 4).text,
                         reading_hint(reading, DATA_STRAIN_UNIT, units[0]).text,
                         reading_hint(reading, DATA_STRAIN_UNIT, units[1]).text);
}

static bool convert(Points *self, AxisId axis)
{
    const Source *source = &self->reading->sources[axis];
    Numbers *numbers = &self->numbers[axis];
    for (size_t i = 0; i < self->count; i++) {
        double to_si = numbers->marks[i] & HAS_OWN_UNIT ? 1 : source->to_si;
        numbers->values[i] *= to_si * source->geometry;
        if (!(fabs(numbers->values[i]) <=
              (axis == AXIS_STRAIN ? ABSURD_STRAIN : ABSURD_STRESS_MPA)))
            return status_reject(self->reading->status,
                                 "line %u: %s gives a %s of %s%s, which cannot be a measurement. "
                                 "Check the unit, or remove the row",
                                 self->lines[i], reading_column(self->reading, source->column).text,
                                 axis == AXIS_STRAIN ? "strain" : "stress",
                                 number_short(numbers->values[i], 3).text,
                                 axis == AXIS_STRAIN ? "" : " MPa");
    }
    return true;
}

/* The first point at which the curve leaps back to where it began, or the count. */
static size_t find_restart(const Points *self, bool after_gap)
{
    const double *strain = self->numbers[AXIS_STRAIN].values;
    const double *stress = self->numbers[AXIS_STRESS].values;
    double largest_step = 0, stress_reach = 0, strain_reach = 0;
    for (size_t i = 1; i < self->count; i++) {
        double step = fabs(strain[i] - strain[i - 1]);
        bool leaps_back = step > 1.2 * largest_step && step > 0.5 * strain_reach &&
                          fabs(strain[i] - strain[0]) < 0.05 * step;
        /* A crystal that is really strained back that far has its stress reversed. */
        bool afresh =
            fabs(stress[i] - stress[0]) < 0.1 * stress_reach || stress[i] * stress[i - 1] > 0;
        if (i >= 3 && self->follows_gap[i] == after_gap && leaps_back && afresh)
            return i;
        largest_step = fmax(largest_step, step);
        strain_reach = fmax(strain_reach, fabs(strain[i] - strain[0]));
        stress_reach = fmax(stress_reach, fabs(stress[i] - stress[0]));
    }
    return self->count;
}

static void keep_first_test(Points *self)
{
    size_t restart = find_restart(self, true);
    if (restart < self->count)
        reading_caution(self->reading,
                        "A second table or test starts at line %u; its %zu rows were left out.",
                        self->lines[restart], self->count - restart);
    self->count = restart;
    restart = find_restart(self, false);
    if (restart < self->count)
        reading_caution(self->reading,
                        "At line %u the curve leaps back to its start, which was taken as "
                        "unloading. If a second test starts there, give it a file of its own.",
                        self->lines[restart]);
}

static void describe(const Points *self)
{
    Reading *reading = self->reading;
    bool commas = self->numbers[AXIS_STRAIN].tally[MARK_COMMA] ||
                  self->numbers[AXIS_STRESS].tally[MARK_COMMA];
    reading_note(reading, "%zu points were read from lines %u to %u%s.", self->count,
                 self->lines[0], self->lines[self->count - 1],
                 commas ? ", with decimal commas" : "");
    if (self->left_out)
        reading_caution(reading, "%zu %s left out for lack of a valid strain and stress: %s %s.",
                        self->left_out, self->left_out == 1 ? "row was" : "rows were",
                        self->left_out == 1 ? "line" : "lines", self->left_out_lines.data);
}

static bool finish(Points *self)
{
    Reading *reading = self->reading;
    if (self->count < 2)
        return status_reject(reading->status,
                             "a curve needs at least two rows with numbers in both %s and %s, and "
                             "there %s",
                             reading_column(reading, reading->sources[AXIS_STRAIN].column).text,
                             reading_column(reading, reading->sources[AXIS_STRESS].column).text,
                             self->count ? "is one" : "are none");
    if (!settle_marks(self, AXIS_STRAIN) || !settle_marks(self, AXIS_STRESS) ||
        !check_plain_strain(self) || !convert(self, AXIS_STRAIN) || !convert(self, AXIS_STRESS))
        return false;
    keep_first_test(self);
    describe(self);
    reading->measured->count = self->count;
    return true;
}

bool points_read(Reading *self)
{
    size_t rows = self->block->rows;
    Points points = {.reading = self,
                     .lines = memory_alloc(rows, sizeof *points.lines),
                     .follows_gap = memory_alloc(rows + 1, sizeof *points.follows_gap)};
    for (AxisId axis = 0; axis < AXIS_COUNT; axis++)
        points.numbers[axis] =
            (Numbers){.values = memory_alloc(rows, sizeof(double)), .marks = memory_alloc(rows, 1)};
    self->measured->gamma = points.numbers[AXIS_STRAIN].values;
    self->measured->stress_mpa = points.numbers[AXIS_STRESS].values;
    bool read = collect(&points) && finish(&points);
    for (AxisId axis = 0; axis < AXIS_COUNT; axis++)
        free(points.numbers[axis].marks);
    free(points.lines);
    free(points.follows_gap);
    free(points.left_out_lines.data);
    return read;
}
