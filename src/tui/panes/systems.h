/* The table of a crystal's slip systems, with their Schmid factors and which yield first. */
#ifndef CDT_TUI_PANES_SYSTEMS_H
#define CDT_TUI_PANES_SYSTEMS_H

#include "model/crystal.h"
#include "tui/terminal/draw.h"

/* With its rule. */
int systems_rows(const Crystal *crystal, int width);

/* `is_stale` says that the entries have a mistake, and these are the last valid ones. */
void systems_draw(const Crystal *crystal, bool is_stale, Rect area);

#endif
