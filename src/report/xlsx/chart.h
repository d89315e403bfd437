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
    double left, top;     /* likewise, from the row's start */
} ChartSlot;

/* Keeps the room at the sheet's current row, and writes the caption below it. */
ChartSlot chart_reserve(Sheet *sheet, const Figure *figure, int rows);

/* The same for a drawing and, to its right, a figure or NULL. */
void chart_reserve_pair(Sheet *sheet, const Drawing *drawing, const Figure *figure,
                        ChartSlot *of_drawing, ChartSlot *of_figure);

/* `placements` has one for each of the report's tables. */
void chart_insert(Book *book, const ChartSlot *slot, const Placement *placements);

/* What a drawing's chart shares with a figure's. The first gives NULL after a failure. */
lxw_chart *chart_new_scatter(Book *book);
void chart_label_series(Book *book, lxw_chart_series *series, const char *text, uint8_t position,
                        lxw_chart_font *font /* or NULL */);
void chart_place(Book *book, const ChartSlot *slot, lxw_chart *xlsx, const char *title);

#endif
