#include "report/gnuplot/axis_script.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "report/cell.h"
#include "report/typeset.h"

enum {
    SIDE_INTERVALS = 7, /* along a map's side */
    LABELLED_CELLS = 9, /* likewise */
    NAMED_TICKS = 6,
    STEP_DIGITS = 12,
};

/* In ems. */
static const double TICKS_WIDTH = 32, X_LABEL_WIDTH = 42, Y_LABEL_WIDTH = 24;

void values_set_wrapped(Values *values, const char *name, const char *text, double width,
                        size_t line_limit)
{
    char *lines = typeset_wrap(text ? text : "", width, line_limit);
    values_set_text(values, name, lines);
    free(lines);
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
        values_set_code(values, "ticks", "%s", number_short(scale->step, STEP_DIGITS).text);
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
    values_set_wrapped(item, "label", has_named_ticks(axis) ? axis->ticks.label : axis->label,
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

void axis_script_add(Values *values, const char *name, const Axis *axis, const Scale *scale)
{
    Values *item = add_axis(values, name, axis, scale);
    if (has_named_ticks(axis))
        set_named_ticks(item, axis, 1);
    else
        set_ticks(item, scale);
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
    Scale scale = scale_fit(&exact, exact.min, exact.max, SIDE_INTERVALS);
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

void axis_script_add_side(Values *values, const char *name, const Axis *axis, const MapSide *side)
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
