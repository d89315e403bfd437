#include "report/gnuplot/figure_script.h"

#include <math.h>
#include <stdlib.h>

#include "report/front.h"
#include "report/gnuplot/axis_script.h"
#include "report/marks.h"
#include "report/pen.h"
#include "report/thin.h"
#include "report/typeset.h"

enum {
    X_INTERVALS = 8,
    NARROW_X_INTERVALS = 6,
    Y_INTERVALS = 8,
    DATA_DIGITS = 12,
};

/* In ems. */
static const double PICTURE_WIDTH = 52, PICTURE_HEIGHT = 31.5, KEY_ROW = 1.55;
static const double TEXT_HEIGHT = 8; /* of that, the title and the x axis */
static const double TITLE_WIDTH = 36, KEY_WIDTH = 38;

static size_t count_points(const Figure *figure, const Series *series)
{
    size_t count = 0;
    for (size_t i = 0; i < series->row_count && count < 2; i++)
        count += figure_admits(figure, series, series->first_row + i);
    return count;
}

typedef struct {
    size_t columns, rows;
} FigureKey;

static FigureKey lay_out_key(const Figure *figure, double width)
{
    size_t entries = 0;
    double widest = 0;
    for (size_t i = 0; i < figure->series_count; i++)
        if (figure->series[i]->label && count_points(figure, figure->series[i]) > 0) {
            entries++;
            widest = fmax(widest, typeset_width(figure->series[i]->label));
        }
    size_t fitting = (size_t)fmax(1, 0.95 * width / (1.1 * widest + 6));
    size_t rows = (entries + fitting - 1) / fitting;
    return (FigureKey){rows ? (entries + rows - 1) / rows : 1, rows};
}

double figure_script_aspect(const Figure *figure, double share)
{
    double width = share * PICTURE_WIDTH, key = KEY_ROW * (double)lay_out_key(figure, width).rows;
    return (TEXT_HEIGHT + share * (PICTURE_HEIGHT - TEXT_HEIGHT) + key) / width;
}

static void set_number(Values *values, const char *name, double number)
{
    values_set_code(values, name, "%s", number_short(number, DATA_DIGITS).text);
}

static void add_marks(Values *values, const Figure *figure, const Scale *x, const Scale *y)
{
    static const char *const alignments[] = {"right", "center", "left"};
    MarkSide *sides = marks_place(figure, x, y);
    for (size_t i = 0; i < figure->mark_count; i++) {
        const Mark *mark = figure->marks[i];
        if (!sides[i].shown)
            continue;
        Values *item = values_add_item(values, "marks");
        values_set_wrapped(item, "label", mark->label, KEY_WIDTH, 1);
        set_number(item, "x", mark->x->numbers[mark->row]);
        set_number(item, "y", mark->y->numbers[mark->row]);
        values_set_code(item, "align", "%s", alignments[sides[i].right + 1]);
        values_set_code(item, "offset", "%g, %g", 0.8 * sides[i].right, 0.8 * sides[i].up);
    }
    free(sides);
}

/* One blank line is a gap in a curve, and two end it. */
static void write_points(TextBuffer *data, const Figure *figure, const Series *series)
{
    Selection selection = thin_series(figure, series, THIN_CURVE_ROWS);
    text_append(data, "# %s %s, from data/%s.csv%s\n", series->x->name, series->y->name,
                series->x->table->name, selection.count < series->row_count ? ", thinned" : "");
    bool drawing = false;
    for (size_t i = 0; i < selection.count; i++) {
        size_t row = selection.rows[i];
        bool admitted = figure_admits(figure, series, row);
        if (admitted)
            text_append(data, "%.*g %.*g\n", DATA_DIGITS, series->x->numbers[row], DATA_DIGITS,
                        series->y->numbers[row]);
        else if (drawing)
            text_append(data, "\n");
        drawing = admitted;
    }
    text_append(data, "%s", drawing ? "\n\n" : "\n");
    free(selection.rows);
}

/* Its outline: along the first edge, and back along the second. */
static void write_band(TextBuffer *data, const Figure *figure, Series *const *edges)
{
    text_append(data, "# %s %s, then back along %s, from data/%s.csv\n", edges[0]->x->name,
                edges[0]->y->name, edges[1]->y->name, edges[0]->x->table->name);
    for (size_t side = 0; side < 2; side++) {
        const Series *edge = edges[side];
        Selection selection = thin_series(figure, edge, THIN_CURVE_ROWS);
        for (size_t i = 0; i < selection.count; i++) {
            size_t row = selection.rows[side ? selection.count - 1 - i : i];
            if (figure_admits(figure, edge, row))
                text_append(data, "%.*g %.*g\n", DATA_DIGITS, edge->x->numbers[row], DATA_DIGITS,
                            edge->y->numbers[row]);
        }
        free(selection.rows);
    }
    text_append(data, "\n\n");
}

static Values *add_series(Values *values, const Figure *figure, const Series *series, size_t index)
{
    static const char *const styles[] = {
        [DRAW_LINE] = "lines",
        [DRAW_POINTS] = "points",
        [DRAW_LINE_AND_POINTS] = "linespoints",
        [DRAW_BAND_EDGE] = "filledcurves closed fs transparent solid 0.25 noborder"};
    static const int shapes[PEN_DASH_COUNT] = {6, 4, 8, 12, 2, 1}; /* ○ □ △ ◇ × + */
    DrawStyle style = count_points(figure, series) == 1 ? DRAW_POINTS : series->style;
    Values *item = values_add_item(values, "series");
    values_set_code(item, "index", "%zu", index);
    values_set_wrapped(item, "label", series->label, KEY_WIDTH, 1);
    values_set_code(item, "style", "%s", styles[style]);
    values_set_code(item, "colour", "%d", pen_colour(series->pen) + 1);
    values_set_code(item, "dash", "%d", pen_dash(series->pen) + 1);
    values_set_code(item, "point", "%d", shapes[pen_dash(series->pen)]);
    values_set_flag(item, "has_points", style != DRAW_LINE && style != DRAW_BAND_EDGE);
    return item;
}

/* Bands go first, so that they lie beneath the rest. */
static void add_all_series(Values *values, const Figure *figure, TextBuffer *data)
{
    Values *item = NULL;
    size_t index = 0;
    for (int bands = 1; bands >= 0; bands--)
        for (size_t i = 0; i < figure->series_count; i++) {
            Series *const *series = &figure->series[i];
            bool is_band = (*series)->style == DRAW_BAND_EDGE;
            i += is_band;
            if (is_band != bands || count_points(figure, *series) == 0)
                continue;
            if (item)
                values_set_flag(item, "last", false);
            item = add_series(values, figure, *series, index++);
            if (is_band)
                write_band(data, figure, series);
            else
                write_points(data, figure, *series);
        }
    if (item)
        values_set_flag(item, "last", true);
}

static void describe_curves(const Figure *figure, Values *values, TextBuffer *data)
{
    Scale x, y;
    scale_figure(figure, front_is_beside_drawing(figure) ? NARROW_X_INTERVALS : X_INTERVALS,
                 Y_INTERVALS, &x, &y);
    axis_script_add(values, "x", &figure->x, &x);
    axis_script_add(values, "y", &figure->y, &y);
    add_marks(values, figure, &x, &y);
    add_all_series(values, figure, data);
}

static void describe_map(const Figure *figure, Values *values, TextBuffer *data)
{
    const Map *map = figure->map;
    MapGrid grid = map_grid_of(map);
    Scale z = scale_map(map, Y_INTERVALS);
    z.min = z.low;
    z.max = z.high;
    axis_script_add_side(values, "x", &figure->x, &grid.x);
    axis_script_add_side(values, "y", &figure->y, &grid.y);
    axis_script_add(values, "cb", &map->z_axis, &z);
    text_append(data, "# column row %s %s %s, from data/%s.csv%s\n", map->z->name, map->x->name,
                map->y->name, map->z->table->name, grid.thinned ? ", thinned" : "");
    for (size_t j = 0; j < grid.y.count; j++)
        for (size_t i = 0; i < grid.x.count; i++) {
            size_t row = grid.x.rows[i] + grid.y.rows[j];
            if (axis_admits(&map->z_axis, map->z->numbers[row]))
                text_append(data, "%zu %zu %.*g %g %g\n", i, j, DATA_DIGITS, map->z->numbers[row],
                            map->x->numbers[row], map->y->numbers[row]);
        }
}

void figure_script_describe(const Figure *figure, Values *values, TextBuffer *data)
{
    values_set_code(values, "name", "%s", figure->name);
    values_set_wrapped(values, "title", figure->title, TITLE_WIDTH, 2);
    values_set_text(values, "caption", figure->caption ? figure->caption : "");
    values_set_code(values, "aspect", "%.3f", figure_script_aspect(figure, 1));
    values_set_code(values, "key_columns", "%zu", lay_out_key(figure, PICTURE_WIDTH).columns);
    values_set_list(values, "axes");
    values_set_list(values, "series");
    values_set_list(values, "marks");
    if (figure->map)
        describe_map(figure, values, data);
    else
        describe_curves(figure, values, data);
}
