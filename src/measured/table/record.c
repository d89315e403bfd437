#include "measured/table/record.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum {
    MAX_LINES_PER_RECORD = 4, /* a quote that is not closed within these was a stray one */
    LINES_PER_POLL = 4096,
};

static void *resize_buffer(void *block, size_t size)
{
    return memory_resize(block, size, 1);
}

void record_open(Record *self, char delimiter)
{
    *self = (Record){.delimiter = delimiter};
    csv_init(&self->parser, CSV_REPALL_NL);
    csv_set_delim(&self->parser, (unsigned char)delimiter);
    csv_set_realloc_func(&self->parser, resize_buffer);
    csv_set_blk_size(&self->parser, 4096);
}

void record_close(Record *self)
{
    csv_free(&self->parser);
    free(self->offsets);
    free(self->cells.data);
}

static void add_cell(void *bytes, size_t length, void *context)
{
    Record *self = context;
    if (length == 0 && self->delimiter == ' ')
        return;
    if (self->count == self->capacity) {
        self->capacity = 2 * self->capacity + 8;
        self->offsets = memory_resize(self->offsets, self->capacity, sizeof *self->offsets);
    }
    self->offsets[self->count++] = self->cells.length;
    text_append_bytes(&self->cells, length ? bytes : "", length);
    self->cells.length++; /* the terminator stays */
}

static void end_record(int terminator, void *context)
{
    (void)terminator;
    ((Record *)context)->complete = true;
}

static void feed(Record *self, const char *bytes, size_t length)
{
    csv_parse(&self->parser, bytes, length, add_cell, end_record, self);
}

static void feed_line(Record *self)
{
    const char *text = self->next.text, *end = strchrnul(text, '\n');
    while (self->delimiter == ' ') {
        const char *tab = memchr(text, '\t', (size_t)(end - text));
        if (!tab)
            break;
        feed(self, text, (size_t)(tab - text));
        feed(self, " ", 1);
        text = tab + 1;
    }
    feed(self, text, (size_t)(end - text));
    feed(self, "\n", 1);
    self->next = (Place){end + (*end == '\n'), self->next.line + 1};
}

static bool parse(Record *self, int max_lines)
{
    self->next = self->start;
    self->count = self->cells.length = 0;
    self->complete = false;
    for (int i = 0; i < max_lines && !self->complete && *self->next.text; i++)
        feed_line(self);
    if (self->complete)
        return true;
    csv_fini(&self->parser, add_cell, end_record, self);
    return false;
}

/* Two stray quotes, such as ditto marks, must not hide the rows between them in one cell. */
static bool swallowed_a_row(const Record *self)
{
    const char *line = self->start.text;
    if (self->next.line == self->start.line + 1)
        return false;
    line = strchr(line, '\n') + 1;
    line += strspn(line, " \t+-.");
    return *line >= '0' && *line <= '9';
}

bool record_read(Record *self, Place place)
{
    if (*place.text == '\0')
        return false;
    self->start = place;
    if (!parse(self, MAX_LINES_PER_RECORD) || swallowed_a_row(self))
        parse(self, 1);
    return true;
}

bool record_poll(const Record *self, const Progress *progress, Status *status)
{
    return self->start.line % LINES_PER_POLL != 0 || progress_poll(progress, status);
}

const char *record_text(const Record *self, size_t column)
{
    return column < self->count ? self->cells.data + self->offsets[column] : "";
}

size_t record_comment_mark(const char *line)
{
    size_t indent = strspn(line, " ");
    size_t mark = strncmp(line + indent, "//", 2) == 0 ? 2 : strspn(line + indent, "#%!");
    return mark ? indent + mark : 0;
}

Shape record_shape(const Record *self)
{
    Shape shape = {0};
    for (size_t column = 0; column < self->count; column++) {
        const char *text = record_text(self, column);
        CellKind kind = cell_parse(text).kind;
        if (column > 0 && self->delimiter == ' ' && strcmp(text, "#") == 0)
            break;
        shape.numbers += kind == CELL_NUMBER;
        shape.missing += kind == CELL_MISSING;
        shape.words += kind == CELL_TEXT;
        if (kind == CELL_NUMBER)
            shape.number_bytes += strlen(text);
        if (kind == CELL_NUMBER || kind == CELL_MISSING)
            shape.width = column + 1;
        if (column == 0) {
            bool is_error_value = kind == CELL_MISSING && strlen(text) > strspn(text, "#");
            shape.starts_with_word = kind == CELL_TEXT;
            shape.starts_with_number = kind == CELL_NUMBER;
            shape.is_comment = !is_error_value && record_comment_mark(self->start.text);
        }
    }
    shape.is_row = shape.numbers >= 2 && !shape.is_comment;
    return shape;
}

bool record_counts_off(const Record *self)
{
    double first = cell_parse(record_text(self, 0)).value;
    for (size_t column = 0; column < self->count; column++) {
        const char *text = record_text(self, column);
        if (!cell_is_digits(text) || cell_parse(text).value != first + (double)column)
            return false;
    }
    return self->count > 1 && first >= 1;
}
