/* The marker and the colour that each of a figure's series has on the terminal. */
#ifndef CDT_TUI_WIDGETS_BRUSHES_H
#define CDT_TUI_WIDGETS_BRUSHES_H

#include "report/report.h"
#include "tui/widgets/canvas.h"

/* The plot's `width` sets only how often markers come. The caller frees them. */
Brush *brushes_choose(const Figure *figure, int width);

#endif
