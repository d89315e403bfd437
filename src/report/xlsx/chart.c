#include "report/xlsx/chart.h"

#include <math.h>

#include "base/memory.h"
#include "base/text.h"
#include "report/drawing.h"
#include "report/front.h"
#include "report/marks.h"
#include "report/pen.h"
#include "report/typeset.h"
#include "report/xlsx/number_code.h"

enum {
    SERIES_LIMIT = 255, /* Excel refuses a chart with more */
    INTERVALS = 8,
    DEFAULT_WIDTH = 480, /* pixels */
    DEFAULT_HEIGHT = 288,
    DRAWING_WIDTH = 320,
    PAIR_ROWS = 18,
    AXIS_COLOUR = 0x404040,
};

/* In ems. */
static const double LONGEST_TITLE = 90, LONGEST_LABEL = 38, SIDE_KEY_WIDTH = 13, KEY_WIDTH = 52;

typedef struct {
    Book *book;
    const Figure *figure;
    const Placement *placements;
    lxw_chart *xlsx;
    int16_t count, unlisted_count;
    int16_t unlisted[SERIES_LIMIT + 1]; /* in the legend */
} Chart;

/* The rows of a legend below the plot; 0 for one that fits beside it. */
static int legend_rows(const Figure *figure)
{
    double entries = 0, widest = 0;
    for (size_t i = 0; i < figure->series_count && i < SERIES_LIMIT; i++)
        if (figure->series[i]->label) {
            entries++;
            widest = fmax(widest, typeset_width(figure->series[i]->label));
        }
    bool narrow = front_is_beside_drawing(figure);
    if (widest <= SIDE_KEY_WIDTH && entries <= 12 && !narrow)
        return 0;
    double columns = floor((narrow ? 0.6 : 1) * KEY_WIDTH / (fmin(widest, LONGEST_LABEL) + 5));
    return (int)ceil(entries / fmax(1, columns));
}

/* Frees it. */
static void write_caption(Sheet *sheet, char *caption)
{
    sheet_write_paragraph(sheet, LOOK_NOTE, caption);
    free(caption);
}

static ChartSlot keep_rows(Sheet *sheet, const Figure *figure, int rows)
{
    rows += figure && legend_rows(figure) > 2 ? legend_rows(figure) - 2 : 0;
    double width = fmin(sheet->prose_width, 1.1 * SHEET_PROSE_WIDTH) * SHEET_DIGIT_PIXELS;
    ChartSlot slot = {figure, sheet->xlsx, sheet->row, width, rows * SHEET_ROW_PIXELS - 8, 0, 6};
    for (int i = 0; i < rows; i++)
        sheet_end_row(sheet, SHEET_ROW_POINTS + 0.01); /* set, so that no viewer refits it */
    return slot;
}

ChartSlot chart_reserve(Sheet *sheet, const Figure *figure, int rows)
{
    ChartSlot slot = keep_rows(sheet, figure, rows);
    write_caption(sheet, front_caption(figure));
    return slot;
}

void chart_reserve_pair(Sheet *sheet, const Drawing *drawing, const Figure *figure,
                        ChartSlot *of_drawing, ChartSlot *of_figure)
{
    double height = DRAWING_WIDTH * drawing->height / drawing->width;
    int rows = (int)fmax(PAIR_ROWS, ceil(height / SHEET_ROW_PIXELS + 0.5));
    *of_drawing = *of_figure = keep_rows(sheet, figure, rows);
    of_drawing->top += (of_figure->height - height) / 2;
    of_drawing->height = height;
    of_drawing->width = of_figure->left = DRAWING_WIDTH;
    of_figure->width -= DRAWING_WIDTH;
    write_caption(sheet, front_drawing_caption(drawing));
    if (figure)
        write_caption(sheet, front_caption(figure));
}

/* A name that starts with "=" would be taken for a reference. The caller frees it. */
static char *inert_name(const char *text, double width)
{
    char *clipped = sheet_escape(text, width);
    char *name = text_format("%s%s", *clipped == '=' || !*clipped ? " " : "", clipped);
    free(clipped);
    return name;
}

/* NULL if none of the rows is in the workbook, or the chart is full. */
static lxw_chart_series *add_rows(Chart *self, const Series *series, bool listed)
{
    const Placement *at = self->placements;
    while (at->table != series->x->table)
        at++;
    size_t first = selection_find(&at->selection, series->first_row);
    size_t end = selection_find(&at->selection, series->first_row + series->row_count);
    if (first == end || self->count == SERIES_LIMIT)
        return NULL;
    lxw_chart_series *xlsx = chart_add_series(self->xlsx, NULL, NULL);
    if (!xlsx) {
        book_check(self->book, LXW_ERROR_MEMORY_MALLOC_FAILED);
        return NULL;
    }
    lxw_row_t top = at->first_row + (lxw_row_t)first, bottom = at->first_row + (lxw_row_t)end - 1;
    lxw_col_t x = (lxw_col_t)series->x->index, y = (lxw_col_t)series->y->index;
    chart_series_set_categories(xlsx, at->sheet, top, x, bottom, x);
    chart_series_set_values(xlsx, at->sheet, top, y, bottom, y);
    char *name = inert_name(series->label ? series->label : series->y->heading, LONGEST_LABEL);
    chart_series_set_name(xlsx, name);
    free(name);
    if (!listed)
        self->unlisted[self->unlisted_count++] = self->count;
    self->count++;
    return xlsx;
}

static void set_marker(lxw_chart_series *xlsx, uint8_t shape, uint8_t size, lxw_color_t colour)
{
    chart_series_set_marker_type(xlsx, shape);
    chart_series_set_marker_size(xlsx, size);
    chart_series_set_marker_line(xlsx, &(lxw_chart_line){.color = colour});
    chart_series_set_marker_fill(xlsx, &(lxw_chart_fill){.color = colour});
}

static void add_series(Chart *self, const Series *series)
{
    static const uint8_t dashes[PEN_DASH_COUNT] = {LXW_CHART_LINE_DASH_SOLID,
                                                   LXW_CHART_LINE_DASH_DASH,
                                                   LXW_CHART_LINE_DASH_DASH_DOT,
                                                   LXW_CHART_LINE_DASH_ROUND_DOT,
                                                   LXW_CHART_LINE_DASH_LONG_DASH_DOT_DOT,
                                                   LXW_CHART_LINE_DASH_LONG_DASH};
    static const uint8_t shapes[PEN_DASH_COUNT] = {
        LXW_CHART_MARKER_CIRCLE,  LXW_CHART_MARKER_SQUARE, LXW_CHART_MARKER_TRIANGLE,
        LXW_CHART_MARKER_DIAMOND, LXW_CHART_MARKER_X,      LXW_CHART_MARKER_PLUS};
    lxw_chart_series *xlsx = add_rows(self, series, series->label != NULL);
    if (!xlsx)
        return;
    lxw_color_t colour = pen_rgb(pen_colour(series->pen));
    chart_series_set_line(
        xlsx, &(lxw_chart_line){.color = colour,
                                .none = series->style == DRAW_POINTS,
                                .width = series->style == DRAW_BAND_EDGE ? 0.25F : 1.75F,
                                .dash_type = dashes[pen_dash(series->pen)]});
    if (series->style == DRAW_BAND_EDGE || (series->style == DRAW_LINE && series->row_count > 1)) {
        chart_series_set_marker_type(xlsx, LXW_CHART_MARKER_NONE);
        return;
    }
    uint8_t shape = shapes[pen_dash(series->pen)];
    set_marker(xlsx, shape, series->row_count > 200 ? 2 : series->row_count > 40 ? 3 : 5, colour);
    if (shape == LXW_CHART_MARKER_X ||
        shape == LXW_CHART_MARKER_PLUS) /* or Excel draws a square over it */
        chart_series_set_marker_fill(xlsx, &(lxw_chart_fill){.none = true});
}

void chart_label_series(Book *book, lxw_chart_series *series, const char *text, uint8_t position,
                        lxw_chart_font *font)
{
    char *name = inert_name(text, LONGEST_LABEL);
    lxw_chart_data_label label = {.value = name, .font = font};
    chart_series_set_labels(series);
    book_check(book,
               chart_series_set_labels_custom(series, (lxw_chart_data_label *[]){&label, NULL}));
    chart_series_set_labels_position(series, position);
    free(name);
}

/* A spreadsheet has no place for a label at a point's corner, so blanks push one from above or
 * below it to the side. The caller frees it. */
static char *shifted_label(const char *label, MarkSide side)
{
    TextBuffer text = {0};
    int blanks =
        side.up && side.right ? (int)ceil((typeset_width(label) + 0.5) / TYPESET_DIGIT) : 0;
    text_append(&text, "%s", side.right < 0 ? label : "");
    for (int i = 0; i < blanks; i++)
        text_append(&text, "\u2007"); /* as wide as a digit, and never trimmed */
    text_append(&text, "%s", side.right < 0 ? "" : label);
    return text_take(&text);
}

static void add_mark(Chart *self, const Mark *mark, MarkSide side)
{
    Series point = {mark->label, mark->x, mark->y, mark->row, .row_count = 1};
    lxw_chart_series *xlsx = side.shown ? add_rows(self, &point, false) : NULL;
    if (!xlsx)
        return;
    chart_series_set_line(xlsx, &(lxw_chart_line){.none = true});
    set_marker(xlsx, LXW_CHART_MARKER_CIRCLE, 6, LXW_COLOR_BLACK);
    uint8_t position = side.up > 0      ? LXW_CHART_LABEL_POSITION_ABOVE
                       : side.up < 0    ? LXW_CHART_LABEL_POSITION_BELOW
                       : side.right > 0 ? LXW_CHART_LABEL_POSITION_RIGHT
                                        : LXW_CHART_LABEL_POSITION_LEFT;
    char *label = shifted_label(mark->label, side);
    chart_label_series(self->book, xlsx, label, position, NULL);
    free(label);
}

/* A spreadsheet counts ticks from the axis's start, so that has to be a round number. */
static Scale round_outwards(Scale scale)
{
    const double slack = 1e-6;
    if (!scale.logarithmic) {
        scale.min = floor(scale.low / scale.step + slack) * scale.step;
        return scale;
    }
    scale.min = pow(10, floor(log10(scale.low) + slack));
    if (scale.max < 1) /* LibreOffice then counts from the axis's end */
        scale.max = pow(10, ceil(log10(scale.high) - slack));
    /* Only decades are ticked. */
    scale.max = fmax(scale.max, 10 * scale.min);
    scale.step = fmax(scale.step, 10);
    return scale;
}

static void set_axis(lxw_chart_axis *xlsx, const Axis *axis, const Scale *scale)
{
    char *name = inert_name(axis->label, LONGEST_TITLE);
    chart_axis_set_name(xlsx, name);
    free(name);
    chart_axis_set_name_font(xlsx, &(lxw_chart_font){.size = 10, .bold = LXW_EXPLICIT_FALSE});
    chart_axis_set_num_font(xlsx, &(lxw_chart_font){.size = 10});
    chart_axis_set_num_format(xlsx, number_code_of_ticks(scale).text);
    chart_axis_set_min(xlsx, scale->min);
    chart_axis_set_max(xlsx, scale->max);
    if (scale->logarithmic)
        chart_axis_set_log_base(xlsx, 10);
    chart_axis_set_major_unit(xlsx, scale->step);
    chart_axis_set_crossing(xlsx, scale->min);
    chart_axis_set_label_position(xlsx, LXW_CHART_AXIS_LABEL_POSITION_LOW);
    chart_axis_set_line(xlsx, &(lxw_chart_line){.color = AXIS_COLOUR, .width = 0.75F});
    chart_axis_major_gridlines_set_visible(xlsx, true);
    chart_axis_major_gridlines_set_line(xlsx, &(lxw_chart_line){.color = 0xE0E0E0, .width = 0.5F});
}

static void set_title_and_legend(Chart *self)
{
    char *title = inert_name(self->figure->title, LONGEST_TITLE);
    chart_title_set_name(self->xlsx, title);
    free(title);
    chart_title_set_name_font(self->xlsx,
                              &(lxw_chart_font){.size = 13, .bold = true, .color = 0x17365D});
    chart_legend_set_font(self->xlsx, &(lxw_chart_font){.size = 10});
    chart_legend_set_position(self->xlsx, self->unlisted_count == self->count
                                              ? LXW_CHART_LEGEND_NONE
                                          : legend_rows(self->figure) ? LXW_CHART_LEGEND_BOTTOM
                                                                      : LXW_CHART_LEGEND_RIGHT);
    self->unlisted[self->unlisted_count] = -1;
    if (self->unlisted_count > 0)
        book_check(self->book, chart_legend_delete_series(self->xlsx, self->unlisted));
}

static void draw(Chart *self)
{
    const Figure *figure = self->figure;
    Scale x, y;
    scale_figure(figure, INTERVALS - (front_is_beside_drawing(figure) ? 2 : 0), INTERVALS, &x, &y);
    x = round_outwards(x);
    y = round_outwards(y);
    set_axis(self->xlsx->x_axis, &figure->x, &x);
    set_axis(self->xlsx->y_axis, &figure->y, &y);
    for (size_t i = 0; i < figure->series_count; i++)
        add_series(self, figure->series[i]);
    MarkSide *sides = marks_place(figure, &x, &y);
    for (size_t i = 0; i < figure->mark_count; i++)
        add_mark(self, figure->marks[i], sides[i]);
    free(sides);
    set_title_and_legend(self);
}

/* A line chart would space x evenly, and could not draw a loop. */
lxw_chart *chart_new_scatter(Book *book)
{
    lxw_chart *xlsx = workbook_add_chart(book->xlsx, LXW_CHART_SCATTER_STRAIGHT_WITH_MARKERS);
    if (xlsx)
        chart_chartarea_set_line(xlsx, &(lxw_chart_line){.none = true});
    else
        book_check(book, LXW_ERROR_MEMORY_MALLOC_FAILED);
    return xlsx;
}

void chart_place(Book *book, const ChartSlot *slot, lxw_chart *xlsx, const char *title)
{
    char *description = inert_name(title, LONGEST_TITLE);
    lxw_chart_options options = {.x_offset = (int32_t)slot->left,
                                 .y_offset = (int32_t)slot->top,
                                 .x_scale = slot->width / DEFAULT_WIDTH,
                                 .y_scale = slot->height / DEFAULT_HEIGHT,
                                 .description = description};
    book_check(book, worksheet_insert_chart_opt(slot->sheet, slot->row, 0, xlsx, &options));
    free(description);
}

void chart_insert(Book *book, const ChartSlot *slot, const Placement *placements)
{
    Chart self = {book, slot->figure, placements, .xlsx = chart_new_scatter(book)};
    if (!self.xlsx)
        return;
    draw(&self);
    if (self.count > 0)
        chart_place(book, slot, self.xlsx, slot->figure->title);
}
