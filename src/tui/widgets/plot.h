/* A report's figure on the terminal, with its axes, ticks and key. */
#ifndef CDT_TUI_WIDGETS_PLOT_H
#define CDT_TUI_WIDGETS_PLOT_H

#include "report/report.h"
#include "tui/terminal/draw.h"

typedef enum {
    PLOT_COLOURFUL,
    PLOT_THRIFTY, /* only its markers are coloured: changes of colour are most of a plot's bytes */
} PlotManner;

/* The title and the caption are left to the caller. */
void plot_draw(const Figure *figure, Rect area, PlotManner manner);

#endif
