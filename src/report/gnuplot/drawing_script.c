#include "report/gnuplot/drawing_script.h"

/* A picture of its own is about 468 points wide, of which the drawing takes a part. */
static const double PICTURE_WIDTH = 468, ZOOM = 1.7;
static const double POINTS_A_LINE_WIDTH = 0.75;

enum {
    SOLID = 1,
    DASHED = 4,
};

static void write_places(TextBuffer *data, const Shape *shape)
{
    for (size_t i = 0; i < shape->place_count; i++)
        text_append(data, "%.3f %.3f\n", shape->places[i].x, shape->places[i].y);
    text_append(data, "\n");
}

static void add_label(Values *values, const Shape *shape)
{
    static const char *const alignments[] = {
        [ALIGN_LEFT] = "left", [ALIGN_CENTRE] = "center", [ALIGN_RIGHT] = "right"};
    Values *item = values_add_item(values, "labels");
    values_set_text(item, "label", shape->text);
    values_set_code(item, "x", "%.4g", shape->places->x);
    values_set_code(item, "y", "%.4g", shape->places->y);
    values_set_code(item, "align", "%s", alignments[shape->align]);
    values_set_code(item, "rgb", "#%06X", (unsigned)ink_look(shape->ink).rgb);
}

/* All lines of one ink are one block of the data. Returns whether there are any. */
static bool add_ink(const Drawing *drawing, Ink ink, size_t block, Values *values, TextBuffer *data)
{
    size_t length = data->length;
    for (size_t i = 0; i < drawing->shape_count; i++)
        if (drawing->shapes[i].kind == SHAPE_LINE && drawing->shapes[i].ink == ink)
            write_places(data, &drawing->shapes[i]);
    if (data->length == length)
        return false;
    text_append(data, "\n");
    InkLook look = ink_look(ink);
    Values *item = values_add_item(values, "inks");
    values_set_code(item, "index", "%zu", block);
    values_set_code(item, "rgb", "#%06X", (unsigned)look.rgb);
    values_set_code(item, "weight", "%.2f", look.weight / POINTS_A_LINE_WIDTH);
    values_set_code(item, "dash", "%d", look.dashed ? DASHED : SOLID);
    return true;
}

void drawing_script_describe(const Drawing *drawing, Values *values, TextBuffer *data)
{
    double page_height = DRAWING_PAGE_WIDTH * drawing->height / drawing->width;
    values_set_code(values, "name", "%s", drawing->name);
    values_set_text(values, "title", drawing->title);
    values_set_text(values, "caption", drawing->caption ? drawing->caption : "");
    values_set_code(values, "aspect", "%.3f", ZOOM * page_height / PICTURE_WIDTH);
    values_set_code(values, "zoom", "%g", ZOOM);
    values_set_code(values, "type_size", "%g", DRAWING_PAGE_WIDTH / DRAWING_EMS);
    values_set_code(values, "width", "%g", drawing->width);
    values_set_code(values, "height", "%g", drawing->height);
    values_set_list(values, "labels");
    values_set_list(values, "areas");
    values_set_list(values, "inks");
    text_append(data, "# x y: a block for each area, then one for the lines of each ink\n");
    size_t block = 0;
    for (const Shape *shape = drawing->shapes; shape < drawing->shapes + drawing->shape_count;
         shape++)
        if (shape->kind == SHAPE_LABEL) {
            add_label(values, shape);
        } else if (shape->kind == SHAPE_AREA) {
            values_set_code(values_add_item(values, "areas"), "index", "%zu", block++);
            write_places(data, shape);
            text_append(data, "\n");
        }
    for (Ink ink = 0; ink < INK_COUNT; ink++)
        block += add_ink(drawing, ink, block, values, data);
}
