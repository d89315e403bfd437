/* What a drawing's script is made from: the values for its template, and its data file. */
#ifndef CDT_REPORT_GNUPLOT_DRAWING_SCRIPT_H
#define CDT_REPORT_GNUPLOT_DRAWING_SCRIPT_H

#include "report/drawing.h"
#include "report/gnuplot/template.h"

/* In points, on the PDF's first page. */
#define DRAWING_PAGE_WIDTH 185.0

/* Adds to both. */
void drawing_script_describe(const Drawing *drawing, Values *values, TextBuffer *data);

#endif
