/* One whole picture: the steps along the top, the screen, and its keys along the bottom. */
#ifndef CDT_TUI_CORE_FRAME_H
#define CDT_TUI_CORE_FRAME_H

#include "tui/core/screen.h"

/* Returns false if the window is too small, and only says so. */
bool frame_draw(Wizard *wizard);

#endif
