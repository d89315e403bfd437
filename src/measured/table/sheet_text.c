/* One sheet's cells as text, so that a workbook is read like any other table. */
#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "input/units.h"
#include "measured/table/spreadsheet.h"

typedef enum {
    STORED_NUMBER,
    STORED_SHARED,
    STORED_TRUTH,
    STORED_TEXT, /* inline, a formula's, an error's name or a date */
} Stored;

typedef struct {
    SheetText *sheet;
    const Spreadsheet *workbook;
    SheetWish wish;
    Status *status;
    size_t line, filled_rows;
    size_t tabs, next_column, first_column;
    bool row_is_filled, row_has_number;
    int *percent_lead; /* of each column's percentages over its other numbers */
    bool has_enough;

    /* The open cell */
    size_t column, style;
    Stored stored;
    bool has_formula, in_value, in_phonetics;
    TextBuffer value;
} Sheet;

static bool is(const char *text, const char *other)
{
    return *text == *other && strcmp(text, other) == 0;
}

static bool reject_damage(const Sheet *self)
{
    return status_reject(self->status, "the workbook is damaged at row %zu", self->line);
}

static void repeat(TextBuffer *text, char character, size_t times)
{
    while (times-- > 0)
        text_append_bytes(text, &character, 1);
}

static bool open_row(Sheet *self, const char *number)
{
    size_t line = *number ? strtoul(number, NULL, 10) : self->line + 1;
    if (line <= self->line || line > LIMIT_DATA_ROWS)
        return reject_damage(self);
    repeat(&self->sheet->text, '\n', line - (self->line ? self->line : 1));
    self->line = line;
    self->tabs = self->next_column = 0;
    self->row_is_filled = self->row_has_number = false;
    return true;
}

static void close_row(Sheet *self)
{
    self->filled_rows += self->row_is_filled;
    self->has_enough = self->wish.row_count && self->filled_rows == self->wish.row_count;
    if (self->row_is_filled && !self->row_has_number && self->line >= self->wish.thrift_line)
        self->wish.thrift_line = 0; /* another table may follow, in other columns */
}

static bool open_cell(Sheet *self, const char **attributes)
{
    size_t number = 0;
    for (const char *at = xml_attribute(attributes, "r");
         *at >= 'A' && *at <= 'Z' && number <= SHEET_COLUMNS; at++)
        number = 26 * number + (size_t)(*at - 'A' + 1);
    self->column = number ? number - 1 : self->next_column;
    if (self->line == 0 || self->column < self->next_column || self->column >= SHEET_COLUMNS)
        return reject_damage(self);
    self->next_column = self->column + 1;
    const char *type = xml_attribute(attributes, "t");
    self->stored = !*type || is(type, "n") ? STORED_NUMBER
                   : is(type, "s")         ? STORED_SHARED
                   : is(type, "b")         ? STORED_TRUTH
                                           : STORED_TEXT;
    self->style = strtoul(xml_attribute(attributes, "s"), NULL, 10);
    self->has_formula = false;
    self->value.length = 0;
    text_append_bytes(&self->value, "", 0);
    return true;
}

static bool is_wanted(const Sheet *self)
{
    const SheetWish *wish = &self->wish;
    return !wish->thrift_line || self->line < wish->thrift_line ||
           self->column == wish->columns[0] || self->column == wish->columns[1];
}

/* A further zero keeps 1.234 from being taken for a thousand, whatever the cells of text hold. */
static void append_number(Sheet *self, const char *number)
{
    const Spreadsheet *workbook = self->workbook;
    bool percent = self->style < workbook->style_count && workbook->percent_styles[self->style];
    self->percent_lead[self->column] += percent ? 1 : -1;
    self->row_has_number = true;
    if (!is_wanted(self))
        number = "0";
    size_t plain = strspn(number, "+-0123456789."), sign = strspn(number, "+-");
    bool pads = units_may_group_thousands(number + sign, '.');
    text_append_bytes(&self->sheet->text, number, plain);
    repeat(&self->sheet->text, '0', pads);
    text_append_bytes(&self->sheet->text, number + plain,
                      strspn(number + plain, "+-0123456789EeINFa"));
}

/* On one line, and in quotes if it has any. */
static void append_words(Sheet *self, const char *words)
{
    TextBuffer *text = &self->sheet->text;
    bool quoted = self->sheet->has_columns && strchr(words, '"');
    repeat(text, '"', quoted);
    for (const char *at = words; *at; at++) {
        bool is_return = strncmp(at, "_x000D_", 7) == 0; /* as Excel stores one */
        at += is_return ? 6 : 0;
        text_append_bytes(text, is_return || strchr("\t\r\n", *at) ? " " : at, 1);
        repeat(text, '"', quoted && *at == '"');
    }
    repeat(text, '"', quoted);
}

static bool close_cell(Sheet *self)
{
    const Spreadsheet *workbook = self->workbook;
    const char *value = self->value.data ? text_trim(self->value.data) : "";
    bool uncomputed = !*value && self->has_formula && self->stored == STORED_NUMBER;
    if (!*value && !uncomputed)
        return true;
    if (self->stored == STORED_SHARED) {
        size_t index = strtoul(value, NULL, 10);
        if (index >= workbook->string_count)
            return reject_damage(self);
        value = workbook->strings.data + workbook->string_starts[index];
    }
    if (self->filled_rows == 0 && !self->row_is_filled)
        self->first_column = self->column;
    self->sheet->has_columns |= self->column != self->first_column;
    self->sheet->uncomputed_count += uncomputed;
    self->row_is_filled = true;
    repeat(&self->sheet->text, '\t', self->column - self->tabs);
    self->tabs = self->column;
    if (self->stored == STORED_TRUTH)
        append_words(self, is(value, "0") ? "FALSE" : "TRUE");
    else if (self->stored != STORED_NUMBER || uncomputed)
        append_words(self, uncomputed ? "#N/A" : value);
    else
        append_number(self, value);
    return self->sheet->text.length <= LIMIT_DATA_FILE_BYTES ||
           status_reject(self->status, "the sheet is over the data file size limit of %d bytes",
                         LIMIT_DATA_FILE_BYTES);
}

static bool on_open(void *context, const char *name, const char **attributes)
{
    Sheet *self = context;
    self->in_phonetics = self->in_phonetics || is(name, "rPh");
    self->in_value = is(name, "v") || (is(name, "t") && !self->in_phonetics);
    self->has_formula = self->has_formula || is(name, "f");
    if (is(name, "c"))
        return open_cell(self, attributes);
    return !is(name, "row") || open_row(self, xml_attribute(attributes, "r"));
}

static bool on_close(void *context, const char *name)
{
    Sheet *self = context;
    self->in_value = false;
    self->in_phonetics = self->in_phonetics && !is(name, "rPh");
    if (is(name, "row"))
        close_row(self);
    if (is(name, "c") && self->column < self->tabs)
        return reject_damage(self);
    return !is(name, "c") || close_cell(self);
}

static bool on_text(void *context, const char *text, size_t length)
{
    Sheet *self = context;
    if (self->in_value)
        text_append_bytes(&self->value, text, length);
    return self->value.length <= LIMIT_LINE_BYTES || reject_damage(self);
}

bool sheet_text_read(SheetText *self, Spreadsheet *workbook, size_t sheet, SheetWish wish,
                     Status *status)
{
    *self = (SheetText){.shows_percent = memory_alloc(SHEET_COLUMNS, sizeof(bool))};
    Sheet reader = {self, workbook, wish, status,
                    .percent_lead = memory_alloc(SHEET_COLUMNS, sizeof(int))};
    XmlHandlers handlers = {on_open, on_close, on_text, &reader, &reader.has_enough};
    const char *part = workbook->sheets[sheet].part;
    bool read =
        !part || (package_find(workbook->package, part)
                      ? package_read(workbook->package, &handlers, workbook->progress, status)
                      : status_reject(status, "the workbook is damaged: a sheet is missing"));
    text_append_bytes(&self->text, "\n", 1);
    self->is_whole = !reader.has_enough;
    for (size_t column = 0; column < SHEET_COLUMNS; column++)
        self->shows_percent[column] = reader.percent_lead[column] > 0;
    free(reader.percent_lead);
    free(reader.value.data);
    return read;
}

void sheet_text_free(SheetText *self)
{
    free(self->text.data);
    free(self->shows_percent);
    *self = (SheetText){0};
}
