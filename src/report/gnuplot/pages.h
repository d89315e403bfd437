/* The A4 pages of report.pdf. gnuplot only puts text where it is told to, so lines are broken
 * and tables laid out here. */
#ifndef CDT_REPORT_GNUPLOT_PAGES_H
#define CDT_REPORT_GNUPLOT_PAGES_H

#include "report/gnuplot/template.h"
#include "report/report.h"

/* Adds the list "pages". */
void pages_describe(const Report *report, Values *values);

#endif
