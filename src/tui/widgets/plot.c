#include "tui/widgets/plot.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "base/memory.h"
#include "base/text.h"
#include "report/scale.h"
#include "tui/terminal/glyphs.h"
#include "tui/widgets/brushes.h"

enum {
    KEY_GAP = 2,
    SHADE_COUNT = 5,
    MIN_ROWS = 3,
    MIN_COLUMNS = 8,
    MIN_NAME_WIDTH = 9, /* of a tick that is a word */
};

typedef struct {
    char *symbol, *label;
    TextStyle style;
} KeyEntry;

typedef struct {
    const Figure *figure, *frame;
    const PlotCursor *cursor;
    PlotManner manner;
    Brush *brushes; /* one for each series */
    KeyEntry *key;
    size_t key_count;
    Scale x, y, z;
    const char **x_names, **y_names; /* of the ticks, in place of their numbers; or NULL */
    Canvas canvas;
} Plot;

static void add_to_key(Plot *self, const char *symbol, TextStyle style, const char *label)
{
    *MEMORY_APPEND(self->key, self->key_count) =
        (KeyEntry){text_copy(symbol), text_copy(label), style};
}

static void prepare_series(Plot *self)
{
    for (size_t i = 0; i < self->figure->series_count; i++) {
        Brush *brush = &self->brushes[i];
        const char *label = self->figure->series[i]->label;
        brush->line_style = self->manner == PLOT_THRIFTY ? STYLE_PLAIN : brush->style;
        if (label)
            add_to_key(self, (char[]){brush->marker, 0}, brush->style, label);
    }
}

static const char *shade(int level)
{
    static const char *const blocks[] = {"·", "░", "▒", "▓", "█"};
    static const char *const letters[] = {".", ":", "+", "X", "#"};
    return (glyphs_in_use() == GLYPHS_ASCII ? letters : blocks)[level];
}

static double shade_limit(const Scale *z, int level)
{
    double part = (double)level / SHADE_COUNT;
    return z->logarithmic ? z->min * pow(z->max / z->min, part) : z->min + part * (z->max - z->min);
}

static void prepare_map(Plot *self)
{
    self->z = scale_map(self->figure->map, SHADE_COUNT);
    add_to_key(self, "", STYLE_PLAIN, self->figure->map->z_axis.label);
    for (int level = 0; level < SHADE_COUNT; level++) {
        char *range = text_format("%s to %s", number_short(shade_limit(&self->z, level), 4).text,
                                  number_short(shade_limit(&self->z, level + 1), 4).text);
        add_to_key(self, shade(level), STYLE_CURVE, range);
        free(range);
    }
}

/* Flows the entries into rows, draws those for which `area` has a row, and counts the rows. */
static int flow_key(const Plot *self, Rect area)
{
    int rows = 0, used = 0;
    for (size_t i = 0; i < self->key_count; i++) {
        const KeyEntry *entry = &self->key[i];
        int width = 2 + glyphs_width(entry->label);
        if (rows == 0 || used + width > area.width) {
            rows++;
            used = 0;
        }
        Rect line = {area.x + used, area.y + rows - 1, area.width - used, rows <= area.height};
        draw_text(&line, entry->style, entry->symbol);
        rect_take_left(&line, entry->symbol[0] != '\0');
        draw_text(&line, entry->style, entry->label);
        used += width + KEY_GAP;
    }
    if (rows > area.height && area.height > 0)
        draw_at(area.x + area.width - glyphs_width(" …"), area.y + area.height - 1, STYLE_PLAIN,
                " …");
    return rows;
}

/* Puts a tick at each of the axis's words, if there is room for `most` and all are in view. */
static const char **name_ticks(Scale *scale, const Axis *axis, int most)
{
    size_t count = axis->ticks.count;
    if (count == 0 || (int)count > MIN(most, SCALE_MAX_TICKS) || scale->min > 1 ||
        scale->max < (double)count)
        return NULL;
    scale->tick_count = count;
    for (size_t i = 0; i < count; i++)
        scale->ticks[i] = (double)(i + 1);
    return axis->ticks.names;
}

static int widest_y_tick(const Plot *self)
{
    int widest = 0;
    for (size_t i = 0; i < self->y.tick_count; i++)
        widest = MAX(widest, self->y_names ? glyphs_width(self->y_names[i])
                                           : (int)strlen(scale_tick_text(&self->y, i).text));
    return widest;
}

static void draw_y_axis(const Plot *self)
{
    Rect area = self->canvas.area;
    for (int row = area.y; row < area.y + area.height; row++)
        draw_at(area.x - 1, row, STYLE_PLAIN, "│");
    for (int i = 0, last_row = -1; i < (int)self->y.tick_count; i++) {
        int row = canvas_row(&self->canvas, scale_fraction(&self->y, self->y.ticks[i]));
        if (row == last_row)
            continue;
        NumberText tick = scale_tick_text(&self->y, (size_t)i);
        const char *text = self->y_names ? self->y_names[i] : tick.text;
        draw_at(area.x - 1 - glyphs_width(text), row, STYLE_PLAIN, text);
        draw_at(area.x - 1, row, STYLE_PLAIN, "┤");
        last_row = row;
    }
}

static void draw_x_axis(const Plot *self)
{
    Rect area = self->canvas.area;
    int row = area.y + area.height, free_from = 0;
    draw_at(area.x - 1, row, STYLE_PLAIN, "└");
    draw_fill((Rect){area.x, row, area.width, 1}, STYLE_PLAIN, "─");
    for (size_t i = 0; i < self->x.tick_count; i++) {
        int column = canvas_column(&self->canvas, scale_fraction(&self->x, self->x.ticks[i]));
        NumberText tick = scale_tick_text(&self->x, i);
        const char *text = self->x_names ? self->x_names[i] : tick.text;
        int length = glyphs_width(text);
        if (self->x_names)
            length = MIN(length, (int)(area.width / (self->x.max - self->x.min)) - 1);
        int start = MIN(MAX(column - length / 2, area.x - 2), area.x + area.width - length);
        draw_at(column, row, STYLE_PLAIN, "┬");
        if (start < free_from)
            continue;
        draw_text(&(Rect){start, row + 1, length, 1}, STYLE_PLAIN, text);
        free_from = start + length + 1;
    }
}

static Spot spot_of(const Plot *self, const Column *x, const Column *y, size_t row)
{
    return (Spot){scale_fraction(&self->x, x->numbers[row]),
                  scale_fraction(&self->y, y->numbers[row])};
}

static void trace_series(Plot *self, const Series *series, Brush *brush)
{
    Spot last = {NAN, NAN};
    for (size_t row = series->first_row; row < series->first_row + series->row_count; row++) {
        Spot spot = spot_of(self, series->x, series->y, row);
        if (series->style == DRAW_POINTS || series->row_count == 1)
            canvas_point(&self->canvas, brush, spot);
        else
            canvas_line(&self->canvas, brush, isfinite(last.x + last.y) ? last : spot, spot);
        last = spot;
    }
}

static void point_out_range(const Plot *self)
{
    Rect area = self->canvas.area;
    int row = area.y + area.height;
    if (!isnan(self->cursor->low)) {
        draw_at(canvas_column(&self->canvas, scale_fraction(&self->x, self->cursor->low)), row,
                STYLE_ACCENT, "[");
        draw_at(canvas_column(&self->canvas, scale_fraction(&self->x, self->cursor->high)), row,
                STYLE_ACCENT, "]");
    }
    draw_at(canvas_column(&self->canvas, scale_fraction(&self->x, self->cursor->x)), row,
            STYLE_SELECTED, "^");
}

static void draw_cursor_on(Plot *self)
{
    const PlotCursor *cursor = self->cursor;
    double x = scale_fraction(&self->x, cursor->x);
    if (self->figure->map)
        canvas_label(&self->canvas, (Spot){x, scale_fraction(&self->y, cursor->ys[0])}, "+");
    else
        canvas_rule(&self->canvas, x);
    for (size_t i = self->figure->series_count; i-- > 0;)
        canvas_highlight(&self->canvas, &self->brushes[i],
                         (Spot){x, scale_fraction(&self->y, cursor->ys[i])});
    point_out_range(self);
}

static void draw_series(Plot *self)
{
    const Figure *figure = self->figure;
    for (size_t i = 0; i < figure->series_count; i++)
        trace_series(self, figure->series[i], &self->brushes[i]);
    for (size_t i = 0; i < figure->mark_count; i++) {
        const Mark *mark = figure->marks[i];
        canvas_label(&self->canvas, spot_of(self, mark->x, mark->y, mark->row), mark->label);
    }
}

/* Of `count` rows that lie `stride` apart, the one nearest to that fraction of the axis. */
static size_t nearest_row(const Scale *scale, const Column *column, size_t count, size_t stride,
                          double fraction)
{
    size_t nearest = 0;
    double least = INFINITY;
    for (size_t row = 0; row < count * stride; row += stride) {
        double distance = fabs(scale_fraction(scale, column->numbers[row]) - fraction);
        if (distance < least) {
            least = distance;
            nearest = row;
        }
    }
    return nearest;
}

static void draw_map(const Plot *self)
{
    const Map *map = self->figure->map;
    Rect area = self->canvas.area;
    for (int down = 0; down < area.height; down++) {
        size_t start = nearest_row(&self->y, map->y, map->y_count, map->x_count,
                                   1 - (down + 0.5) / area.height);
        for (int across = 0; across < area.width; across++) {
            size_t row =
                start + nearest_row(&self->x, map->x, map->x_count, 1, (across + 0.5) / area.width);
            double level = SHADE_COUNT * scale_fraction(&self->z, map->z->numbers[row]);
            if (isfinite(level))
                draw_at(area.x + across, area.y + down, STYLE_CURVE,
                        shade((int)fmax(0, fmin(level, SHADE_COUNT - 1))));
        }
    }
}

static void draw_framed(Plot *self, Rect area)
{
    Rect y_label = rect_take_top(&area, 1), x_label = rect_take_bottom(&area, 1);
    rect_take_bottom(&area, 2);
    scale_figure(self->frame, MAX(3, MIN(area.width / 9, 10)), MAX(2, MIN(area.height / 2, 8)),
                 &self->x, &self->y);
    const Figure *figure = self->figure;
    self->y_names = name_ticks(&self->y, &figure->y, area.height);
    rect_take_left(&area, widest_y_tick(self) + 1);
    self->x_names = name_ticks(&self->x, &figure->x, area.width / MIN_NAME_WIDTH);
    if (area.height < MIN_ROWS || area.width < MIN_COLUMNS) {
        draw_text(&y_label, STYLE_FAINT, "The window has no room for this plot.");
        return;
    }
    draw_text(&y_label, STYLE_PLAIN, self->y_names ? figure->y.ticks.label : figure->y.label);
    draw_centred(x_label, STYLE_PLAIN, self->x_names ? figure->x.ticks.label : figure->x.label);
    canvas_init(&self->canvas, area);
    draw_y_axis(self);
    draw_x_axis(self);
    if (self->figure->map)
        draw_map(self);
    else
        draw_series(self);
    if (self->cursor)
        draw_cursor_on(self);
    canvas_draw(&self->canvas);
    canvas_free(&self->canvas);
}

static Plot plot_prepare(const Figure *figure, int width, PlotManner manner)
{
    Plot plot = {.figure = figure, .manner = manner, .brushes = brushes_choose(figure, width)};
    if (figure->map)
        prepare_map(&plot);
    else
        prepare_series(&plot);
    return plot;
}

static void plot_free(Plot *self)
{
    for (size_t i = 0; i < self->key_count; i++) {
        free(self->key[i].symbol);
        free(self->key[i].label);
    }
    free(self->key);
    free(self->brushes);
}

static int lay_out_key(const Figure *figure, Rect area)
{
    Plot plot = plot_prepare(figure, area.width, PLOT_COLOURFUL);
    int rows = flow_key(&plot, area);
    plot_free(&plot);
    return rows;
}

int plot_key_rows(const Figure *figure, int width)
{
    return lay_out_key(figure, (Rect){.width = width});
}

void plot_draw_key(const Figure *figure, Rect area)
{
    if (area.height > 0)
        lay_out_key(figure, area);
}

void plot_draw_bare(const Figure *figure, const Figure *frame, const PlotCursor *cursor, Rect area,
                    PlotManner manner)
{
    Plot plot = plot_prepare(figure, area.width, manner);
    plot.frame = frame;
    plot.cursor = cursor;
    draw_framed(&plot, area);
    plot_free(&plot);
}

void plot_draw(const Figure *figure, Rect area, PlotManner manner)
{
    int key_rows = MIN(plot_key_rows(figure, area.width), area.height / 3);
    plot_draw_key(figure, rect_take_bottom(&area, key_rows));
    plot_draw_bare(figure, figure, NULL, area, manner);
}
