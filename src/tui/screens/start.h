/* The first step: entries from before, a preset, or a report or saved case to come back to. */
#ifndef CDT_TUI_SCREENS_START_H
#define CDT_TUI_SCREENS_START_H

#include "tui/core/screen.h"

/* Takes them over in place of those that it lists, and moves to the first. */
void start_show_recents(Wizard *wizard, const Recents *recents);

#endif
