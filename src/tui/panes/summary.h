/* The whole case in a paragraph for each step. */
#ifndef CDT_TUI_PANES_SUMMARY_H
#define CDT_TUI_PANES_SUMMARY_H

#include "tui/core/screen.h"

/* `numbered` puts the key that leads to each step in front of it. */
void summary_describe(const Wizard *wizard, Page *page, bool numbered);

/* Under a rule, for a window that has rows to spare. Takes what it used off `area`. */
void summary_draw(const Wizard *wizard, Rect *area);

#endif
