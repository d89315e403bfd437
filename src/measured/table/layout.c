#include "measured/table/layout.h"

#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "measured/table/heading.h"
#include "measured/table/vocabulary.h"

enum {
    SAMPLED_LINES = 2000,
    SMALLEST_TABLE = 3, /* fewer rows than these before a heading are part of the preamble */
};

typedef struct {
    size_t rows, number_bytes;
    size_t steady_rows; /* as wide as the row before */
} Score;

static Score score_delimiter(char delimiter, const char *text, size_t last_line)
{
    Score score = {0};
    Record record;
    record_open(&record, delimiter);
    size_t width = 0;
    for (Place place = {text, 1}; place.line <= last_line && record_read(&record, place);
         place = record.next) {
        Shape shape = record_shape(&record);
        if (!shape.is_row)
            continue;
        score.number_bytes += shape.number_bytes;
        score.steady_rows += shape.width == width;
        width = shape.width;
        score.rows++;
    }
    record_close(&record);
    return score;
}

/* The lines to judge by: up to a good many of those that have digits in them. */
static size_t sampled_lines(const char *text)
{
    size_t line = 1;
    for (size_t with_digits = 0; *text && with_digits < SAMPLED_LINES; line++) {
        const char *end = strchrnul(text, '\n');
        with_digits += text + strcspn(text, "0123456789\n") < end;
        text = end + (*end == '\n');
    }
    return line;
}

/* Commas and spaces also occur within cells, so the other delimiters go first. */
static char choose_delimiter(const char *text)
{
    enum {
        SEMICOLON,
        TAB,
        BAR,
        COMMA,
        SPACE,
        CANDIDATES
    };
    static const char delimiters[CANDIDATES] = {';', '\t', '|', ',', ' '};
    Score scores[CANDIDATES];
    size_t last_line = sampled_lines(text), most_rows = 1;
    for (int i = 0; i < CANDIDATES; i++) {
        scores[i] = score_delimiter(delimiters[i], text, last_line);
        if (scores[i].rows > most_rows)
            most_rows = scores[i].rows;
    }
    for (int i = 0; i < COMMA; i++) {
        bool tabs_only_align = i == TAB && scores[SPACE].steady_rows > scores[TAB].steady_rows &&
                               scores[SPACE].rows >= scores[TAB].rows;
        if (2 * scores[i].rows > most_rows)
            return delimiters[tabs_only_align ? SPACE : i];
    }
    return delimiters[scores[COMMA].number_bytes >= scores[SPACE].number_bytes ? COMMA : SPACE];
}

static bool is_statistic(const char *label)
{
    static const char *const words[] = {"mean",   "average", "avg",      "median", "min",
                                        "max",    "std",     "sum",      "total",  "peak",
                                        "mittel", "result",  "statistic"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strncasecmp(label, words[i], strlen(words[i])) == 0)
            return true;
    return false;
}

/* What has passed since the last row. */
typedef struct {
    Preamble preamble;
    Place resume;
    size_t last_words; /* on its last line, if that has nothing else */
    bool has_blank, has_words, has_heading;
} Gap;

static bool names_a_quantity(const Record *record)
{
    for (size_t column = 0; column < record->count; column++) {
        const char *text = record_text(record, column);
        if (heading_role_of_words(text) != ROLE_UNKNOWN || heading_is_unit(text))
            return true;
    }
    return false;
}

static void gap_add(Gap *self, const Record *record, const Shape *shape)
{
    if (shape->words == 0 && !shape->is_comment) {
        self->has_blank = self->has_blank || shape->numbers + shape->missing == 0;
        return;
    }
    Preamble *preamble = &self->preamble;
    memmove(preamble->lines + 1, preamble->lines, (HEADER_CANDIDATES - 1) * sizeof(Place));
    preamble->lines[0] = record->start;
    preamble->count += preamble->count < HEADER_CANDIDATES;
    self->resume = record->next;
    self->has_words = true;
    self->last_words =
        shape->numbers + shape->missing == 0 && !shape->is_comment ? shape->words : 0;
    if (shape->numbers == 0 && is_statistic(record_text(record, 0)))
        self->has_heading = true;
    if (shape->words >= 2 && shape->numbers == 0 && !shape->is_comment)
        self->has_heading = self->has_heading || self->has_blank || names_a_quantity(record);
}

static bool is_same_line(Place a, Place b)
{
    size_t length = strcspn(a.text, "\n");
    return strncmp(a.text, b.text, length + 1) == 0;
}

/* The same but for its numbers, as "Page 2" is to "Page 1". */
static bool is_like_line(Place a, Place b)
{
    static const char numerals[] = "0123456789.:+- ";
    const char *left = a.text, *right = b.text;
    for (;; left++, right++) {
        left += strspn(left, numerals);
        right += strspn(right, numerals);
        if (*left != *right || *left == '\n' || *left == '\0')
            return strchr("\n", *left) && strchr("\n", *right);
    }
}

size_t preamble_find(const Preamble *self, Place line)
{
    for (size_t i = 0; i < self->count; i++)
        if (is_like_line(self->lines[i], line))
            return self->lines[i].line;
    return 0;
}

static bool names_a_specimen(Place place)
{
    char *line = text_copy_part(place.text, strcspn(place.text, "\n"));
    bool names = vocabulary_mentions(line, TOPIC_SPECIMEN);
    free(line);
    return names;
}

/* Some machines print the headings again on every page, or for every block of readings. */
static bool repeats_headings(const Preamble *again, const Preamble *first)
{
    if (first->count == 0 || again->count == 0 || !is_same_line(again->lines[0], first->lines[0]))
        return false;
    if (first->count < 2 || again->count < 2 || is_same_line(again->lines[1], first->lines[1]))
        return true;
    return is_like_line(again->lines[1], first->lines[1]) && !names_a_specimen(again->lines[1]);
}

static bool starts_block(const Block *current, const Gap *gap, const Shape *shape)
{
    if (!current)
        return true;
    bool differs = shape->starts_with_word != current->labelled;
    if (current->labelled && current->headed && !gap->has_words && !gap->has_blank)
        return false; /* only the first rows had labels */
    if (current->rows < SMALLEST_TABLE && (differs ? current->labelled : gap->has_words) &&
        (differs || current->preamble.count == 0 || shape->width != current->width))
        return true;
    if (gap->has_heading || (current->preamble.count == 0 && gap->last_words == shape->width))
        return !repeats_headings(&gap->preamble, &current->preamble);
    if (differs)
        return current->labelled || (current->rows < SMALLEST_TABLE && gap->has_blank);
    return gap->has_words && shape->width != current->width;
}

bool block_takes(const Block *self, const Record *record, const Shape *shape, bool adjacent)
{
    if (!shape->is_row || !shape->starts_with_word)
        return shape->is_row;
    bool has_label_column = !self->numbered && adjacent && shape->width == self->width;
    return (self->labelled || has_label_column) && !is_statistic(record_text(record, 0));
}

static void block_add_row(Block *self, const Record *record, const Shape *shape)
{
    size_t width = shape->width;
    if (self->labelled && !shape->starts_with_word && width != self->width)
        self->rows = self->width_votes = 0;
    if (self->rows == 0)
        self->first_line = record->start.line;
    self->labelled = self->labelled && shape->starts_with_word;
    self->numbered = self->numbered || shape->starts_with_number;
    self->rows++;
    self->last_line = record->start.line;
    self->end = record->next;
    /* Boyer and Moore's majority vote. */
    if (self->width_votes == 0)
        self->width = width;
    self->width_votes = width == self->width ? self->width_votes + 1 : self->width_votes - 1;
}

/* Whether its numbers are the names of channels: they are whole, and the next row, which may follow
 * a row of units, has numbers below its words. */
static bool heads_numbers(const Record *record, const Block *current)
{
    bool is_inside = current && current->end.line == record->start.line && current->rows > 1;
    for (size_t column = 0; !is_inside && column < record->count; column++) {
        const char *text = record_text(record, column);
        if (cell_parse(text).kind == CELL_NUMBER && !cell_is_digits(text))
            return false;
    }
    Record below;
    record_open(&below, record->delimiter);
    bool found = !is_inside && record_read(&below, record->next);
    if (found && !record_shape(&below).is_row)
        found = record_read(&below, below.next);
    size_t headed = 0;
    for (size_t column = 0; found && column < record->count; column++)
        headed += cell_parse(record_text(record, column)).kind == CELL_TEXT &&
                  cell_parse(record_text(&below, column)).kind == CELL_NUMBER;
    record_close(&below);
    return headed >= 2;
}

/* It stands above units, or above a row whose first number has not gone on from its own. */
static bool numbers_the_columns(const Record *record)
{
    if (!record_counts_off(record))
        return false;
    double first = cell_parse(record_text(record, 0)).value;
    Record below;
    record_open(&below, record->delimiter);
    bool found = record_read(&below, record->next) &&
                 (record_shape(&below).is_row
                      ? record->count >= 3 && cell_parse(record_text(&below, 0)).value <= first
                      : names_a_quantity(&below));
    record_close(&below);
    return found;
}

static bool find_blocks(Layout *self, Record *record, Place start, const Progress *progress,
                        Status *status)
{
    Block *block = NULL;
    Gap gap = {.resume = start};
    for (Place place = gap.resume; record_read(record, place); place = record->next) {
        if (!record_poll(record, progress, status))
            return false;
        Shape shape = record_shape(record);
        if (shape.is_row && shape.words >= 2 && heads_numbers(record, block)) {
            shape.words += shape.numbers;
            shape.numbers = 0;
            shape.is_row = false;
        }
        if (shape.is_row && gap.has_words && numbers_the_columns(record))
            shape = (Shape){.is_comment = true};
        if (shape.is_row && starts_block(block, &gap, &shape)) {
            if (self->block_count == LIMIT_DATA_TABLES)
                return status_reject(status, "it is over the data table limit of %d tables",
                                     LIMIT_DATA_TABLES);
            block = MEMORY_APPEND(self->blocks, self->block_count);
            *block = (Block){gap.preamble,
                             gap.resume,
                             record->next,
                             .first_line = place.line,
                             .last_line = place.line,
                             .labelled = shape.starts_with_word,
                             .headed = gap.last_words >= 2};
        }
        if (!block || !block_takes(block, record, &shape, !gap.has_blank && !gap.has_words)) {
            gap_add(&gap, record, &shape);
            continue;
        }
        block_add_row(block, record, &shape);
        if (block->rows > LIMIT_DATA_ROWS)
            return status_reject(status, "it is over the data row limit of %d rows",
                                 LIMIT_DATA_ROWS);
        gap = (Gap){.resume = record->next};
    }
    return block || status_reject(status, "no table found: no line has two numbers separated by "
                                          "commas, semicolons, tabs or spaces");
}

static bool check_lines(const char *text, Status *status)
{
    for (size_t line = 1; *text; line++) {
        const char *end = strchrnul(text, '\n');
        if (end - text > LIMIT_LINE_BYTES)
            return status_reject(status, "line %zu is over the line length limit of %d bytes", line,
                                 LIMIT_LINE_BYTES);
        if (line > 2 * (size_t)LIMIT_DATA_ROWS)
            return status_reject(status, "it is over the data row limit of %d rows",
                                 LIMIT_DATA_ROWS);
        text = end + (*end == '\n');
    }
    return true;
}

bool layout_find(Layout *self, Place start, char delimiter, const Progress *progress,
                 Status *status)
{
    *self = (Layout){0};
    if (!check_lines(start.text, status))
        return false;
    self->delimiter = delimiter;
    if (!delimiter)
        self->delimiter = choose_delimiter(start.text);
    Record record;
    record_open(&record, self->delimiter);
    bool found = find_blocks(self, &record, start, progress, status);
    record_close(&record);
    return found;
}

void layout_free(Layout *self)
{
    free(self->blocks);
    *self = (Layout){0};
}

const char *layout_delimiter_name(const Layout *self)
{
    switch (self->delimiter) {
    case ',':
        return "commas";
    case ';':
        return "semicolons";
    case '\t':
        return "tabs";
    case '|':
        return "bars";
    default:
        return "spaces";
    }
}
