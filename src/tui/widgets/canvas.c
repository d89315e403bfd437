#include "tui/widgets/canvas.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "base/memory.h"
#include "tui/terminal/glyphs.h"

/* A later kind covers an earlier one. */
typedef enum {
    INK_NONE,
    INK_LINE,
    INK_POINT,
    INK_MARKER,
    INK_HIGHLIGHT,
    INK_LABEL,
} Ink;

struct CanvasCell {
    Ink ink;
    TextStyle style;
    char character;
    unsigned dots;
    int last_brush, brush_count;
};

enum {
    CROWD = 3 /* curves in one cell */
};

static const double rounding = 1e-9;

void canvas_init(Canvas *self, Rect area)
{
    bool braille = glyphs_in_use() == GLYPHS_BRAILLE;
    *self = (Canvas){area, braille ? 2 : 1, braille ? 4 : 1,
                     memory_alloc((size_t)area.width * (size_t)area.height, sizeof *self->cells)};
}

void canvas_free(Canvas *self)
{
    free(self->cells);
}

static int dot_index(double fraction, int count)
{
    return (int)lround(fmin(1, fmax(0, fraction)) * (count - 1));
}

static int dot_x(const Canvas *self, double x)
{
    return dot_index(x, self->area.width * self->dots_across);
}

static int dot_y(const Canvas *self, double y)
{
    return dot_index(1 - y, self->area.height * self->dots_down);
}

int canvas_column(const Canvas *self, double x)
{
    return self->area.x + dot_x(self, x) / self->dots_across;
}

int canvas_row(const Canvas *self, double y)
{
    return self->area.y + dot_y(self, y) / self->dots_down;
}

static CanvasCell *cell_at(const Canvas *self, int column, int row)
{
    return &self->cells[(row - self->area.y) * self->area.width + column - self->area.x];
}

static void paint(CanvasCell *cell, Ink ink, TextStyle style, char character)
{
    if (ink < cell->ink)
        return;
    cell->ink = ink;
    cell->style = style;
    cell->character = character;
}

static void put_dot(Canvas *self, Brush *brush, int x, int y)
{
    static const unsigned bits[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    int column = x / self->dots_across, row = y / self->dots_down;
    CanvasCell *cell = cell_at(self, self->area.x + column, self->area.y + row);
    cell->dots |= bits[y % 4][x % 2];
    if (cell->last_brush == brush->id)
        return;
    cell->last_brush = brush->id;
    cell->brush_count++;
    bool braille = self->dots_down > 1;
    /* Curves that coincide take turns, so that none is hidden. */
    if (cell->brush_count == 1 || (!braille && (column + row) % cell->brush_count == 0))
        paint(cell, INK_LINE, brush->line_style, brush->marker);
    else if (braille && cell->brush_count == CROWD) /* no one's colour would be true */
        paint(cell, INK_LINE, STYLE_PLAIN, brush->marker);
    if (brush->period && --brush->countdown <= 0 && cell->ink < INK_MARKER) {
        paint(cell, INK_MARKER, brush->style, brush->marker);
        brush->countdown = brush->period;
    }
}

/* Narrows [*enter, *leave] to where start + t × change lies in [0, 1] (Liang and Barsky). */
static void clip(double start, double change, double *enter, double *leave)
{
    if (change == 0) {
        if (start < -rounding || start > 1 + rounding)
            *leave = -1;
        return;
    }
    double at_zero = (-rounding - start) / change, at_one = (1 + rounding - start) / change;
    *enter = fmax(*enter, fmin(at_zero, at_one));
    *leave = fmin(*leave, fmax(at_zero, at_one));
}

void canvas_line(Canvas *self, Brush *brush, Spot from, Spot to)
{
    Spot change = {to.x - from.x, to.y - from.y};
    double enter = 0, leave = 1;
    clip(from.x, change.x, &enter, &leave);
    clip(from.y, change.y, &enter, &leave);
    if (!isfinite(change.x + change.y) || enter > leave)
        return;
    int x = dot_x(self, from.x + enter * change.x), y = dot_y(self, from.y + enter * change.y);
    int across = dot_x(self, from.x + leave * change.x) - x;
    int down = dot_y(self, from.y + leave * change.y) - y;
    int count = MAX(1, MAX(abs(across), abs(down)));
    for (int i = 0; i <= count; i++)
        put_dot(self, brush, x + (int)lround((double)across * i / count),
                y + (int)lround((double)down * i / count));
}

static bool is_inside(Spot spot)
{
    return fabs(spot.x - 0.5) <= 0.5 + rounding && fabs(spot.y - 0.5) <= 0.5 + rounding;
}

void canvas_point(Canvas *self, const Brush *brush, Spot spot)
{
    if (is_inside(spot))
        paint(cell_at(self, canvas_column(self, spot.x), canvas_row(self, spot.y)), INK_POINT,
              brush->style, brush->marker);
}

void canvas_rule(Canvas *self, double x)
{
    int column = canvas_column(self, x), stride = 1 + self->area.height / 16;
    for (int row = self->area.y; row < self->area.y + self->area.height; row += stride)
        if (cell_at(self, column, row)->ink == INK_NONE)
            paint(cell_at(self, column, row), INK_POINT, STYLE_PLAIN, ':');
}

void canvas_highlight(Canvas *self, const Brush *brush, Spot spot)
{
    if (is_inside(spot))
        paint(cell_at(self, canvas_column(self, spot.x), canvas_row(self, spot.y)), INK_HIGHLIGHT,
              STYLE_SELECTED, brush->marker);
}

static bool has_room(const Canvas *self, int column, int row, int length)
{
    const Rect *area = &self->area;
    if (column < area->x || column + length > area->x + area->width || row < area->y ||
        row >= area->y + area->height)
        return false;
    for (int i = 0; i < length; i++)
        if (cell_at(self, column + i, row)->ink == INK_LABEL)
            return false;
    return true;
}

void canvas_label(Canvas *self, Spot spot, const char *label)
{
    if (!is_inside(spot))
        return;
    char *folded = glyphs_fold(label);
    int length = (int)strlen(folded);
    const int shifts[][2] = {{0, 0}, {1 - length, 0}, {-length, 0}, {1, 0}, {0, 1}, {0, -1}};
    for (size_t i = 0; i < COUNT_OF(shifts); i++) {
        int column = canvas_column(self, spot.x) + shifts[i][0];
        int row = canvas_row(self, spot.y) + shifts[i][1];
        if (!has_room(self, column, row, length))
            continue;
        for (int at = 0; at < length; at++)
            paint(cell_at(self, column + at, row), INK_LABEL, STYLE_SELECTED, folded[at]);
        break;
    }
    free(folded);
}

void canvas_draw(const Canvas *self)
{
    const Rect *area = &self->area;
    for (int row = area->y; row < area->y + area->height; row++) {
        for (int column = area->x; column < area->x + area->width; column++) {
            const CanvasCell *cell = cell_at(self, column, row);
            char plain[] = {cell->character, 0};
            char braille[] = {(char)0xE2, (char)(0xA0 | cell->dots >> 6), /* U+2800 + dots */
                              (char)(0x80 | (cell->dots & 0x3F)), 0};
            bool dotted = cell->ink == INK_LINE && self->dots_down > 1;
            if (cell->ink != INK_NONE)
                draw_at(column, row, cell->style, dotted ? braille : plain);
        }
    }
}
