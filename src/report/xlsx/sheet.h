/* Writing cells and paragraphs on a worksheet, from the top down. Every write is checked: the
 * first error stays in the Book. */
#ifndef CDT_REPORT_XLSX_SHEET_H
#define CDT_REPORT_XLSX_SHEET_H

#include <stdbool.h>
#include <xlsxwriter.h>

#include "base/number.h"

typedef enum {
    LOOK_TITLE,
    LOOK_HEADING,
    LOOK_BODY,
    LOOK_NOTE,
    LOOK_FINDING,
    LOOK_CAUTION,
    LOOK_CODE,
    LOOK_HEADER,
    LOOK_CELL,
    LOOK_DATA,
    LOOK_INPUT,
} Look;

typedef struct {
    Look look;
    bool right;
    NumberText code; /* the number format; may be empty */
} Style;

typedef struct {
    Style style;
    lxw_format *format;
} KnownStyle;

typedef struct {
    lxw_workbook *xlsx;
    lxw_error error;
    size_t value_count; /* cells written with a value, which the file must hold as many of */
    KnownStyle *styles;
    size_t style_count;
} Book;

void book_check(Book *self, lxw_error outcome);
lxw_format *book_format(Book *self, Style style);

/* Widths are in digits of the default font, as a spreadsheet counts them. */
typedef struct {
    Book *book;
    lxw_worksheet *xlsx;
    const char *name;
    lxw_row_t row;   /* the next one to write */
    double height;   /* of the rows before it, in points */
    double page_top; /* the height at the last page break */
    lxw_row_t *breaks;
    size_t break_count;
    double *widths;
    size_t column_count;
    double width;
    size_t prose_columns; /* that a paragraph spans */
    double prose_width;
    bool stays_upright; /* in print, however wide */
} Sheet;

enum {
    SHEET_ROW_PIXELS = 20,
    SHEET_ROW_POINTS = 15,
    SHEET_DIGIT_PIXELS = 7,
    SHEET_PADDING = 3, /* of a column's width, beside its text */
    SHEET_PROSE_WIDTH = 112,
};

/* `name` must outlive the sheet. Returns false for a name that a workbook cannot have. */
bool sheet_open(Sheet *self, Book *book, const char *name);
void sheet_free(Sheet *self);
void sheet_add_column(Sheet *self, double width);

/* Clips the text to so many ems, and keeps a spreadsheet from reading _x001B_ in it as that
 * control code. The caller frees it. */
char *sheet_escape(const char *whole, double width);

/* These write on the current row. NaN and infinity leave the cell empty. */
void sheet_write_text(Sheet *self, size_t column, const char *text, lxw_format *format);
void sheet_write_number(Sheet *self, size_t column, double value, lxw_format *format);
void sheet_write_formula(Sheet *self, size_t column, const char *formula, double result,
                         lxw_format *format);

/* The height in points that the text needs in that column. */
double sheet_text_height(const Sheet *self, size_t column, Look look, const char *text);

/* Moves on to the next row. A height of 0 keeps the default. */
void sheet_end_row(Sheet *self, double height);

void sheet_write_paragraph(Sheet *self, Look look, const char *text);

/* Whether its columns are better printed in landscape. */
bool sheet_is_wide(const Sheet *self);

/* Breaks the page before `row`, which began at `height`, if the rows since would not fit on it. */
void sheet_keep_together(Sheet *self, lxw_row_t row, double height);

/* On A4, scaled to so many pages; 0 takes as many as it needs. */
void sheet_set_up_printing(Sheet *self, bool landscape, int pages_wide, int pages_high);

#endif
