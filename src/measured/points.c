/* From a table's numbers to the points of one test. */
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "measured/rows.h"
#include "measured/trace.h"

/* No test gets here: such numbers are a machine's overload codes, or in another unit. */
#define ABSURD_STRAIN 1e3
#define ABSURD_STRESS_MPA 1e7

typedef struct {
    Reading *reading;
    Rows rows;
    size_t tallies[AXIS_COUNT][MARK_COUNT];
} Points;

static bool is_wanted(const Points *self, size_t line)
{
    const LineRanges *lines = &self->reading->lines;
    return lines->count == 0 || line_ranges_contain(lines, line);
}

/* The column's own plain numbers tell its decimal mark best, else the other column's do. */
static DecimalMark decimal_mark(const Points *self, AxisId axis)
{
    const size_t *own = self->tallies[axis], *other = self->tallies[1 - axis];
    const size_t *tally = own[MARK_POINT] || own[MARK_COMMA] ? own : other;
    if (!tally[MARK_POINT] != !tally[MARK_COMMA])
        return tally[MARK_POINT] ? MARK_POINT : MARK_COMMA;
    bool only_points = !own[MARK_COMMA_OR_THOUSANDS] && !tally[MARK_COMMA];
    return only_points ? MARK_POINT : MARK_NONE;
}

static DecimalMark grouping_beside(DecimalMark mark)
{
    return mark == MARK_POINT ? MARK_COMMA_OR_THOUSANDS : MARK_POINT_OR_THOUSANDS;
}

static bool settle_marks(Points *self, AxisId axis)
{
    Reading *reading = self->reading;
    Rows *rows = &self->rows;
    DecimalMark mark = decimal_mark(self, axis);
    DecimalMark grouping = grouping_beside(mark);
    Words column = reading_column(reading, reading->sources[axis].column);
    for (size_t i = 0; i < rows->count; i++) {
        DecimalMark found = rows->marks[axis][i] & ~HAS_OWN_UNIT;
        if (mark == MARK_NONE && found >= MARK_POINT_OR_THOUSANDS &&
            is_wanted(self, rows->lines[i]))
            return status_reject(reading->status,
                                 "line %u: the %s in %s could be a decimal mark or separate "
                                 "thousands. Save the file with one decimal mark throughout and "
                                 "no thousands separators",
                                 rows->lines[i],
                                 found == MARK_COMMA_OR_THOUSANDS ? "comma" : "point", column.text);
        if (found == grouping)
            rows->values[axis][i] *= 1000;
    }
    return true;
}

static void tell_of_thousands(const Points *self, AxisId axis)
{
    Reading *reading = self->reading;
    DecimalMark mark = decimal_mark(self, axis);
    if (!self->tallies[axis][grouping_beside(mark)])
        return;
    char *finding =
        text_format("In %s a %s before three digits was taken to separate thousands, "
                    "since the other numbers have a decimal %s.",
                    reading_column(reading, reading->sources[axis].column).text,
                    mark == MARK_POINT ? "comma" : "point", mark == MARK_POINT ? "point" : "comma");
    if (reading->lines.count)
        reading_note(reading, "%s", finding);
    else
        reading_caution(
            reading, "%s To accept that, give %s; else correct for the factor of 1000 with %s.",
            finding, reading_all_lines(reading).text,
            reading_hint(reading, axis == AXIS_STRAIN ? DATA_STRAIN_UNIT : DATA_STRESS_UNIT, NULL)
                .text);
    free(finding);
}

static bool is_absurd(AxisId axis, double value)
{
    return !(fabs(value) <= (axis == AXIS_STRAIN ? ABSURD_STRAIN : ABSURD_STRESS_MPA));
}

static bool reject_absurd(const Points *self, AxisId axis, size_t row)
{
    Reading *reading = self->reading;
    size_t column = reading->sources[axis].column;
    bool may_be_swapped =
        axis == AXIS_STRAIN && reading->head.columns[column].named == ROLE_UNKNOWN;
    return status_reject(
        reading->status,
        "line %u: %s gives a %s of %s%s, which cannot be a measurement. Check %s, or pass over "
        "the row with %s%s%s",
        self->rows.lines[row], reading_column(reading, column).text,
        axis == AXIS_STRAIN ? "strain" : "stress",
        number_short(self->rows.values[axis][row], 6).text, axis == AXIS_STRAIN ? "" : " MPa",
        reading_hint(reading, axis == AXIS_STRAIN ? DATA_STRAIN_UNIT : DATA_STRESS_UNIT, NULL).text,
        reading_hint(reading, DATA_LINES, "FROM:TO,FROM:TO").text,
        may_be_swapped ? ". If the columns are swapped, give " : "",
        may_be_swapped ? doubts_swap_hint(reading).text : "");
}

static void convert(Points *self, AxisId axis)
{
    const Source *source = &self->reading->sources[axis];
    for (size_t i = 0; i < self->rows.count; i++) {
        double to_si = self->rows.marks[axis][i] & HAS_OWN_UNIT ? 1 : source->to_si;
        self->rows.values[axis][i] *= to_si * source->geometry * source->resolving;
    }
}

/* Gives the rows of the test that was asked for, and notes what follows it. */
static void find_test(const Points *self, size_t *first, size_t *end)
{
    Reading *reading = self->reading;
    const Rows *rows = &self->rows;
    *first = 0;
    *end = reading->lines.count ? rows->count : rows_end_of_test(rows, 0, reading);
    for (size_t i = 0; i < reading->test_index; i++) {
        *first = *end;
        *end = rows_end_of_test(rows, *first, reading);
    }
    reading->later_rows = rows->count - *end;
    reading->next_test_line = *end < rows->count ? rows->lines[*end] : 0;
}

/* The curve takes over the rows' arrays, and its points move to their front. */
static bool keep_rows(Points *self, size_t first, size_t end)
{
    Measured *curve = self->reading->measured;
    Rows *rows = &self->rows;
    for (size_t i = first; i < end; i++) {
        OmittedPoint point = {rows->values[AXIS_STRAIN][i], rows->values[AXIS_STRESS][i],
                              rows->lines[i], OMITTED_BY_LINES};
        bool bad_strain = is_absurd(AXIS_STRAIN, point.gamma);
        bool absurd = bad_strain || is_absurd(AXIS_STRESS, point.stress_mpa);
        if (!is_wanted(self, point.line)) {
            if (!absurd)
                *MEMORY_APPEND(curve->omitted, curve->omitted_count) = point;
        } else if (absurd) {
            return reject_absurd(self, bad_strain ? AXIS_STRAIN : AXIS_STRESS, i);
        } else {
            rows->values[AXIS_STRAIN][curve->count] = point.gamma;
            rows->values[AXIS_STRESS][curve->count] = point.stress_mpa;
            rows->lines[curve->count++] = point.line;
        }
    }
    curve->gamma = rows->values[AXIS_STRAIN];
    curve->stress_mpa = rows->values[AXIS_STRESS];
    curve->lines = rows->lines;
    rows->values[AXIS_STRAIN] = rows->values[AXIS_STRESS] = NULL;
    rows->lines = NULL;
    return true;
}

static void describe(const Points *self, size_t after_line)
{
    Reading *reading = self->reading;
    const Measured *curve = reading->measured;
    bool commas = self->tallies[AXIS_STRAIN][MARK_COMMA] || self->tallies[AXIS_STRESS][MARK_COMMA];
    reading->first_line = curve->lines[0];
    reading->last_line = curve->lines[curve->count - 1];
    reading_note(reading, "%zu points were read from lines %zu to %zu%s.", curve->count,
                 reading->first_line, reading->last_line, commas ? ", with decimal commas" : "");
    LineList skipped = {0};
    for (size_t i = 0; i < self->rows.skipped_count; i++) {
        size_t line = self->rows.skipped[i];
        if (is_wanted(self, line) && line > after_line &&
            (!reading->next_test_line || line < reading->next_test_line))
            line_list_add(&skipped, line);
    }
    bool is_new = reading->lines.count == 0;
    if (skipped.count)
        reading_correction(
            reading, is_new, "%zu %s left out for lack of a valid strain and stress: %s.%s",
            skipped.count, skipped.count == 1 ? "row was" : "rows were",
            line_list_words(&skipped).text,
            is_new
                ? reading_words(" To accept that, give %s.", reading_all_lines(reading).text).text
                : "");
}

static bool reject_too_few(Reading *reading)
{
    if (reading->lines.count)
        reading_ask(reading, DATA_LINES, NULL);
    return status_reject(reading->status,
                         "a curve needs at least two rows with numbers in both %s and %s, and "
                         "there %s%s",
                         reading_column(reading, reading->sources[AXIS_STRAIN].column).text,
                         reading_column(reading, reading->sources[AXIS_STRESS].column).text,
                         reading->measured->count ? "is one" : "are none",
                         reading->lines.count ? " among the given lines" : "");
}

static bool finish(Points *self)
{
    Rows *rows = &self->rows;
    for (AxisId axis = 0; axis < AXIS_COUNT; axis++)
        for (size_t i = 0; i < rows->count; i++)
            self->tallies[axis][rows->marks[axis][i] & ~HAS_OWN_UNIT] +=
                is_wanted(self, rows->lines[i]);
    /* Tests are told apart by the numbers as they stand, as they were when they were counted. */
    size_t first, end;
    find_test(self, &first, &end);
    size_t after_line = first ? rows->lines[first - 1] : 0;
    if (!settle_marks(self, AXIS_STRAIN) || !settle_marks(self, AXIS_STRESS))
        return false;
    convert(self, AXIS_STRAIN);
    convert(self, AXIS_STRESS);
    if (!keep_rows(self, first, end))
        return false;
    if (self->reading->measured->count < 2)
        return reject_too_few(self->reading);
    describe(self, after_line);
    tell_of_thousands(self, AXIS_STRAIN);
    tell_of_thousands(self, AXIS_STRESS);
    return true;
}

bool points_read(Reading *self)
{
    Points points = {.reading = self};
    bool read = rows_collect(&points.rows, self) && finish(&points);
    rows_free(&points.rows);
    return read;
}

bool points_check_unit(Reading *self, bool is_swapped)
{
    static const char *const units[] = {"%", "fraction", NULL};
    const Measured *curve = self->measured;
    const Source *source = &self->sources[AXIS_STRAIN];
    double largest =
        fabs(curve->gamma[trace_peak(curve->gamma, curve->count)] / source_factor(source));
    if (source->unit || largest <= LARGEST_PLAIN_STRAIN * (1 + 1e-12))
        return true;
    if (is_swapped) {
        reading_ask(self, DATA_STRAIN_COLUMN, NULL);
        return status_reject(self->status,
                             "the strain in %s reaches %s, and the columns look swapped: give %s",
                             reading_column(self, source->column).text,
                             number_short(largest, 4).text, doubts_swap_hint(self).text);
    }
    reading_ask(self, DATA_STRAIN_UNIT, units);
    return status_reject(self->status,
                         "the strain in %s has no unit and reaches %s, so it may be in percent: "
                         "give %s or %s",
                         reading_column(self, source->column).text, number_short(largest, 4).text,
                         reading_hint(self, DATA_STRAIN_UNIT, units[0]).text,
                         reading_hint(self, DATA_STRAIN_UNIT, units[1]).text);
}
