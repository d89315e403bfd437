/* An .xlsx workbook's sheets, each as tab-separated text with a line for each row. */
#ifndef CDT_MEASURED_TABLE_SPREADSHEET_H
#define CDT_MEASURED_TABLE_SPREADSHEET_H

#include "base/package.h"
#include "base/text.h"

enum {
    SHEET_COLUMNS = 16384, /* the format's own limit */
};

typedef struct {
    char *name;
    char *id;   /* of its relation */
    char *part; /* NULL if it has no cells, as a chart's sheet */
    bool is_hidden;
} SheetEntry;

typedef struct {
    Package *package;
    const Progress *progress;
    SheetEntry *sheets;
    size_t sheet_count;
    TextBuffer strings; /* the shared ones, each with its terminator */
    uint32_t *string_starts;
    size_t string_count;
    bool *percent_styles; /* whether each cell style shows its number as a percentage */
    size_t style_count;
} Spreadsheet;

/* Call spreadsheet_close() whatever the outcome. */
bool spreadsheet_open(Spreadsheet *self, FILE *stream, const Progress *progress, Status *status);
void spreadsheet_close(Spreadsheet *self);

/* How much of a sheet is wanted. {0} is all of it. */
typedef struct {
    size_t row_count; /* of rows that are not empty; 0 for all */
    /* To save memory, other columns' values become 0 from this line until the next row of words. */
    size_t thrift_line, columns[2];
} SheetWish;

typedef struct {
    TextBuffer text;
    bool is_whole;
    bool has_columns;        /* more than one */
    bool *shows_percent;     /* for each of the SHEET_COLUMNS: whether most of its numbers do */
    size_t uncomputed_count; /* formulas that were saved without their results */
} SheetText;

/* The values as stored, not as displayed. Call sheet_text_free() whatever the outcome. */
bool sheet_text_read(SheetText *self, Spreadsheet *workbook, size_t sheet, SheetWish wish,
                     Status *status);
void sheet_text_free(SheetText *self);

#endif
