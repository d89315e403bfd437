/* The planes are those of the report's drawing. Its hatching, arrowheads and circles are finer than
 * a cell, so the walls and the load are set in characters. */
#include "tui/panes/sketch.h"

#include <math.h>
#include <stdlib.h>
#include <sys/param.h>

#include "base/text.h"
#include "study/common/specimen.h"
#include "tui/terminal/glyphs.h"
#include "tui/widgets/canvas.h"

enum {
    SIDE_WIDTH = 6, /* for a load at each end */
    MIN_ROWS = 3,
    MAX_ROWS = 8,
};

static const double cell_aspect = 2; /* its height over its width */

typedef struct {
    const char *left, *right;  /* beside the ends */
    const char *upper, *lower; /* on the faces */
    const char *caption;
} LoadMarks;

/* The paper's crystal is seen along axis 1, and any other along axis 2. */
static LoadMarks load_marks(const Crystal *crystal)
{
    const Test *test = test_get(crystal->test);
    if (crystal->test == TEST_PLANE_SHEAR)
        return (LoadMarks){.upper = " ──→ ", .lower = " ←── ", .caption = "along the faces"};
    if (!test->stretches) {
        bool end_on = crystal->slip.lattice == LATTICE_PAPER;
        return (LoadMarks){end_on ? "(×)" : "(•)", end_on ? "(•)" : "(×)",
                           .caption = "(•) out of the page"};
    }
    return (LoadMarks){"←──", "──→",
                       .caption = crystal->test == TEST_BIAXIAL ? "also through the page"
                                  : test->held == HELD_SHEET    ? "held through the page"
                                                                : "free to narrow"};
}

static const Shape *find_layer(const Drawing *drawing)
{
    const Shape *shape = drawing->shapes;
    while (shape->kind != SHAPE_AREA)
        shape++;
    return shape;
}

static Spot spot_in(const Shape *layer, Place place)
{
    Place low = layer->places[0], high = layer->places[2];
    return (Spot){(place.x - low.x) / (high.x - low.x), (place.y - low.y) / (high.y - low.y)};
}

static bool is_on_outline(Spot spot)
{
    return fabs(fmax(fabs(spot.x - 0.5), fabs(spot.y - 0.5)) - 0.5) < 1e-6;
}

/* For a terminal without braille. */
static char stroke_of(Place from, Place to)
{
    static const char strokes[] = "-/|\\-";
    double degrees = fmod(atan2(to.y - from.y, to.x - from.x) * 180 / M_PI + 360, 180);
    return strokes[(degrees > 10) + (degrees > 75) + (degrees > 105) + (degrees > 170)];
}

/* The lines that cross the whole layer; the shorter ones are arrows. */
static void draw_traces(const Drawing *drawing, Rect area)
{
    const Shape *layer = find_layer(drawing);
    Canvas canvas;
    canvas_init(&canvas, area);
    for (size_t i = 0; i < drawing->shape_count; i++) {
        const Shape *shape = &drawing->shapes[i];
        if (shape->kind != SHAPE_LINE || shape->ink < INK_IDLE || shape->place_count != 2)
            continue;
        Spot from = spot_in(layer, shape->places[0]), to = spot_in(layer, shape->places[1]);
        Brush brush = {(int)i + 1, .line_style = shape->ink == INK_IDLE ? STYLE_FAINT : STYLE_PLAIN,
                       .marker = stroke_of(shape->places[0], shape->places[1])};
        if (is_on_outline(from) && is_on_outline(to))
            canvas_line(&canvas, &brush, from, to);
    }
    canvas_draw(&canvas);
    canvas_free(&canvas);
}

static void draw_face(Rect line, Walls walls, bool is_upper, const char *load)
{
    bool is_wall = walls == WALLS_BOTH || (walls == WALLS_ONE && !is_upper);
    const char *wall = glyphs_in_use() == GLYPHS_ASCII ? "#" : "▒";
    draw_fill(line, STYLE_PLAIN, is_wall ? wall : walls == WALLS_ONE ? "─" : ".");
    draw_at(line.x + line.width + 1, line.y, STYLE_PLAIN,
            is_wall              ? "wall"
            : walls == WALLS_ONE ? "free"
                                 : "bulk");
    if (load)
        draw_centred(line, STYLE_ACCENT, load);
}

static void draw_ends(Rect inside, const LoadMarks *marks)
{
    int row = inside.y + (inside.height - 1) / 2;
    if (!marks->left)
        return;
    draw_at(inside.x - 1 - glyphs_width(marks->left), row, STYLE_ACCENT, marks->left);
    draw_at(inside.x + inside.width + 1, row, STYLE_ACCENT, marks->right);
}

static void draw_caption(const Test *test, const LoadMarks *marks, Rect line)
{
    char *text = text_format("%s, %s", test->load->verb, marks->caption);
    draw_centred(line, STYLE_PLAIN, text);
    free(text);
}

void sketch_draw(const Crystal *crystal, Rect area)
{
    Drawing *drawing = specimen_draw(crystal, NAN);
    const Place *corners = find_layer(drawing)->places;
    double columns_a_row =
        cell_aspect * (corners[2].x - corners[0].x) / (corners[2].y - corners[0].y);
    int rows =
        MIN(MIN(area.height - 3, MAX_ROWS), (int)((area.width - 2 * SIDE_WIDTH) / columns_a_row));
    if (rows >= MIN_ROWS) {
        int columns = (int)lround(rows * columns_a_row);
        area.width = MIN(area.width, MAX(SKETCH_WIDTH, columns + 2 * SIDE_WIDTH));
        Rect box = {area.x + (area.width - columns) / 2, area.y, columns, rows + 2};
        LoadMarks marks = load_marks(crystal);
        draw_face(rect_take_top(&box, 1), crystal->walls, true, marks.upper);
        draw_face(rect_take_bottom(&box, 1), crystal->walls, false, marks.lower);
        draw_ends(box, &marks);
        if (crystal->slip.lattice != LATTICE_PAPER || crystal->test == TEST_ANTIPLANE_SHEAR)
            draw_traces(drawing, box);
        else /* seen along axis 2, so that the load shows */
            draw_centred((Rect){box.x, box.y + (rows - 1) / 2, columns, 1}, STYLE_FAINT,
                         "planes in the page");
        rect_take_top(&area, rows + 2);
        draw_caption(test_get(crystal->test), &marks, rect_take_top(&area, 1));
    }
    drawing_free(drawing);
}
