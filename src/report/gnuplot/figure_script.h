/* What one figure's script is made from: the values for its template, and its data file. */
#ifndef CDT_REPORT_GNUPLOT_FIGURE_SCRIPT_H
#define CDT_REPORT_GNUPLOT_FIGURE_SCRIPT_H

#include "report/gnuplot/template.h"
#include "report/report.h"

/* Adds to both. */
void figure_script_describe(const Figure *figure, Values *values, TextBuffer *data);

/* The picture's height as a fraction of its width. It grows with the key. `share` is how much of
 * the usual width it has, with type of the usual size. */
double figure_script_aspect(const Figure *figure, double share);

#endif
