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

typedef struct {
    double x;
    const double *ys; /* one for each series, NaN where it has none; a map has just one */
    double low, high; /* a range of x to point out on the axis, unless `low` is NaN */
} PlotCursor;

/* Without the key, on the axes that suit `frame`. `cursor` may be NULL. */
void plot_draw_bare(const Figure *figure, const Figure *frame, const PlotCursor *cursor, Rect area,
                    PlotManner manner);

int plot_key_rows(const Figure *figure, int width);
void plot_draw_key(const Figure *figure, Rect area);

#endif
