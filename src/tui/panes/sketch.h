/* The specimen in section: its walls, its load and the traces of its slip planes. */
#ifndef CDT_TUI_PANES_SKETCH_H
#define CDT_TUI_PANES_SKETCH_H

#include "model/crystal.h"
#include "tui/terminal/draw.h"

enum {
    SKETCH_WIDTH = 36 /* in which it is complete */
};

void sketch_draw(const Crystal *crystal, Rect area);

#endif
