/* Choosing one or two parameters to sweep, and their ranges. */
#ifndef CDT_TUI_SCREENS_SWEEPING_H
#define CDT_TUI_SCREENS_SWEEPING_H

#include "tui/state/entries.h"

/* Fills the sweep's fields with the ranges of these values of --vary, where it has the keys. */
void sweeping_fill(Entries *entries, const TextList *variations);

#endif
