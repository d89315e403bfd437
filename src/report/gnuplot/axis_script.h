/* The items of a template's list `axes`: label, range, ticks and their format. */
#ifndef CDT_REPORT_GNUPLOT_AXIS_SCRIPT_H
#define CDT_REPORT_GNUPLOT_AXIS_SCRIPT_H

#include "report/gnuplot/template.h"
#include "report/map_grid.h"
#include "report/scale.h"

/* `name` is "x", "y" or "cb". */
void axis_script_add(Values *values, const char *name, const Axis *axis, const Scale *scale);

/* Of a map, whose axes count its cells. */
void axis_script_add_side(Values *values, const char *name, const Axis *axis, const MapSide *side);

/* A label, broken into lines of so many ems. `text` may be NULL. */
void values_set_wrapped(Values *values, const char *name, const char *text, double width,
                        size_t line_limit);

#endif
