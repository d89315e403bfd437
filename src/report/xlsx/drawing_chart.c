#include "report/xlsx/drawing_chart.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "report/typeset.h"

static const double POINTS_A_PIXEL = 0.75;
static const double UNWRAPPED_WIDTH =
    4.3; /* in ems: a label wraps at a fifth of its chart's width */

typedef struct {
    const Drawing *drawing;
    Sheet *points;
    lxw_chart *xlsx;
    double type_size;
} Sketch;

static void write_place(Sheet *points, Place place)
{
    sheet_write_number(points, 0, round(1000 * place.x) / 1000, NULL);
    sheet_write_number(points, 1, round(1000 * place.y) / 1000, NULL);
    sheet_end_row(points, 0);
}

/* Over the rows written since `top`. NULL after a failure. */
static lxw_chart_series *add_series(const Sketch *self, lxw_row_t top, lxw_row_t bottom)
{
    lxw_chart_series *series = chart_add_series(self->xlsx, NULL, NULL);
    if (!series) {
        book_check(self->points->book, LXW_ERROR_MEMORY_MALLOC_FAILED);
        return NULL;
    }
    chart_series_set_categories(series, self->points->name, top, 0, bottom, 0);
    chart_series_set_values(series, self->points->name, top, 1, bottom, 1);
    chart_series_set_marker_type(series, LXW_CHART_MARKER_NONE);
    return series;
}

/* An empty row lifts the pen. */
static void add_ink(const Sketch *self, Ink ink)
{
    Sheet *points = self->points;
    lxw_row_t top = points->row;
    for (size_t i = 0; i < self->drawing->shape_count; i++) {
        const Shape *shape = &self->drawing->shapes[i];
        if (shape->kind != SHAPE_LINE || shape->ink != ink)
            continue;
        for (size_t place = 0; place < shape->place_count; place++)
            write_place(points, shape->places[place]);
        sheet_end_row(points, 0);
    }
    lxw_chart_series *series = points->row > top ? add_series(self, top, points->row - 2) : NULL;
    InkLook look = ink_look(ink);
    uint8_t dash = look.dashed ? LXW_CHART_LINE_DASH_DASH : LXW_CHART_LINE_DASH_SOLID;
    if (series)
        chart_series_set_line(
            series,
            &(lxw_chart_line){.color = look.rgb, .width = (float)look.weight, .dash_type = dash});
}

static void add_words(const Sketch *self, Place centre, Ink ink, const char *words)
{
    lxw_row_t row = self->points->row;
    write_place(self->points, centre);
    lxw_chart_series *series = add_series(self, row, row);
    if (!series)
        return;
    chart_series_set_line(series, &(lxw_chart_line){.none = true});
    lxw_chart_font font = {.size = self->type_size, .color = ink_look(ink).rgb};
    chart_label_series(self->points->book, series, words, LXW_CHART_LABEL_POSITION_CENTER, &font);
}

/* As many whole words as a spreadsheet will not wrap, and one at least. The caller frees them. */
static char *first_words(const char *text)
{
    char *words = text_copy(text);
    for (char *space; typeset_width(words) > UNWRAPPED_WIDTH && (space = strrchr(words, ' '));)
        *space = '\0';
    return words;
}

/* Spreadsheets differ in the gap that they leave beside a point, but all can centre on one. */
static void add_label(const Sketch *self, const Shape *shape)
{
    static const double before[] = {[ALIGN_LEFT] = 0, [ALIGN_CENTRE] = 0.5, [ALIGN_RIGHT] = 1};
    Place em = {self->drawing->width / DRAWING_EMS, 0};
    double start = -before[shape->align] * typeset_width(shape->text);
    for (const char *rest = shape->text; *(rest += strspn(rest, " "));) {
        char *words = first_words(rest);
        double width = typeset_width(words);
        add_words(self, place_along(*shape->places, em, start + width / 2), shape->ink, words);
        start += width + typeset_width(" ");
        rest += strlen(words);
        free(words);
    }
}

static void hide_axis(lxw_chart_axis *axis, double length)
{
    chart_axis_set_min(axis, 0);
    chart_axis_set_max(axis, length);
    chart_axis_set_num_format(axis, "0");
    chart_axis_major_gridlines_set_visible(axis, false);
    chart_axis_off(axis);
}

void drawing_chart_insert(const Drawing *drawing, const ChartSlot *slot, Sheet *points)
{
    Sketch self = {drawing, points, chart_new_scatter(points->book),
                   floor(POINTS_A_PIXEL * slot->width / DRAWING_EMS)};
    if (!self.xlsx)
        return;
    worksheet_hide(points->xlsx);
    sheet_write_text(points, 0, "The points of the drawing on the Summary", NULL);
    sheet_end_row(points, 0);
    for (Ink ink = 0; ink < INK_COUNT; ink++)
        add_ink(&self, ink);
    for (size_t i = 0; i < drawing->shape_count; i++)
        if (drawing->shapes[i].kind == SHAPE_LABEL)
            add_label(&self, &drawing->shapes[i]);
    hide_axis(self.xlsx->x_axis, drawing->width);
    hide_axis(self.xlsx->y_axis, drawing->height);
    chart_title_off(self.xlsx);
    chart_legend_set_position(self.xlsx, LXW_CHART_LEGEND_NONE);
    chart_place(points->book, slot, self.xlsx, drawing->title);
}
