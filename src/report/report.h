/* The report description: tables, figures over their columns, and findings. Every study makes
 * one, and every writer draws from one, the terminal included. The report owns all that hangs
 * from it, and pointers to its parts last as long as it does. Text passed to these functions is
 * copied and made printable; text assigned to a field must be a literal or from report_text(). */
#ifndef CDT_REPORT_REPORT_H
#define CDT_REPORT_REPORT_H

#include <stdbool.h>
#include <stddef.h>

#include "base/status.h"

typedef struct Drawing Drawing; /* report/drawing.h */
typedef struct Report Report;
typedef struct Table Table;

typedef enum {
    FORMAT_AUTO, /* about five significant digits, in a notation that suits the values */
    FORMAT_SCIENTIFIC,
    FORMAT_INTEGER,
    FORMAT_PERCENT, /* the numbers are fractions */
} NumberFormat;

/* A cell shows its text if it has one, else its number. NaN is an empty cell. */
typedef struct {
    Table *table;
    size_t index;
    const char *name;    /* in CSV: "stress_mpa_full" */
    const char *heading; /* for people: "Mean stress, full" */
    const char *unit;    /* "MPa"; may be empty */
    NumberFormat format;
    double *numbers;
    const char **texts;    /* NULL until column_set_text() */
    const char **formulas; /* NULL until column_set_formula() */
} Column;

typedef enum {
    TABLE_DATA,       /* many rows, alone on its sheet, with frozen headings */
    TABLE_LISTING,    /* few rows of mixed cells; those on one sheet are stacked */
    TABLE_SUMMARY,    /* a listing on the Summary, the PDF's first page and the results screen */
    TABLE_CALCULATOR, /* a listing of live formulas, whose plain numbers are there to be edited */
} TableKind;

struct Table {
    Report *report;
    TableKind kind;
    const char *name;  /* data/NAME.csv; never the user's text */
    const char *sheet; /* a fixed name */
    const char *title;
    const char *note; /* how to read it; may be NULL */
    size_t row_count;
    Column **columns;
    size_t column_count;
    size_t key_columns;  /* the first so many name a row, and stay in view; 0 means one */
    size_t side_columns; /* a summary's last so many are only in the workbook and the CSV */
    bool *landmarks;     /* rows that thinning must keep; NULL until table_keep_row() */
};

typedef enum {
    DRAW_LINE,
    DRAW_POINTS,
    DRAW_LINE_AND_POINTS,
    DRAW_BAND_EDGE, /* two in a row, without labels; a writer that can fills between them */
} DrawStyle;

typedef struct {
    int colour; /* or COLOUR_NEUTRAL */
    int dash;   /* 0 is solid; it also picks the points' shape */
} Pen;

/* The first colours and dashes are the theories'. An ordered ramp of shades follows them. */
enum {
    COLOUR_FAINT = -2, /* of points that do not count */
    COLOUR_NEUTRAL = -1,
    THEORY_PEN_COUNT = 6,
    COLOUR_FIRST_SHADE = THEORY_PEN_COUNT,
    COLOUR_SHADE_COUNT = 8,
};

typedef struct {
    const char *label;   /* NULL keeps it out of the key */
    const Column *x, *y; /* of one table */
    size_t first_row, row_count;
    Pen pen;
    DrawStyle style;
} Series;

/* The words that 1, 2, … stand for on an axis, for a writer that can put words at ticks. */
typedef struct {
    const char *label; /* in place of the axis's, which has to spell them out */
    const char **names;
    size_t count;
} TickNames;

typedef struct {
    const char *label; /* with its unit: "Mean stress σ (MPa)" */
    bool logarithmic;
    double min, max; /* NaN follows the data */
    TickNames ticks; /* or {0} */
} Axis;

/* A labelled point, such as the A of a hysteresis loop. */
typedef struct {
    const char *label;
    const Column *x, *y;
    size_t row;
} Mark;

/* Values over a full grid, in rows where x runs fastest. */
typedef struct {
    const Column *x, *y, *z;
    size_t x_count, y_count;
    Axis z_axis;
} Map;

typedef struct {
    Report *report;
    const char *name;  /* figures/NAME.gp; never the user's text */
    const char *sheet; /* a sheet of listings to put its chart under; NULL for the Figures sheet */
    const char *title;
    const char *caption; /* what it shows, for a reader who has not seen the paper */
    Axis x, y;
    Series **series;
    size_t series_count;
    Mark **marks;
    size_t mark_count;
    Map *map; /* in place of series; or NULL */
} Figure;

typedef enum {
    FINDING_RESULT,
    FINDING_CAUTION,
} FindingKind;

typedef struct {
    FindingKind kind;
    const char *text;
} Finding;

/* A further file of the report folder. */
typedef struct {
    const char *name;        /* "case.ini", "data/measured-1.csv"; never the user's text */
    const char *text;        /* its content, which the workbook's Case sheet shows too; or NULL */
    const char *source_path; /* else the file to copy */
} Attachment;

struct Report {
    const char *title, *author, *notes; /* the last two may be NULL */
    const char *problem;                /* what was computed, in two sentences */
    const char *command_line;           /* set by whoever publishes it */
    const Figure *main_figure;          /* on the Summary */
    Drawing *drawing;                   /* beside it; or NULL. The report frees it. */
    Table **tables;                     /* sheets follow the order of their first tables */
    size_t table_count;
    Figure **figures;
    size_t figure_count;
    Finding *findings;
    size_t finding_count;
    Attachment *attachments;
    size_t attachment_count;
    void **owned;
    size_t owned_count;
};

Report *report_new(const char *title);
void report_free(Report *self); /* NULL is allowed */
const char *report_text(Report *self, const char *format, ...) PRINTF_LIKE(2);
void report_add_finding(Report *self, FindingKind kind, const char *format, ...) PRINTF_LIKE(3);
void report_attach_text(Report *self, const char *name, const char *text);
void report_attach_copy(Report *self, const char *name, const char *source_path);

Table *report_add_table(Report *self, TableKind kind, const char *name, const char *sheet,
                        const char *title, size_t row_count);
Table *report_find_table(const Report *self, const char *name); /* or NULL */
void table_keep_row(Table *self, size_t row);
size_t table_page_columns(const Table *self); /* how many are not side columns */

/* Its cells start empty. */
Column *table_add_column(Table *self, const char *name, const char *heading, const char *unit);
Column *table_find_column(const Table *self, const char *name); /* or NULL */
void column_set_text(Column *self, size_t row, const char *format, ...) PRINTF_LIKE(3);

/* In `formula`, which has no leading "=", {3} stands for row 3 of this column, from 0. */
void column_set_formula(Column *self, size_t row, const char *formula, double result);

Figure *report_add_figure(Report *self, const char *name, const char *title, const char *x_label,
                          const char *y_label);
Figure *report_find_figure(const Report *self, const char *name); /* or NULL */

/* A line through all rows; change the returned series for anything else. */
Series *figure_add_series(Figure *self, const char *label, const Column *x, const Column *y,
                          Pen pen);
void figure_add_mark(Figure *self, const char *label, const Column *x, const Column *y, size_t row);
/* Makes it an axis of `count` choices, at 1, 2, … */
void axis_name_ticks(Axis *self, Report *report, const char *const *names, size_t count);

Map *figure_set_map(Figure *self, const Column *x, const Column *y, const Column *z, size_t x_count,
                    const char *z_label);

#endif
