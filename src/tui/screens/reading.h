/* The keys that read values off a figure of the results. */
#ifndef CDT_TUI_SCREENS_READING_H
#define CDT_TUI_SCREENS_READING_H

#include "tui/core/screen.h"

/* If the key is one that reads a figure, puts a cursor on this one and returns true. The results
 * screen goes on drawing beneath. */
bool reading_start(Wizard *wizard, const Figure *figure, const Keystroke *pressed);

#endif
