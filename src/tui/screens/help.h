/* The part of the help that a tall window shows unasked. */
#ifndef CDT_TUI_SCREENS_HELP_H
#define CDT_TUI_SCREENS_HELP_H

#include "tui/terminal/draw.h"

/* Under a rule, and only if all of it fits. */
void help_draw_model(Rect area);

#endif
