/* A drawing as a scatter chart without axes, so that the workbook has it without gnuplot. A chart
 * cannot fill an area, so those are left out. */
#ifndef CDT_REPORT_XLSX_DRAWING_CHART_H
#define CDT_REPORT_XLSX_DRAWING_CHART_H

#include "report/drawing.h"
#include "report/xlsx/chart.h"

/* Writes the drawing's points on `points`, which it hides, and puts the chart in the slot. */
void drawing_chart_insert(const Drawing *drawing, const ChartSlot *slot, Sheet *points);

#endif
