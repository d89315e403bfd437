/* Finding a data file's delimiter, and the tables of numbers among its other lines. */
#ifndef CDT_MEASURED_TABLE_LAYOUT_H
#define CDT_MEASURED_TABLE_LAYOUT_H

#include "base/status.h"
#include "measured/table/record.h"

enum {
    HEADER_CANDIDATES = 16,
    LIMIT_DATA_TABLES = 1000,
};

/* The latest lines of text, among which a table's headings must be. */
typedef struct {
    Place lines[HEADER_CANDIDATES]; /* the nearest first */
    size_t count;
} Preamble;

typedef struct {
    Preamble preamble;
    Place start, end; /* just after the preamble, and just after the last row */
    size_t first_line, last_line;
    size_t rows;
    size_t width;       /* of most rows */
    size_t width_votes; /* the lead of that width over all others */
    bool labelled;      /* its rows start with a word or a time of day */
    bool numbered;      /* some start with a number */
    bool headed;        /* the line above it has words alone */
} Block;

typedef struct {
    char delimiter;
    Block *blocks; /* at least one */
    size_t block_count;
} Layout;

/* Without a `delimiter` it finds one. Call layout_free() whatever the outcome. */
bool layout_find(Layout *self, Place start, char delimiter, const Progress *progress,
                 Status *status);
void layout_free(Layout *self);

const char *layout_delimiter_name(const Layout *self); /* "commas" */

/* Whether a record of this shape is one of the block's rows, and not, say, "Mean,0.01,12".
 * `adjacent` says that it follows one of them at once. */
bool block_takes(const Block *self, const Record *record, const Shape *shape, bool adjacent);

/* The number of the preamble's line that this one repeats, but perhaps for its numbers; or 0. */
size_t preamble_find(const Preamble *self, Place line);

#endif
