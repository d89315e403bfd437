#include "report/drawing.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"
#include "report/pen.h"

enum {
    CIRCLE_SIDES = 20
};

/* In ems. */
static const double HEAD_LENGTH = 0.5, HEAD_HALF_WIDTH = 0.2, RADIUS = 0.45, HATCH_GAP = 0.7;

InkLook ink_look(Ink ink)
{
    static const InkLook looks[INK_FIRST_COLOUR] = {
        [INK_OUTLINE] = {0.75, 0x404040, false}, [INK_OPEN] = {0.75, 0x404040, true},
        [INK_WALL] = {2, 0x202020, false},       [INK_TEXTURE] = {0.5, 0x707070, false},
        [INK_GUIDE] = {0.6, 0x404040, false},    [INK_LOAD] = {1.5, 0x17365D, false},
        [INK_IDLE] = {0.75, 0x8C8C8C, true},
    };
    if (ink < INK_FIRST_COLOUR)
        return looks[ink];
    return (InkLook){1, pen_rgb(pen_colour((Pen){(int)ink - INK_FIRST_COLOUR, 0})), false};
}

Drawing *drawing_new(const char *name, const char *title, double width, double height)
{
    Drawing drawing = {name, title, .width = width, .height = height};
    return memory_copy(&drawing, 1, sizeof drawing);
}

void drawing_free(Drawing *self)
{
    if (!self)
        return;
    for (size_t i = 0; i < self->shape_count; i++) {
        free(self->shapes[i].places);
        free(self->shapes[i].text);
    }
    free(self->shapes);
    free(self->caption);
    free(self);
}

Place place_along(Place start, Place direction, double distance)
{
    return (Place){start.x + distance * direction.x, start.y + distance * direction.y};
}

static double em(const Drawing *self)
{
    return self->width / DRAWING_EMS;
}

static Shape *add_shape(Drawing *self, ShapeKind kind, Ink ink, const Place *places, size_t count)
{
    Shape *shape = MEMORY_APPEND(self->shapes, self->shape_count);
    *shape = (Shape){kind, ink, memory_copy(places, count, sizeof *places), .place_count = count};
    return shape;
}

void drawing_add_line(Drawing *self, Ink ink, Place from, Place to)
{
    add_shape(self, SHAPE_LINE, ink, (Place[]){from, to}, 2);
}

void drawing_add_area(Drawing *self, const Place *corners, size_t count)
{
    add_shape(self, SHAPE_AREA, INK_TEXTURE, corners, count);
}

void drawing_add_label(Drawing *self, Ink ink, Place place, Align align, const char *format, ...)
{
    Shape *shape = add_shape(self, SHAPE_LABEL, ink, &place, 1);
    va_list arguments;
    va_start(arguments, format);
    shape->text = text_vformat(format, arguments);
    va_end(arguments);
    text_make_printable(shape->text);
    shape->align = align;
}

void drawing_add_arrow(Drawing *self, Ink ink, Place from, Place to)
{
    double scale = em(self) / hypot(to.x - from.x, to.y - from.y);
    Place along = {scale * (to.x - from.x), scale * (to.y - from.y)}, across = {-along.y, along.x};
    Place neck = place_along(to, along, -HEAD_LENGTH);
    Place head[] = {place_along(neck, across, HEAD_HALF_WIDTH), to,
                    place_along(neck, across, -HEAD_HALF_WIDTH)};
    drawing_add_line(self, ink, from, to);
    add_shape(self, SHAPE_LINE, ink, head, COUNT_OF(head));
}

static void add_circle(Drawing *self, Ink ink, Place centre, double radius)
{
    Place places[CIRCLE_SIDES + 1];
    for (size_t i = 0; i <= CIRCLE_SIDES; i++) {
        double angle = 2 * M_PI * (double)i / CIRCLE_SIDES;
        places[i] = place_along(centre, (Place){cos(angle), sin(angle)}, radius);
    }
    add_shape(self, SHAPE_LINE, ink, places, COUNT_OF(places));
}

void drawing_add_end_on(Drawing *self, Ink ink, Place centre, bool towards_reader)
{
    double radius = RADIUS * em(self) * (ink == INK_LOAD ? 1.5 : 1);
    add_circle(self, ink, centre, radius);
    if (towards_reader)
        add_circle(self, ink, centre, radius / 7);
    for (int side = -1; !towards_reader && side <= 1; side += 2) {
        Place diagonal = {M_SQRT1_2, side * M_SQRT1_2};
        drawing_add_line(self, ink, place_along(centre, diagonal, -radius),
                         place_along(centre, diagonal, radius));
    }
}

/* Narrows a range of distances along a line to where one coordinate is within its bounds. */
static void narrow(double *range, double start, double step, double low, double high)
{
    if (fabs(step) < 1e-12) {
        range[1] = start > low && start < high ? range[1] : -INFINITY;
        return;
    }
    range[0] = fmax(range[0], ((step > 0 ? low : high) - start) / step);
    range[1] = fmin(range[1], ((step > 0 ? high : low) - start) / step);
}

void drawing_add_clipped(Drawing *self, Ink ink, Place through, Place direction, Place low,
                         Place high)
{
    double range[] = {-INFINITY, INFINITY};
    narrow(range, through.x, direction.x, low.x, high.x);
    narrow(range, through.y, direction.y, low.y, high.y);
    if (range[0] < range[1])
        drawing_add_line(self, ink, place_along(through, direction, range[0]),
                         place_along(through, direction, range[1]));
}

void drawing_add_hatching(Drawing *self, Place low, Place high)
{
    double gap = HATCH_GAP * em(self), start = low.x - (high.y - low.y);
    for (int i = 1; start + i * gap < high.x; i++)
        drawing_add_clipped(self, INK_TEXTURE, (Place){start + i * gap, low.y}, (Place){1, 1}, low,
                            high);
}
