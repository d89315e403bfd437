/* How a figure looks while it is read. Nothing moves when the cursor appears, and a large window
 * zooms in a lens beside the whole plot: redrawing that one would cost a slow link too much. */
#include <math.h>
#include <stdlib.h>
#include <sys/param.h>

#include "base/memory.h"
#include "base/text.h"
#include "report/cell.h"
#include "tui/terminal/glyphs.h"
#include "tui/widgets/brushes.h"
#include "tui/widgets/caption.h"
#include "tui/widgets/plot.h"
#include "tui/widgets/reader.h"

enum {
    SIDEBAR_WIDTH = 50,
    SIDEBAR_GAP = 3,
    MIN_WIDTH_BESIDE = 64,
    MIN_ROWS_BESIDE = 28,
    LENS_ROWS = 15,
    MAP_LENS_ROWS = 11,
    MAX_TEXT_WIDTH = 110,
    MIN_PLOT_ROWS = 13,
    HEADER_ROWS = 2,
    LEAD_WIDTH = 5, /* an arrow, the curve's number and its marker */
    VALUE_WIDTH = 13,
};

/* A figure with fewer rows in its series. They keep their places, and so their markers. */
typedef struct {
    Figure figure;
    Series *series;
} Excerpt;

static void zoom_map(Figure *figure, const Reader *reader)
{
    const Map *map = figure->map;
    size_t reach = MAX(1, map->y_count >> (reader->zoom + 1));
    figure->y.min = map->y->numbers[(reader->leg - MIN(reach, reader->leg)) * map->x_count];
    figure->y.max = map->y->numbers[MIN(reader->leg + reach, map->y_count - 1) * map->x_count];
}

/* A zoom shows only the cursor's leg: a loop's other side would squeeze its curves together. */
static Excerpt excerpt_of(const Reader *reader, const bool *left_out, bool zoomed)
{
    size_t count = reader->figure->series_count;
    Excerpt self = {*reader->figure, memory_alloc(count, sizeof(Series))};
    self.figure.series = memory_alloc(count, sizeof(Series *));
    for (size_t i = 0; i < count; i++) {
        const Trace *trace = &reader->traces[i];
        Series *series = self.figure.series[i] = &self.series[i];
        *series = *trace->series;
        if (left_out[i] || (zoomed && reader->leg >= trace->leg_count)) {
            series->row_count = 0;
        } else if (zoomed) {
            series->first_row = trace->legs[reader->leg].first_row;
            series->row_count = trace->legs[reader->leg].row_count;
        }
        for (size_t mark = 0; left_out[i] && mark < self.figure.mark_count; mark++)
            if (self.figure.marks[mark]->y == series->y)
                self.figure.mark_count = 0;
    }
    if (zoomed) {
        self.figure.x.min = reader->low;
        self.figure.x.max = reader->high;
        self.figure.y.min = self.figure.y.max = NAN;
        self.figure.mark_count = 0;
    }
    if (zoomed && self.figure.map)
        zoom_map(&self.figure, reader);
    return self;
}

static void excerpt_free(Excerpt *self)
{
    free(self->figure.series);
    free(self->series);
}

static TraceValue value_of(const Reader *reader, size_t curve)
{
    return reader->hidden[curve] ? (TraceValue){.value = NAN}
                                 : trace_value(&reader->traces[curve], reader->leg, reader->x);
}

/* `unframed` are the curves that do not count for the axes; NULL keeps the figure's own axes. */
static void draw_plot(const Reader *reader, Rect area, const bool *unframed, bool zoomed)
{
    const Figure *figure = reader->figure;
    double *ys = memory_alloc(figure->series_count + 1, sizeof *ys);
    for (size_t i = 0; i < figure->series_count; i++)
        ys[i] = value_of(reader, i).value;
    if (figure->map)
        ys[0] = figure->map->y->numbers[reader_tile(reader)];
    Excerpt shown = excerpt_of(reader, reader->hidden, zoomed);
    Excerpt frame = excerpt_of(reader, unframed ? unframed : reader->hidden, zoomed);
    bool has_lens = reader->zoom > 0 && !zoomed;
    PlotCursor cursor = {reader->x, ys, has_lens ? reader->low : NAN, reader->high};
    plot_draw_bare(&shown.figure, unframed ? &frame.figure : figure, &cursor, area,
                   unframed && reader->was_reframed ? PLOT_THRIFTY : PLOT_COLOURFUL);
    excerpt_free(&frame);
    excerpt_free(&shown);
    free(ys);
}

/* Where one entry of the key stands for several lines, as a theory's does for all samples, the
 * words that lead a line's rows tell which it is. The caller frees it. */
static char *name_of(const Figure *figure, size_t curve)
{
    const Series *series = figure->series[curve];
    bool shares_key = false;
    for (size_t i = 0; i < figure->series_count; i++)
        shares_key = shares_key || !figure->series[i]->label;
    TextBuffer name = {0};
    for (size_t i = 0; shares_key && series->style != DRAW_POINTS && i < series->x->index; i++) {
        const Column *column = series->x->table->columns[i];
        const char *words = series->row_count ? cell_words(column, series->first_row) : NULL;
        if (words)
            text_append(&name, "%s%s", name.length ? ", " : "", words);
    }
    return name.data ? name.data : text_copy(series->label ? series->label : series->y->heading);
}

static int entry_width(const Figure *figure, int room)
{
    int widest = 0;
    for (size_t i = 0; i < figure->series_count; i++) {
        char *name = name_of(figure, i);
        widest = MAX(widest, glyphs_width(name));
        free(name);
    }
    return MIN(room, LEAD_WIDTH + widest + 1 + VALUE_WIDTH);
}

static int readout_rows(const Figure *figure, int width)
{
    int across = width / entry_width(figure, width);
    return HEADER_ROWS + (figure->map ? 1 : ((int)figure->series_count + across - 1) / across);
}

static void draw_value(const Reader *reader, size_t curve, Rect line)
{
    TraceValue read = value_of(reader, curve);
    if (!isfinite(read.value)) {
        draw_text(&line, STYLE_PLAIN, reader->hidden[curve] ? " hidden" : " none here");
        return;
    }
    draw_text(&line, STYLE_PLAIN, read.exact ? " " : "≈");
    draw_text(&line, STYLE_PLAIN, number_short(read.value, read.digits).text);
}

static void draw_entry(const Reader *reader, size_t curve, const Brush *brush, Rect line)
{
    bool pointed = reader->selecting && curve == reader->selected;
    Rect value = rect_take_right(&line, VALUE_WIDTH);
    draw_text(&line, STYLE_ACCENT, pointed ? "›" : " ");
    draw_text(&line, STYLE_ACCENT,
              curve < READER_NUMBERED_CURVES ? (char[]){(char)('1' + curve), ' ', 0} : "  ");
    draw_text(&line, brush->style, (char[]){brush->marker, ' ', 0});
    char *name = name_of(reader->figure, curve);
    draw_text(&line, reader->hidden[curve] ? STYLE_FAINT : brush->style, name);
    free(name);
    draw_value(reader, curve, value);
}

/* As many at a time as fit, the selected one among them. Returns whether that is all. */
static bool draw_entries(const Reader *reader, Rect area)
{
    const Figure *figure = reader->figure;
    int width = entry_width(figure, area.width), across = area.width / width;
    size_t room = (size_t)MAX(1, across * area.height), first = reader->selected / room * room;
    Brush *brushes = brushes_choose(figure, 0);
    for (size_t i = first; i < MIN(first + room, figure->series_count); i++) {
        int place = (int)(i - first);
        draw_entry(reader, i, &brushes[i],
                   (Rect){area.x + place % across * width, area.y + place / across, width, 1});
    }
    free(brushes);
    return room >= figure->series_count;
}

static void draw_quantity(Rect line, const char *label, double value)
{
    draw_text(&line, STYLE_PLAIN, label);
    draw_text(&line, STYLE_PLAIN, " = ");
    draw_text(&line, STYLE_STRONG, isfinite(value) ? number_short(value, 6).text : "none");
}

static char *describe_place(const Reader *reader, bool shows_all)
{
    TextList parts = {0};
    size_t visit, visits = reader_visits(reader, &visit);
    const TraceLeg *leg = NULL;
    bool interpolated = false;
    for (size_t i = 0; i < reader->figure->series_count; i++) {
        TraceValue read = value_of(reader, i);
        interpolated = interpolated || (isfinite(read.value) && !read.exact);
        if (!leg && isfinite(read.value))
            leg = &reader->traces[i].legs[reader->leg];
    }
    if (leg && (visits > 1 || reader->leg > 0))
        text_list_add(&parts, "visit %zu of %zu, %s", visit, visits,
                      leg->to < leg->from ? "falling" : "rising");
    if (interpolated)
        text_list_add(&parts, "≈ interpolated");
    if (reader->zoom > 0)
        text_list_add(&parts, "zoom ×%d", 1 << reader->zoom);
    if (!shows_all)
        text_list_add(&parts, "↑↓ more curves");
    TextBuffer text = {0};
    for (size_t i = 0; i < parts.count; i++)
        text_append(&text, "%s%s", i ? "; " : "", parts.items[i]);
    text_list_free(&parts);
    return text_take(&text);
}

static void draw_position(Rect line, const Axis *axis, double value)
{
    if (value < 1 || value > (double)axis->ticks.count || value != floor(value)) {
        draw_quantity(line, axis->label, value);
        return;
    }
    draw_text(&line, STYLE_PLAIN, axis->ticks.label);
    draw_text(&line, STYLE_PLAIN, " = ");
    draw_text(&line, STYLE_STRONG, axis->ticks.names[(size_t)value - 1]);
}

static void draw_readout(const Reader *reader, Rect area)
{
    const Figure *figure = reader->figure;
    Rect first = rect_take_top(&area, 1), second = rect_take_top(&area, 1);
    if (reader->target.text) {
        draw_text(&first, STYLE_STRONG, reader_is_on_strain(reader) ? "Go to strain: " : "Go to: ");
        editor_draw(&reader->target, first);
    } else {
        draw_position(first, &figure->x, reader->x);
    }
    if (figure->map) {
        size_t tile = reader_tile(reader);
        draw_position(second, &figure->y, figure->map->y->numbers[tile]);
        draw_quantity(area, figure->map->z_axis.label, figure->map->z->numbers[tile]);
        return;
    }
    char *place = describe_place(reader, draw_entries(reader, area));
    draw_text(&second, STYLE_PLAIN, place);
    free(place);
}

static void draw_key_and_caption(const Figure *figure, const Page *caption, Rect area, int key_rows)
{
    plot_draw_key(figure, rect_take_top(&area, key_rows));
    page_draw(caption, &area);
}

static void draw_stacked(const Figure *figure, const Reader *reader, Rect area, bool whole_caption)
{
    Page caption = {.width = MIN(area.width, MAX_TEXT_WIDTH)};
    caption_add(&caption, figure);
    int key_rows = MIN(plot_key_rows(figure, area.width), area.height / 3);
    int text_rows = key_rows + (int)caption.count;
    if (!whole_caption)
        text_rows = MIN(text_rows, MAX(key_rows, area.height - MIN_PLOT_ROWS));
    int value_rows = MIN(readout_rows(figure, area.width), MAX(HEADER_ROWS + 1, area.height / 3));
    bool is_cramped = area.height - value_rows < MIN_PLOT_ROWS / 2 + HEADER_ROWS;
    Rect foot =
        rect_take_bottom(&area, is_cramped && !reader ? text_rows : MAX(text_rows, value_rows));
    if (reader) {
        draw_plot(reader, area, reader->hidden, reader->zoom > 0);
        draw_readout(reader, foot);
    } else {
        plot_draw_bare(figure, figure, NULL, area, PLOT_COLOURFUL);
        draw_key_and_caption(figure, &caption, foot, key_rows);
    }
    page_free(&caption);
}

static void draw_beside(const Figure *figure, const Reader *reader, Rect area)
{
    Rect side = rect_take_right(&area, SIDEBAR_WIDTH);
    rect_take_right(&area, SIDEBAR_GAP);
    rect_take_top(&side, 1);
    int key_rows = plot_key_rows(figure, side.width);
    int rows = MAX(key_rows, readout_rows(figure, side.width) + (figure->map ? key_rows : 0));
    Rect top = rect_take_top(&side, MIN(rows, side.height - LENS_ROWS - 1));
    rect_take_top(&side, 1);
    if (!reader) {
        plot_draw_bare(figure, figure, NULL, area, PLOT_COLOURFUL);
    } else {
        bool replaces = reader->zoom > 0 && reader->is_large;
        draw_plot(reader, area, replaces ? reader->hidden : NULL, replaces);
        draw_readout(reader, rect_take_top(&top, readout_rows(figure, side.width)));
        if (reader->zoom > 0 && !replaces)
            draw_plot(reader, rect_take_bottom(&side, figure->map ? MAP_LENS_ROWS : LENS_ROWS),
                      reader->unframed, true);
    }
    plot_draw_key(figure, figure->map || !reader ? top : (Rect){0});
    Page caption = {.width = side.width};
    caption_add(&caption, figure);
    page_draw(&caption, &side);
    page_free(&caption);
}

bool reader_has_sidebar(Rect area)
{
    return area.width >= MIN_WIDTH_BESIDE + SIDEBAR_GAP + SIDEBAR_WIDTH &&
           area.height >= MIN_ROWS_BESIDE;
}

void reader_draw(const Figure *figure, const Reader *reader, Rect area, bool whole_caption)
{
    if (reader_has_sidebar(area))
        draw_beside(figure, reader, area);
    else
        draw_stacked(figure, reader, area, whole_caption);
}
