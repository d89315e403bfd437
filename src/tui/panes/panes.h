/* What follows from the entries, shown around the fields while they are typed. */
#ifndef CDT_TUI_PANES_PANES_H
#define CDT_TUI_PANES_PANES_H

#include "tui/core/screen.h"
#include "tui/widgets/plot.h"

/* The live stress-strain curves. */
void pane_preview(Wizard *wizard, Rect area, PlotManner manner);

/* A rule and two rows: the dimensionless numbers, and the yield stress with its parts.
 * Invalid entries are explained instead, unless the form already shows a mistake. */
void pane_derived(Wizard *wizard, Rect area, bool shows_mistake);

/* The strain along the loading path. */
void pane_path(Wizard *wizard, Rect area);

#endif
