/* Tables and maps on a worksheet. */
#ifndef CDT_REPORT_XLSX_SHEET_TABLE_H
#define CDT_REPORT_XLSX_SHEET_TABLE_H

#include "report/thin.h"
#include "report/xlsx/sheet.h"

/* Past this a table is thinned, as is a curve past THIN_CURVE_ROWS. */
enum {
    SHEET_TABLE_CELLS = 1000000
};

/* Where a table's cells went, for the charts that refer to them. It starts in column A. */
typedef struct {
    const Table *table;
    const char *sheet;
    lxw_row_t first_row;
    Selection selection;
} Placement;

/* Gives the sheet columns that suit all these tables, which share them. The columns are made to
 * fill `least_width`, and text wraps if they would pass `most_width`. */
void sheet_add_columns_for(Sheet *self, const Table *const *tables, size_t count,
                           double least_width, double most_width);

/* After those: the further columns that this table has beside the page. */
void sheet_add_side_columns(Sheet *self, const Table *table);

/* With its title in that look, and its note. The caller frees the selection's rows. */
Placement sheet_write_table(Sheet *self, const Table *table, Look title_look);

/* A colour-scaled grid with its title and caption. It adds the columns that it needs. */
void sheet_write_map(Sheet *self, const Figure *figure);

#endif
