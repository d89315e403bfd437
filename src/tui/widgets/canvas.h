/* The inside of a plot. Lines are braille dots, two by four to a cell, with a marker now and then;
 * without braille they are made of their markers. Positions are fractions of the axes. */
#ifndef CDT_TUI_WIDGETS_CANVAS_H
#define CDT_TUI_WIDGETS_CANVAS_H

#include "tui/terminal/draw.h"

typedef struct {
    double x, y;
} Spot;

typedef struct {
    int id;                      /* from 1, and different for each series */
    TextStyle style, line_style; /* of the markers, and of the line between them */
    char marker;
    int period, countdown; /* in cells, to the next marker on a braille line; no period, none */
} Brush;

typedef struct CanvasCell CanvasCell;

typedef struct {
    Rect area;
    int dots_across, dots_down; /* in a cell */
    CanvasCell *cells;
} Canvas;

void canvas_init(Canvas *self, Rect area);
void canvas_free(Canvas *self);

/* The screen's column or row for a fraction from 0 to 1. */
int canvas_column(const Canvas *self, double x);
int canvas_row(const Canvas *self, double y);

/* What lies outside is left out. */
void canvas_line(Canvas *self, Brush *brush, Spot from, Spot to);
void canvas_point(Canvas *self, const Brush *brush, Spot spot);

/* A cursor: a dotted upright line behind the curves, and a curve's marker that stands out. */
void canvas_rule(Canvas *self, double x);
void canvas_highlight(Canvas *self, const Brush *brush, Spot spot);

/* At the spot, or as near as other labels allow. */
void canvas_label(Canvas *self, Spot spot, const char *label);

void canvas_draw(const Canvas *self);

#endif
