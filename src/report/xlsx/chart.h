/* A figure as a native scatter chart over the workbook's cells. */
#ifndef CDT_REPORT_XLSX_CHART_H
#define CDT_REPORT_XLSX_CHART_H

#include "report/xlsx/sheet_table.h"

/* Room kept for a chart, which is made once all tables have their places. */
typedef struct {
    const Figure *figure;
    lxw_worksheet *sheet;
    lxw_row_t row;
    double width, height; /* in pixels */
} ChartSlot;

/* Keeps the room at the sheet's current row, and writes the caption below it. */
ChartSlot chart_reserve(Sheet *sheet, const Figure *figure, int rows);

/* `placements` has one for each of the report's tables. */
void chart_insert(Book *book, const ChartSlot *slot, const Placement *placements);

#endif
