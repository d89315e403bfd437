/* A figure being read: its cursor, its zoom, and the curves that are hidden. reader.c moves them,
 * reader_view.c draws them. */
#ifndef CDT_TUI_WIDGETS_READER_H
#define CDT_TUI_WIDGETS_READER_H

#include "report/scale.h"
#include "tui/widgets/editor.h"
#include "tui/widgets/trace.h"

enum {
    READER_NUMBERED_CURVES = 9
};

/* {0} is closed. */
typedef struct {
    const Figure *figure;
    Trace *traces; /* these three have an item for each series */
    bool *hidden;
    bool *unframed; /* hidden when the zoom was last set, so that hiding need not move the axes */
    Scale whole;    /* the x axis before any zoom */
    double x;
    size_t leg;        /* on a map, the row of tiles */
    size_t selected;   /* the curve that Space hides */
    bool selecting;    /* and it is pointed out */
    int zoom;          /* each level halves the range */
    double low, high;  /* the range of x in view */
    bool is_large;     /* the zoom takes the whole plot's place, even where both would fit */
    bool was_reframed; /* by a zoom or by hiding a curve */
    Editor target;     /* where to go, while that is typed */
} Reader;

void reader_open(Reader *self, const Figure *figure);
void reader_close(Reader *self);

/* By so many steps, of about a column each, to a point that was computed. */
void reader_move(Reader *self, int steps);

/* To a number in the axis's unit, or one with a unit of its own. */
bool reader_go_to(Reader *self, const char *text, Status *status);

/* How many legs pass the cursor. `current` receives the cursor's place among them, from 1. */
size_t reader_visits(const Reader *self, size_t *current);
void reader_next_visit(Reader *self);

/* To another curve, or another row of a map's tiles. */
void reader_move_down(Reader *self, int rows);

void reader_zoom(Reader *self, int levels);

/* False for the last curve that shows, which stays. */
bool reader_toggle(Reader *self, size_t curve);

/* The row of a map's table that is under the cursor. */
size_t reader_tile(const Reader *self);

bool reader_is_on_strain(const Reader *self);

/* Whether the area has room for the values and the zoom beside the whole plot. */
bool reader_has_sidebar(Rect area);

/* The figure with its key and caption; or, unless `reader` is NULL, with what that reads. */
void reader_draw(const Figure *figure, const Reader *reader, Rect area, bool whole_caption);

#endif
