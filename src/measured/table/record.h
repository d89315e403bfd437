/* Splitting a data file's text into records and cells, with libcsv. */
#ifndef CDT_MEASURED_TABLE_RECORD_H
#define CDT_MEASURED_TABLE_RECORD_H

#include <csv.h>

#include "base/progress.h"
#include "base/text.h"
#include "measured/table/cell.h"

/* A place in the text, which is UTF-8 with LF line ends. */
typedef struct {
    const char *text;
    size_t line; /* from 1 */
} Place;

/* A record is one line, or a few if a quoted cell has line breaks in it. */
typedef struct {
    char delimiter; /* ' ' stands for any run of spaces and tabs */
    Place start, next;
    size_t count;
    size_t *offsets; /* of each cell in `cells` */
    size_t capacity;
    TextBuffer cells;
    bool complete;
    struct csv_parser parser;
} Record;

void record_open(Record *self, char delimiter);
void record_close(Record *self);

/* Reads the record at `place`; the one after it is at `self->next`. False at the text's end. */
bool record_read(Record *self, Place place);

/* Asks whether to go on, once in many lines. False means cancelled. */
bool record_poll(const Record *self, const Progress *progress, Status *status);

/* Unquoted and trimmed. A cell past the record's end is empty. */
const char *record_text(const Record *self, size_t column);

/* What a record is made of. */
typedef struct {
    size_t numbers, missing, words;
    size_t number_bytes;
    size_t width; /* up to its last number or missing value */
    bool starts_with_word, starts_with_number;
    bool is_comment;
    bool is_row; /* it has the two numbers that a point needs */
} Shape;

Shape record_shape(const Record *self);

/* Whether it is whole numbers that rise by one, as in "1,2,3". */
bool record_counts_off(const Record *self);

/* The length of the mark that makes this line a comment, or 0. */
size_t record_comment_mark(const char *line);

#endif
