/* Text on the screen. It is folded for the terminal and cut to the room it is given. */
#ifndef CDT_TUI_TERMINAL_DRAW_H
#define CDT_TUI_TERMINAL_DRAW_H

#include <stdbool.h>

typedef struct {
    int x, y, width, height;
} Rect;

/* Each cuts a piece off `self` and returns it; a smaller one if there is not enough. */
Rect rect_take_top(Rect *self, int rows);
Rect rect_take_bottom(Rect *self, int rows);
Rect rect_take_left(Rect *self, int columns);
Rect rect_take_right(Rect *self, int columns);

/* The terminal's own background always shows, and no style relies on colour alone. */
typedef enum {
    STYLE_PLAIN,
    STYLE_STRONG,
    STYLE_FAINT,
    STYLE_SELECTED,
    STYLE_EDITING,
    STYLE_ACCENT,
    STYLE_MISTAKE,
    STYLE_ALARM,
    STYLE_CAUTION,
    STYLE_CURVE, /* the first of CURVE_STYLE_COUNT */
} TextStyle;

enum {
    CURVE_STYLE_COUNT = 6
};

void draw_prepare_colours(void);

/* Clears the picture, and gives the window's size. Only what differs is sent by draw_end(). */
Rect draw_begin(void);
void draw_end(void);

/* Shows the cursor there. Without this call it is hidden. */
void draw_cursor(int x, int y);

/* Has the next picture sent in full. */
void draw_afresh(void);

/* Writes at the start of `line`, and takes what it used off it. Cut text ends in dots. */
void draw_text(Rect *line, TextStyle style, const char *text);
void draw_at(int x, int y, TextStyle style, const char *text);
void draw_centred(Rect line, TextStyle style, const char *text);
void draw_fill(Rect line, TextStyle style, const char *glyph);

/* A horizontal line, with a title in it unless that is NULL. */
void draw_rule(Rect line, const char *title);

#endif
