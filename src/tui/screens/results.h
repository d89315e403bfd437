/* What the results screen shares with the one that reads its figures. */
#ifndef CDT_TUI_SCREENS_RESULTS_H
#define CDT_TUI_SCREENS_RESULTS_H

#include "tui/core/screen.h"

/* Draws the tabs and a figure's title, and returns the room that is left for the page. */
Rect results_draw_head(Wizard *wizard, Rect body);

/* If the key is one that reads a figure, puts a cursor on this one and returns true. */
bool reading_start(Wizard *wizard, const Figure *figure, const Keystroke *key);

#endif
