/* Paragraphs wrapped to a width, to be shown in place or scrolled through. */
#ifndef CDT_TUI_WIDGETS_PAGE_H
#define CDT_TUI_WIDGETS_PAGE_H

#include <stddef.h>

#include "base/status.h"
#include "tui/terminal/draw.h"
#include "tui/terminal/keys.h"

typedef struct {
    char *lead; /* a bullet or a label, on a paragraph's first line; else NULL */
    char *text;
    int indent; /* of the text */
    TextStyle lead_style, style;
} PageLine;

/* Start from {.width = …}. */
typedef struct {
    int width;
    PageLine *lines;
    size_t count;
} Page;

void page_free(Page *self);

void page_add(Page *self, TextStyle style, const char *format, ...) PRINTF_LIKE(3);

/* A paragraph that hangs `indent` columns to the right of its lead. */
void page_add_item(Page *self, TextStyle lead_style, const char *lead, int indent, TextStyle style,
                   const char *text);

/* With a mark in front, so that they stand out without colour too. */
void page_add_mistake(Page *self, const char *text);
void page_add_caution(Page *self, const char *text);

/* An empty line, unless the page is empty or ends with one. */
void page_add_gap(Page *self);
void page_add_heading(Page *self, const char *heading);

/* Shows what fits from the top, and takes the rows that it used off `area`. */
void page_draw(const Page *self, Rect *area);

/* Where a reader is. {0} is the top. */
typedef struct {
    int top;
    int rows; /* in view when it was last drawn */
} Scroll;

/* If the page is longer than the area, the last row says how much is left. */
void page_draw_scrolled(const Page *self, Rect area, Scroll *scroll);

/* Returns whether the key was one that scrolls. */
bool scroll_key(Scroll *self, const Keystroke *key);

#endif
