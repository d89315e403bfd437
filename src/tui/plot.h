/* A report's figure on the terminal, with its axes, ticks and key. */
#ifndef CDT_TUI_PLOT_H
#define CDT_TUI_PLOT_H

#include "report/report.h"
#include "tui/draw.h"

/* The title and the caption are left to the caller. */
void plot_draw(const Figure *figure, Rect area);

#endif
