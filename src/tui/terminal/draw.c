#include "tui/terminal/draw.h"

#include <curses.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "base/memory.h"
#include "tui/terminal/glyphs.h"

enum {
    NO_COLOUR = -1
};

/* The tones, of 256, are middle ones that show on light and dark backgrounds. No yellow. */
static const struct {
    attr_t attributes;
    short basic, tone;
} looks[STYLE_CURVE + CURVE_STYLE_COUNT] = {
    [STYLE_PLAIN] = {A_NORMAL, NO_COLOUR, NO_COLOUR},
    [STYLE_STRONG] = {A_BOLD, NO_COLOUR, NO_COLOUR},
    [STYLE_FAINT] = {A_NORMAL, NO_COLOUR, 244},
    [STYLE_SELECTED] = {A_REVERSE, NO_COLOUR, NO_COLOUR},
    [STYLE_EDITING] = {A_UNDERLINE, NO_COLOUR, NO_COLOUR},
    [STYLE_ACCENT] = {A_BOLD, NO_COLOUR, 32},
    [STYLE_MISTAKE] = {A_BOLD, COLOR_RED, COLOR_RED},
    [STYLE_ALARM] = {A_REVERSE, COLOR_RED, COLOR_RED},
    [STYLE_CAUTION] = {A_NORMAL, COLOR_MAGENTA, 166},
    [STYLE_CURVE] = {A_NORMAL, COLOR_CYAN, 32},
    {A_NORMAL, COLOR_RED, 166},
    {A_NORMAL, COLOR_GREEN, 35},
    {A_NORMAL, COLOR_MAGENTA, 169},
    {A_NORMAL, COLOR_BLUE, 136},
    {A_NORMAL, NO_COLOUR, 99},
};

static bool coloured[COUNT_OF(looks)];
static struct {
    int x, y;
    bool shown;
} cursor;

Rect rect_take_top(Rect *self, int rows)
{
    Rect piece = {self->x, self->y, self->width, MAX(0, MIN(rows, self->height))};
    self->y += piece.height;
    self->height -= piece.height;
    return piece;
}

Rect rect_take_bottom(Rect *self, int rows)
{
    rows = MAX(0, MIN(rows, self->height));
    self->height -= rows;
    return (Rect){self->x, self->y + self->height, self->width, rows};
}

Rect rect_take_left(Rect *self, int columns)
{
    Rect piece = {self->x, self->y, MAX(0, MIN(columns, self->width)), self->height};
    self->x += piece.width;
    self->width -= piece.width;
    return piece;
}

Rect rect_take_right(Rect *self, int columns)
{
    columns = MAX(0, MIN(columns, self->width));
    self->width -= columns;
    return (Rect){self->x + self->width, self->y, columns, self->height};
}

void draw_prepare_colours(void)
{
    const char *no_colour = getenv("NO_COLOR");
    if ((no_colour && *no_colour) || !has_colors() || start_color() != OK ||
        use_default_colors() != OK)
        return;
    for (size_t style = 1; style < COUNT_OF(looks); style++) {
        const short *colour = COLORS == 256 ? &looks[style].tone : &looks[style].basic;
        coloured[style] = *colour != NO_COLOUR && init_pair((short)style, *colour, -1) == OK;
    }
}

Rect draw_begin(void)
{
    erase();
    cursor.shown = false;
    return (Rect){0, 0, COLS, LINES};
}

void draw_end(void)
{
    if (!cursor.shown)
        curs_set(0);
    move(cursor.shown ? cursor.y : LINES - 1, cursor.shown ? cursor.x : 0);
    refresh();
    if (cursor.shown)
        curs_set(1);
}

void draw_cursor(int x, int y)
{
    cursor.x = x;
    cursor.y = y;
    cursor.shown = true;
}

void draw_afresh(void)
{
    clearok(curscr, TRUE);
}

static void put(int x, int y, TextStyle style, const char *folded, size_t length)
{
    attr_set(looks[style].attributes, (short)(coloured[style] ? style : 0), NULL);
    mvaddnstr(y, x, folded, (int)length);
    attr_set(A_NORMAL, 0, NULL);
}

void draw_text(Rect *line, TextStyle style, const char *text)
{
    if (line->height < 1)
        return;
    char *folded = glyphs_fold(text);
    int width = glyphs_width(folded);
    int dots = width > line->width && line->width > 3 ? glyphs_width("…") : 0;
    put(line->x, line->y, style, folded, glyphs_fit(folded, line->width - dots));
    if (dots)
        draw_at(line->x + line->width - dots, line->y, style, "…");
    rect_take_left(line, width);
    free(folded);
}

void draw_at(int x, int y, TextStyle style, const char *text)
{
    char *folded = glyphs_fold(text);
    put(x, y, style, folded, glyphs_fit(folded, COLS - x));
    free(folded);
}

void draw_centred(Rect line, TextStyle style, const char *text)
{
    rect_take_left(&line, (line.width - glyphs_width(text)) / 2);
    draw_text(&line, style, text);
}

void draw_fill(Rect line, TextStyle style, const char *glyph)
{
    char *folded = glyphs_fold(glyph);
    for (int i = 0; line.height > 0 && i < line.width; i++)
        put(line.x + i, line.y, style, folded, strlen(folded));
    free(folded);
}

void draw_rule(Rect line, const char *title)
{
    if (title) {
        draw_text(&line, STYLE_FAINT, "─ ");
        draw_text(&line, STYLE_STRONG, title);
        draw_text(&line, STYLE_FAINT, " ");
    }
    draw_fill(line, STYLE_FAINT, "─");
}
