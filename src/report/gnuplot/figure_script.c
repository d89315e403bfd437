#include "report/gnuplot/figure_script.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "report/cell.h"
#include "report/front.h"
#include "report/map_grid.h"
#include "report/marks.h"
#include "report/pen.h"
#include "report/thin.h"
#include "report/typeset.h"

enum {
    X_INTERVALS = 8,
    NARROW_X_INTERVALS = 6,
    Y_INTERVALS = 8,
    LABELLED_CELLS = 9, /* along a map's side */
    NAMED_TICKS = 6,
    DATA_DIGITS = 12,
};

/* In ems. */
static const double PICTURE_WIDTH = 52, PICTURE_HEIGHT = 31.5, KEY_ROW = 1.55;
static const double TEXT_HEIGHT = 8; /* of that, the title and the x axis */
static const double TICKS_WIDTH = 32;
static const double TITLE_WIDTH = 36, X_LABEL_WIDTH = 42, Y_LABEL_WIDTH = 24, KEY_WIDTH = 38;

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

static void set_wrapped(Values *values, const char *name, const char *text, double width,
                        size_t line_limit)
{
    char *lines = typeset_wrap(text ? text : "", width, line_limit);
    values_set_text(values, name, lines);
    free(lines);
}

static void set_number(Values *values, const char *name, double number)
{
    values_set_code(values, name, "%s", number_short(number, DATA_DIGITS).text);
}

/* One number of decimals for all ticks where that is short, and else powers of ten. */
static void set_tick_format(Values *values, const Scale *scale)
{
    double largest = fmax(fabs(scale->min), fabs(scale->max));
    int decimals = scale->logarithmic ? 0 : (int)fmax(0, ceil(-log10(scale->step) - 1e-6));
    if (scale->logarithmic)
        values_set_code(values, "format", "%s",
                        scale->step > 0 && (scale->min < 1e-3 || largest > 1e5) ? "10^{%T}" : "%h");
    else if (largest < 1e6 && largest >= 2e-4)
        values_set_code(values, "format", "%%.%df", decimals);
    else
        values_set_code(values, "format", "%%.%dh",
                        (int)fmax(6, ceil(log10(largest / scale->step)) + 1));
}

static void set_ticks(Values *values, const Scale *scale)
{
    if (scale->step > 0) {
        set_number(values, "ticks", scale->step);
        return;
    }
    TextBuffer list = {0};
    for (size_t i = 0; i < scale->tick_count; i++)
        text_append(&list, "%s%s", i ? ", " : "", scale_tick_text(scale, i).text);
    values_set_code(values, "ticks", "(%s)", list.data ? list.data : "");
    free(list.data);
}

static void append_tick(TextBuffer *list, const char *text, size_t place)
{
    char *label = typeset_clip(text, 12);
    for (char *percent; (percent = strchr(label, '%'));) /* a tick's label is a format */
        *percent = ' ';
    text_append(list, "%s\"", list->length ? ", " : "");
    template_escape(list, label);
    text_append(list, "\" %zu", place);
    free(label);
}

/* More than these would run into each other. */
static bool has_named_ticks(const Axis *axis)
{
    return axis->ticks.count > 0 && axis->ticks.count <= NAMED_TICKS;
}

static void set_named_ticks(Values *values, const Axis *axis, size_t first_place)
{
    TextBuffer list = {0};
    double widest = 0;
    for (size_t i = 0; i < axis->ticks.count; i++) {
        append_tick(&list, axis->ticks.names[i], first_place + i);
        widest = fmax(widest, typeset_width(axis->ticks.names[i]));
    }
    bool is_crowded = widest * (double)axis->ticks.count > TICKS_WIDTH;
    values_set_code(values, "ticks", "(%s) noenhanced%s", list.data,
                    is_crowded ? " font \",7.5\"" : "");
    free(list.data);
}

static Values *add_axis(Values *values, const char *name, const Axis *axis, const Scale *scale)
{
    Values *item = values_add_item(values, "axes");
    values_set_code(item, "axis", "%s", name);
    set_wrapped(item, "label", has_named_ticks(axis) ? axis->ticks.label : axis->label,
                *name == 'x' ? X_LABEL_WIDTH : Y_LABEL_WIDTH, 3);
    values_set_flag(item, "logarithmic", scale->logarithmic);
    /* No more digits than it takes to keep the ends apart. */
    double resolution = fmax(fabs(scale->min), fabs(scale->max)) / (scale->max - scale->min);
    int digits = 6 + (int)fmax(0, log10(resolution));
    values_set_code(item, "min", "%s", number_short(scale->min, digits).text);
    values_set_code(item, "max", "%s", number_short(scale->max, digits).text);
    set_tick_format(item, scale);
    return item;
}

static void add_marks(Values *values, const Figure *figure, const Scale *x, const Scale *y)
{
    static const char *const alignments[] = {"right", "center", "left"};
    MarkSide *sides = marks_place(figure, x, y, true);
    for (size_t i = 0; i < figure->mark_count; i++) {
        const Mark *mark = figure->marks[i];
        if (!sides[i].shown)
            continue;
        Values *item = values_add_item(values, "marks");
        set_wrapped(item, "label", mark->label, KEY_WIDTH, 1);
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
    set_wrapped(item, "label", series->label, KEY_WIDTH, 1);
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
    Values *x_axis = add_axis(values, "x", &figure->x, &x);
    if (has_named_ticks(&figure->x))
        set_named_ticks(x_axis, &figure->x, 1);
    else
        set_ticks(x_axis, &x);
    set_ticks(add_axis(values, "y", &figure->y, &y), &y);
    add_marks(values, figure, &x, &y);
    add_all_series(values, figure, data);
}

static double side_value(const MapSide *side, const Axis *axis, size_t cell)
{
    double value = side->column->numbers[side->rows[cell]];
    return axis->logarithmic ? log(value) : value;
}

/* Whether the cells are evenly spaced along the axis, to within one of them. */
static bool is_even(const MapSide *side, const Axis *axis)
{
    double first = side_value(side, axis, 0), cells = (double)side->count - 1;
    double step = (side_value(side, axis, side->count - 1) - first) / cells;
    for (size_t i = 0; i < side->count; i++)
        if (!(fabs((side_value(side, axis, i) - first) / step - (double)i) < 1))
            return false;
    return true;
}

static void list_round_ticks(TextBuffer *list, const MapSide *side, const Axis *axis)
{
    double first = side->column->numbers[side->rows[0]];
    double last = side->column->numbers[side->rows[side->count - 1]];
    Axis exact = {"", axis->logarithmic, .min = fmin(first, last), .max = fmax(first, last)};
    Scale scale = scale_fit(&exact, exact.min, exact.max, X_INTERVALS - 1);
    for (size_t i = 0; i < scale.tick_count; i++) {
        double fraction = scale_fraction(&scale, scale.ticks[i]);
        text_append(list, "%s\"%s\" %.3f", i ? ", " : "", scale_tick_text(&scale, i).text,
                    (first < last ? fraction : 1 - fraction) * (double)(side->count - 1));
    }
}

static void list_cell_ticks(TextBuffer *list, const MapSide *side)
{
    size_t stride = (side->count + LABELLED_CELLS - 1) / LABELLED_CELLS;
    for (size_t i = 0; i < side->count; i += stride) {
        const char *words = cell_words(side->column, side->rows[i]);
        NumberText number = number_short(side->column->numbers[side->rows[i]], 4);
        append_tick(list, words ? words : number.text, i);
    }
}

static void add_map_side(Values *values, const char *name, const Axis *axis, const MapSide *side)
{
    Scale cells = {.min = -0.5, .max = fmax(1, (double)side->count) - 0.5, .step = 1};
    if (has_named_ticks(axis)) {
        set_named_ticks(add_axis(values, name, axis, &cells), axis, 0);
        return;
    }
    TextBuffer list = {0};
    if (side->count > LABELLED_CELLS && is_even(side, axis))
        list_round_ticks(&list, side, axis);
    else
        list_cell_ticks(&list, side);
    values_set_code(add_axis(values, name, axis, &cells), "ticks", "(%s) noenhanced",
                    list.data ? list.data : "");
    free(list.data);
}

static void describe_map(const Figure *figure, Values *values, TextBuffer *data)
{
    const Map *map = figure->map;
    MapGrid grid = map_grid_of(map);
    Scale z = scale_map(map, Y_INTERVALS);
    z.min = z.low;
    z.max = z.high;
    add_map_side(values, "x", &figure->x, &grid.x);
    add_map_side(values, "y", &figure->y, &grid.y);
    set_ticks(add_axis(values, "cb", &map->z_axis, &z), &z);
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
    set_wrapped(values, "title", figure->title, TITLE_WIDTH, 2);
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
