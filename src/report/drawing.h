/* A sketch, such as that of the specimen. Whatever shows one needs to draw only lines and labels,
 * and may fill areas: arrows, hatching and the like are made of lines here. */
#ifndef CDT_REPORT_DRAWING_H
#define CDT_REPORT_DRAWING_H

#include <stdint.h>

#include "report/report.h"

/* x runs right from 0 to the drawing's width, and y up from 0 to its height, in the same unit. */
typedef struct {
    double x, y;
} Place;

/* Labels are laid out for type of which the drawing's width holds so many ems. */
#define DRAWING_EMS 25.0

typedef enum {
    INK_OUTLINE,
    INK_OPEN,    /* a dashed outline, where the body goes on */
    INK_WALL,    /* heavy */
    INK_TEXTURE, /* hatching, which a coarse canvas may leave out */
    INK_GUIDE,   /* axes and dimensions */
    INK_LOAD,
    INK_IDLE, /* something that plays no part */
    INK_FIRST_COLOUR,
    INK_COUNT = INK_FIRST_COLOUR + THEORY_PEN_COUNT,
} Ink;

typedef struct {
    double weight; /* of its lines, in points */
    uint32_t rgb;
    bool dashed;
} InkLook;

InkLook ink_look(Ink ink);

typedef enum {
    SHAPE_LINE, /* through its places */
    SHAPE_AREA, /* a pale polygon, behind all else and without an outline */
    SHAPE_LABEL,
} ShapeKind;

typedef enum {
    ALIGN_LEFT, /* the label starts at its place */
    ALIGN_CENTRE,
    ALIGN_RIGHT,
} Align;

typedef struct {
    ShapeKind kind;
    Ink ink;
    Place *places; /* a label has one, at half its height */
    size_t place_count;
    char *text;
    Align align;
} Shape;

struct Drawing {
    const char *name;  /* figures/NAME.gp; a literal */
    const char *title; /* a literal */
    char *caption;
    double width, height;
    Shape *shapes;
    size_t shape_count;
};

Drawing *drawing_new(const char *name, const char *title, double width, double height);
void drawing_free(Drawing *self); /* NULL is allowed */

void drawing_add_line(Drawing *self, Ink ink, Place from, Place to);
void drawing_add_area(Drawing *self, const Place *corners, size_t count);
void drawing_add_label(Drawing *self, Ink ink, Place place, Align align, const char *format, ...)
    PRINTF_LIKE(5);

/* With its head at `to`. */
void drawing_add_arrow(Drawing *self, Ink ink, Place from, Place to);

/* An arrow seen end on: a circle with a dot if it points at the reader, else with a cross. */
void drawing_add_end_on(Drawing *self, Ink ink, Place centre, bool towards_reader);

/* The part that lies within a box of the endless line through `through` in `direction`. */
void drawing_add_clipped(Drawing *self, Ink ink, Place through, Place direction, Place low,
                         Place high);

void drawing_add_hatching(Drawing *self, Place low, Place high);

Place place_along(Place start, Place direction, double distance);

#endif
