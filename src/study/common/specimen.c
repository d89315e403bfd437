#include "study/common/specimen.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "model/slip.h"
#include "study/common/display.h"

/* In the drawing's units. Heights count from the layer's lower face. */
static const double WIDTH = 100, LEFT = 21, RIGHT = 85, THICKNESS = 36, WALL = 3.5;
static const double ABOVE = 16, BELOW = 20, BESIDE_WALL = 8, KEY_ROW = 5.5;
static const double LOAD_LENGTH = 10, SLIP_LENGTH = 8, SLIP_GAP = 1.7, AXIS_LENGTH = 8;
static const double NOTHING = 1e-9; /* of a unit vector or a Schmid factor */

enum {
    NORMAL_AXIS = 2,
    FEW_PLANES = 2, /* each of which is drawn several times over */
};

typedef struct {
    Drawing *drawing;
    const Crystal *crystal;
    size_t across, depth; /* the axes that run to the right, and through the page */
    double towards;       /* 1 if the latter points at the reader, else -1 */
    Place low, high;      /* the layer's corners */
    const SlipSystem *planes[MAX_SYSTEMS]; /* the most stressed system of each */
    size_t plane_count;
} Section;

static bool is_cubic(const Crystal *crystal)
{
    return crystal->slip.lattice == LATTICE_FCC || crystal->slip.lattice == LATTICE_BCC;
}

static bool share_plane(const SlipSystem *one, const SlipSystem *other)
{
    const double *m = one->normal, *n = other->normal;
    return fabs(m[0] * n[0] + m[1] * n[1] + m[2] * n[2]) > 1 - NOTHING;
}

static void find_planes(Section *self, const SlipSystems *systems)
{
    for (const SlipSystem *system = systems->items; system < systems->items + systems->count;
         system++) {
        size_t plane = 0;
        while (plane < self->plane_count && !share_plane(self->planes[plane], system))
            plane++;
        if (plane == self->plane_count)
            self->planes[self->plane_count++] = system;
        else if (fabs(system->schmid) > fabs(self->planes[plane]->schmid) + NOTHING)
            self->planes[plane] = system;
    }
}

static Place centre_of(const Section *self)
{
    return (Place){(LEFT + RIGHT) / 2, self->low.y + THICKNESS / 2};
}

/* `side` is 1 for the upper face and -1 for the lower. */
static void draw_face(const Section *self, int side)
{
    Walls walls = self->crystal->walls;
    bool is_wall = walls == WALLS_BOTH || (walls == WALLS_ONE && side < 0);
    double y = side > 0 ? self->high.y : self->low.y, outer = y + side * WALL;
    Ink ink = is_wall ? INK_WALL : walls == WALLS_ONE ? INK_OUTLINE : INK_OPEN;
    drawing_add_line(self->drawing, ink, (Place){LEFT, y}, (Place){RIGHT, y});
    if (is_wall)
        drawing_add_hatching(self->drawing, (Place){LEFT, fmin(y, outer)},
                             (Place){RIGHT, fmax(y, outer)});
    if (walls != WALLS_NONE)
        drawing_add_label(self->drawing, INK_GUIDE,
                          (Place){RIGHT, y + side * (is_wall ? WALL + 3 : 3)}, ALIGN_RIGHT, "%s",
                          is_wall ? "wall" : "free surface");
}

static void draw_layer(const Section *self)
{
    Place corners[] = {self->low, {RIGHT, self->low.y}, self->high, {LEFT, self->high.y}};
    drawing_add_area(self->drawing, corners, 4);
    drawing_add_line(self->drawing, INK_OPEN, corners[0], corners[3]);
    drawing_add_line(self->drawing, INK_OPEN, corners[1], corners[2]);
    draw_face(self, 1);
    draw_face(self, -1);
}

static void draw_width(const Section *self, double length_scale)
{
    const double x = 3.5;
    Place middle = {x, centre_of(self).y}, label = {1.5, self->high.y + BESIDE_WALL};
    double metres = self->crystal->a * length_scale;
    if (self->crystal->walls == WALLS_NONE) {
        drawing_add_label(self->drawing, INK_GUIDE, label, ALIGN_LEFT, "bulk crystal");
        return;
    }
    for (int side = 0; side < 2; side++) {
        double y = side ? self->high.y : self->low.y;
        drawing_add_arrow(self->drawing, INK_GUIDE, middle, (Place){x, y});
        drawing_add_line(self->drawing, INK_TEXTURE, (Place){x - 2, y}, (Place){LEFT - 2, y});
    }
    drawing_add_label(self->drawing, INK_GUIDE, label, ALIGN_LEFT, "%s = %s",
                      isfinite(metres) ? "w" : "a",
                      isfinite(metres) ? units_format(metres, DIMENSION_LENGTH, 4).text
                                       : number_short(self->crystal->a, 4).text);
}

static void draw_axes(const Section *self)
{
    Drawing *drawing = self->drawing;
    Place origin = {8, self->low.y - BELOW + 5};
    Place right = {origin.x + AXIS_LENGTH, origin.y}, up = {origin.x, origin.y + AXIS_LENGTH};
    drawing_add_end_on(drawing, INK_GUIDE, origin, self->towards > 0);
    drawing_add_arrow(drawing, INK_GUIDE, (Place){origin.x + 1.8, origin.y}, right);
    drawing_add_arrow(drawing, INK_GUIDE, (Place){origin.x, origin.y + 1.8}, up);
    drawing_add_label(drawing, INK_GUIDE, (Place){right.x + 2.5, right.y}, ALIGN_CENTRE, "%zu",
                      self->across + 1);
    drawing_add_label(drawing, INK_GUIDE, (Place){up.x, up.y + 3}, ALIGN_CENTRE, "3");
    drawing_add_label(drawing, INK_GUIDE, (Place){origin.x - 4.5, origin.y}, ALIGN_CENTRE, "%zu",
                      self->depth + 1);
}

/* What acts on the two ends, or on the two faces, with `side` 1 for the right or the upper one. */
static void draw_load_on(const Section *self, const Test *test, int side)
{
    Drawing *drawing = self->drawing;
    const double(*strain)[3] = test->strain.at;
    Place centre = centre_of(self), right = {side, 0};
    Place end = {centre.x + side * ((RIGHT - LEFT) / 2 + 2 + LOAD_LENGTH / 2), centre.y};
    Place face = {centre.x - 4, centre.y + side * (THICKNESS / 2 + BESIDE_WALL)};
    bool on_face = strain[NORMAL_AXIS][0] != 0;
    Place at = on_face ? face : end;
    const double *traction = strain[on_face ? NORMAL_AXIS : self->across];
    if (traction[self->across] != 0)
        drawing_add_arrow(drawing, INK_LOAD, place_along(at, right, -LOAD_LENGTH / 2),
                          place_along(at, right, LOAD_LENGTH / 2));
    else if (traction[self->depth] != 0)
        drawing_add_end_on(drawing, INK_LOAD, at, side * self->towards > 0);
    else
        return;
    if (side > 0)
        drawing_add_label(drawing, INK_LOAD,
                          (Place){at.x, at.y + (traction[self->across] != 0 ? 4.5 : 6.2)},
                          ALIGN_CENTRE, "%s", test->load->symbol);
}

/* A stretch through the page, or its being prevented, has no face in the section to act on. */
static void draw_load(const Section *self)
{
    const Test *test = test_get(self->crystal->test);
    draw_load_on(self, test, 1);
    draw_load_on(self, test, -1);
    Place at = {centre_of(self).x - 20, self->low.y - BESIDE_WALL - 5};
    if (test->strain.at[self->depth][self->depth] != 0) {
        drawing_add_end_on(self->drawing, INK_LOAD, at, true);
        drawing_add_label(self->drawing, INK_LOAD, (Place){at.x + 4.5, at.y}, ALIGN_LEFT,
                          "%s along %zu", test->load->symbol, self->depth + 1);
    } else if (test->stretches && test->held == HELD_SHEET) {
        drawing_add_label(self->drawing, INK_LOAD, at, ALIGN_LEFT, "held along 2");
    }
}

/* A pair of arrows shows which way each side of the plane moves under a positive load. */
static void draw_slip(const Section *self, const SlipSystem *system, Ink ink, Place at,
                      Place normal)
{
    Place trace = {normal.y, -normal.x};
    double sense = system->schmid > 0 ? 1 : -1;
    double along = sense * (system->direction[self->across] * trace.x +
                            system->direction[NORMAL_AXIS] * trace.y);
    double through = sense * system->direction[self->depth] * self->towards;
    for (int side = -1; side <= 1; side += 2) {
        Place middle = place_along(at, normal, side * SLIP_GAP);
        double reach = side * copysign(SLIP_LENGTH / 2, along);
        if (fabs(along) > fabs(through) / 2)
            drawing_add_arrow(self->drawing, ink, place_along(middle, trace, -reach),
                              place_along(middle, trace, reach));
        else
            drawing_add_end_on(self->drawing, ink, place_along(at, normal, side * 1.7 * SLIP_GAP),
                               side * through > 0);
    }
}

/* Each plane has a place of its own, since the traces of several may have one direction. */
static Place anchor_of(const Section *self, size_t plane)
{
    double count = (double)self->plane_count, share = ((double)plane + 0.5) / count;
    double rise = count == 1
                      ? 0
                      : (plane % 2 ? -1 : 1) * (count == 2 ? 3 : 3 + 2.5 * (double)(plane / 2 % 3));
    return (Place){LEFT + 3 + share * (RIGHT - LEFT - 6), centre_of(self).y + rise};
}

static bool has_trace(const Section *self, const SlipSystem *system)
{
    return fabs(system->normal[self->depth]) < 1 - NOTHING;
}

static bool is_loaded(const SlipSystem *system)
{
    return fabs(system->schmid) > NOTHING;
}

static void draw_plane(const Section *self, size_t plane, Ink ink)
{
    const SlipSystem *system = self->planes[plane];
    double length = hypot(system->normal[self->across], system->normal[NORMAL_AXIS]);
    Place normal = {system->normal[self->across] / length, system->normal[NORMAL_AXIS] / length};
    Place anchor = anchor_of(self, plane);
    int repeats = self->plane_count <= FEW_PLANES ? 5 : 0;
    double gap = self->plane_count == 1 ? 9 : 15;
    for (int i = -repeats; i <= repeats; i++)
        drawing_add_clipped(self->drawing, ink, place_along(anchor, normal, i * gap),
                            (Place){normal.y, -normal.x}, self->low, self->high);
    if (is_loaded(system))
        draw_slip(self, system, ink, anchor, normal);
}

static Phrase describe_indices(const char *brackets, double x, double y, double z)
{
    Phrase phrase;
    snprintf(phrase.text, sizeof phrase.text, "%c%.4g %.4g %.4g%c", brackets[0], x + 0.0, y + 0.0,
             z + 0.0, brackets[1]);
    return phrase;
}

static void draw_key_entry(const Section *self, size_t plane, Ink ink)
{
    const SlipSystem *system = self->planes[plane];
    const int *m = system->plane_indices, *s = system->direction_indices;
    size_t row = plane / 2;
    Place at = {plane % 2 ? 52 : 2, self->low.y - BELOW - KEY_ROW * ((double)row + 0.5)};
    Place text = {at.x + 7, at.y};
    if (has_trace(self, system))
        drawing_add_line(self->drawing, ink, at, (Place){at.x + 5, at.y});
    const char *remark = !is_loaded(system) ? " idle" : "";
    if (is_cubic(self->crystal)) {
        Phrase direction = describe_indices("[]", s[0], s[1], s[2]);
        drawing_add_label(self->drawing, INK_GUIDE, text, ALIGN_LEFT, "%s %s",
                          describe_indices("()", m[0], m[1], m[2]).text,
                          *remark ? "idle" : direction.text);
    } else if (self->crystal->slip.lattice == LATTICE_PLANAR) {
        double degrees = atan2(system->direction[NORMAL_AXIS], system->direction[0]) * 180 / M_PI;
        drawing_add_label(self->drawing, INK_GUIDE, text, ALIGN_LEFT, "slip at %s°%s",
                          number_short(degrees, 4).text, remark);
    } else {
        drawing_add_label(self->drawing, INK_GUIDE, text, ALIGN_LEFT, "slip planes%s", remark);
    }
}

static void draw_planes(const Section *self)
{
    for (size_t plane = 0, colour = 0; plane < self->plane_count; plane++) {
        Ink ink = INK_IDLE;
        if (is_loaded(self->planes[plane]))
            ink = (Ink)(INK_FIRST_COLOUR + colour++ % (INK_COUNT - INK_FIRST_COLOUR));
        if (has_trace(self, self->planes[plane]))
            draw_plane(self, plane, ink);
        draw_key_entry(self, plane, ink);
    }
}

static void describe_lattice(TextBuffer *text, const Section *self)
{
    const SlipGeometry *slip = &self->crystal->slip;
    const double *n = slip->normal, *d = slip->direction;
    text_append(text, " %s %s, and axis 1 runs along %s",
                self->crystal->walls == WALLS_NONE ? "Axis 3 is normal to" : "The layer lies on",
                describe_indices("()", n[0], n[1], n[2]).text,
                describe_indices("[]", d[0], d[1], d[2]).text);
    if (slip->rotation != 0)
        text_append(text, ", before the lattice is turned by %s° about axis 2",
                    number_short(slip->rotation * 180 / M_PI, 4).text);
    text_append(text, ". Each plane is listed with its most stressed direction.");
    for (size_t plane = 0; plane < self->plane_count; plane++)
        if (!has_trace(self, self->planes[plane]))
            text_append(text, " The plane without a line lies in the page.");
}

static char *describe(const Section *self)
{
    TextBuffer text = {0};
    size_t loaded = 0;
    for (size_t plane = 0; plane < self->plane_count; plane++)
        loaded += is_loaded(self->planes[plane]);
    text_append(&text,
                "The specimen, seen along axis %zu, with its load and the traces of its slip "
                "planes%s. A dotted circle points out of the page, and a crossed one into it.",
                self->depth + 1, loaded ? "; pairs of arrows or circles show the slip" : "");
    if (is_cubic(self->crystal))
        describe_lattice(&text, self);
    if (loaded < self->plane_count)
        text_append(&text, " The load puts no shear stress on a plane that is marked idle.");
    return text_take(&text);
}

Drawing *specimen_draw(const Crystal *crystal, double length_scale)
{
    /* The paper's slip planes would lie in the page of the usual view. */
    bool end_on = crystal->slip.lattice == LATTICE_PAPER;
    Section self = {
        .crystal = crystal, .across = end_on, .depth = !end_on, .towards = end_on ? 1 : -1};
    SlipSystems systems;
    slip_systems_build(&systems, crystal);
    find_planes(&self, &systems);
    double bottom = 1.5 + KEY_ROW * ceil((double)self.plane_count / 2) + BELOW;
    self.low = (Place){LEFT, bottom};
    self.high = (Place){RIGHT, bottom + THICKNESS};
    self.drawing = drawing_new("specimen", "The specimen", WIDTH, self.high.y + ABOVE);
    draw_layer(&self);
    draw_width(&self, length_scale);
    draw_axes(&self);
    draw_load(&self);
    draw_planes(&self);
    self.drawing->caption = describe(&self);
    return self.drawing;
}
