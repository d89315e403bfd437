/* One line of text being edited. The form library of ncurses keeps a field's text in screen
 * cells, which cannot hold a µ in an ASCII locale; this keeps it as UTF-8. */
#ifndef CDT_TUI_WIDGETS_EDITOR_H
#define CDT_TUI_WIDGETS_EDITOR_H

#include <stddef.h>

#include "tui/terminal/draw.h"
#include "tui/terminal/keys.h"

typedef struct {
    char *text;
    size_t cursor; /* in bytes */
    bool selected; /* as on arrival in a field: typing replaces the text */
} Editor;

/* Starts on `text`, selected. `self` is {0} or was loaded before. */
void editor_load(Editor *self, const char *text);
void editor_free(Editor *self);

/* Puts text at the cursor. False if the line would be too long for a case file. */
bool editor_insert(Editor *self, const char *text);

/* Moves or erases. Returns whether the key was one of those. */
bool editor_key(Editor *self, Press press);

/* Scrolls sideways to keep the cursor in view. */
void editor_draw(const Editor *self, Rect line);

#endif
