#include "report/gnuplot/pages.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "report/cell.h"
#include "report/front.h"
#include "report/gnuplot/drawing_script.h"
#include "report/gnuplot/figure_script.h"
#include "report/typeset.h"

/* Lengths are in points, and run down from the top of the page. */
static const double PAGE_WIDTH = 595.3, PAGE_HEIGHT = 841.9, MARGIN = 52, BOTTOM = 790;
static const double TEXT_WIDTH = 491, FIGURE_WIDTH = 470, LEADING = 1.38;
static const double SQUEEZE = 0.8; /* of its height, which a figure makes do with to fit a page */
static const double FIRST_PAGE_GIVE = 112; /* of its height, which it gives up to be on page 1 */
static const double CELL_GAP = 1, NUMBER_WIDTH = 6.1; /* in ems */

typedef struct {
    double size;
    bool bold;
    const char *colour;
    double space_before, space_after;
    const char *bullet;
} Type;

static const Type types[] = {
    [PROSE_TITLE] = {16, true, "#17365D", 0, 5, NULL},
    [PROSE_HEADING] = {10.5, true, "#17365D", 8, 3, NULL},
    [PROSE_BODY] = {8.5, false, "#000000", 2, 2, NULL},
    [PROSE_NOTE] = {8, false, "#595959", 0, 2, NULL},
    [PROSE_FINDING] = {8.5, false, "#000000", 0, 3, "•"},
    [PROSE_CAUTION] = {8.5, false, "#8A4200", 0, 3, "•"},
};
static const Type CELL = {7.5, false, "#000000", 0, 0, NULL};
static const Type HEADER = {7.5, true, "#17365D", 0, 0, NULL};

typedef struct {
    Values *root, *page;
    size_t page_count;
    double y;
} Pages;

static void put_line(Pages *self, const Type *type, double x, double top, const char *align,
                     const char *text)
{
    Values *line = values_add_item(self->page, "lines");
    values_set_text(line, "text", text);
    values_set_code(line, "x", "%.4f", x / PAGE_WIDTH);
    values_set_code(line, "y", "%.4f", 1 - (top + LEADING * type->size / 2) / PAGE_HEIGHT);
    values_set_code(line, "align", "%s", align);
    values_set_code(line, "size", "%g", type->size);
    values_set_flag(line, "bold", type->bold);
    values_set_code(line, "colour", "%s", type->colour);
}

static void put_rule(Pages *self, double right, bool strong)
{
    Values *rule = values_add_item(self->page, "rules");
    values_set_code(rule, "left", "%.4f", MARGIN / PAGE_WIDTH);
    values_set_code(rule, "right", "%.4f", right / PAGE_WIDTH);
    values_set_code(rule, "y", "%.4f", 1 - self->y / PAGE_HEIGHT);
    values_set_flag(rule, "strong", strong);
}

static void start_page(Pages *self)
{
    self->page = values_add_item(self->root, "pages");
    self->y = MARGIN;
    values_set_code(self->page, "number", "%zu", ++self->page_count);
    values_set_list(self->page, "figures");
    values_set_list(self->page, "lines");
    values_set_list(self->page, "rules");
}

/* Returns whether that took a new page. */
static bool make_room(Pages *self, double height)
{
    bool full = self->y + height > BOTTOM && self->y > MARGIN;
    if (full)
        start_page(self);
    return full;
}

static double ems(const Type *type, double width)
{
    return width / type->size / (type->bold ? TYPESET_BOLD : 1);
}

static double height_of(const Type *type, const char *text, double width)
{
    return LEADING * type->size * (double)typeset_line_count(text, ems(type, width));
}

/* The text's first line, which the caller frees. It moves `text` on. */
static char *take_line(const char **text, const Type *type, double width)
{
    size_t length = typeset_break(*text, ems(type, width));
    char *line = text_copy_part(*text, length);
    text_trim(line);
    *text += length;
    return line;
}

static void put_paragraph(void *context, Prose prose, const char *text)
{
    Pages *self = context;
    const Type *type = &types[prose];
    double indent = type->bullet ? 1.2 * type->size : 0, line_height = LEADING * type->size;
    self->y += type->space_before;
    double together = fmin(height_of(type, text, TEXT_WIDTH - indent), 6 * line_height);
    make_room(self, prose == PROSE_HEADING ? 6 * line_height : together);
    if (type->bullet)
        put_line(self, type, MARGIN, self->y, "left", type->bullet);
    for (; *text; self->y += line_height) {
        make_room(self, line_height);
        char *line = take_line(&text, type, TEXT_WIDTH - indent);
        put_line(self, type, MARGIN + indent, self->y, "left", line);
        free(line);
    }
    self->y += type->space_after;
}

/* As many of a table's columns as fit the page side by side. */
typedef struct {
    const Column **columns;
    Breadth *breadths;
    size_t count;
    double stretch; /* from ems to points */
} PageBlock;

static const size_t HEADINGS = (size_t)-1; /* as a row */

static char *block_text(const PageBlock *block, size_t column, size_t row)
{
    NumberText scratch;
    return row == HEADINGS ? column_heading(block->columns[column])
                           : typeset_clip(cell_text(block->columns[column], row, &scratch), 200);
}

static double row_height(const PageBlock *block, size_t row)
{
    double height = 0;
    for (size_t i = 0; i < block->count; i++) {
        char *text = block_text(block, i, row);
        height = fmax(height, height_of(row == HEADINGS ? &HEADER : &CELL, text,
                                        block->breadths[i].natural * block->stretch));
        free(text);
    }
    return height + 3;
}

static void put_row(Pages *self, const PageBlock *block, size_t row)
{
    const Type *type = row == HEADINGS ? &HEADER : &CELL;
    double x = MARGIN, height = row_height(block, row), gap = CELL_GAP * block->stretch;
    for (size_t i = 0; i < block->count; i++) {
        char *text = block_text(block, i, row);
        double width = block->breadths[i].natural * block->stretch, top = self->y + 1.5;
        bool right = column_is_numeric(block->columns[i]);
        if (row == HEADINGS)
            top += height - 3 - height_of(type, text, width);
        for (const char *rest = text; *rest; top += LEADING * type->size) {
            char *line = take_line(&rest, type, width);
            put_line(self, type, right ? x + width : x, top, right ? "right" : "left", line);
            free(line);
        }
        x += width + gap;
        free(text);
    }
    self->y += height;
    put_rule(self, x - gap, row == HEADINGS);
}

/* The height of the rows that should not be parted from their headings: all of a short table. */
static double kept_together(size_t row_count)
{
    return (LEADING * CELL.size + 3) * (double)(row_count <= 15 ? row_count : 4);
}

static void put_block(Pages *self, PageBlock *block, size_t row_count)
{
    double gaps = CELL_GAP * (double)(block->count - 1);
    double used = typeset_squeeze(block->breadths, block->count, TEXT_WIDTH / CELL.size - gaps);
    block->stretch = fmin(TEXT_WIDTH / (used + gaps), 1.6 * CELL.size);
    make_room(self, row_height(block, HEADINGS) + kept_together(row_count));
    put_row(self, block, HEADINGS);
    for (size_t row = 0; row < row_count; row++) {
        if (make_room(self, row_height(block, row)))
            put_row(self, block, HEADINGS);
        put_row(self, block, row);
    }
    self->y += 6;
}

/* A table too wide for the page goes on in further blocks, each with the rows' labels again. */
static void put_table(Pages *self, const Table *table)
{
    size_t count = table_page_columns(table), labels = 1;
    PageBlock block = {memory_alloc(count, sizeof(Column *)), memory_alloc(count, sizeof(Breadth)),
                       .count = 0};
    if (count > 2 && !column_is_numeric(table->columns[1]))
        labels = 2;
    const double title_and_headings = 60;
    double note = table->note ? height_of(&types[PROSE_NOTE], table->note, TEXT_WIDTH) : 0;
    make_room(self, title_and_headings + kept_together(table->row_count) + note);
    put_paragraph(self, PROSE_HEADING, table->title);
    for (size_t next = 0; next < count; block.count = labels) {
        double width = -CELL_GAP;
        for (size_t i = 0; i < block.count; i++)
            width += block.breadths[i].least + CELL_GAP;
        for (; next < count; next++) {
            Breadth breadth = typeset_column(table->columns[next], NUMBER_WIDTH);
            width += breadth.least + CELL_GAP;
            if (width > TEXT_WIDTH / CELL.size && block.count > labels)
                break;
            block.columns[block.count] = table->columns[next];
            block.breadths[block.count++] = breadth;
        }
        put_block(self, &block, table->row_count);
    }
    if (table->note)
        put_paragraph(self, PROSE_NOTE, table->note);
    free(block.columns);
    free(block.breadths);
}

/* Its lower edge is at the current height. */
static void put_frame(Pages *self, const char *name, double left, double width, double height)
{
    Values *item = values_add_item(self->page, "figures");
    values_set_code(item, "name", "%s", name);
    values_set_code(item, "x", "%.4f", left / PAGE_WIDTH);
    values_set_code(item, "y", "%.4f", 1 - self->y / PAGE_HEIGHT);
    values_set_code(item, "width", "%.4f", width / PAGE_WIDTH);
    values_set_code(item, "height", "%.4f", height / PAGE_HEIGHT);
}

static void put_figure(Pages *self, const Figure *figure)
{
    char *caption = front_caption(figure);
    double below = height_of(&types[PROSE_BODY], caption, TEXT_WIDTH) + 6;
    double height = FIGURE_WIDTH * figure_script_aspect(figure, 1);
    if (self->y > MARGIN)
        self->y += 14;
    make_room(self, (self->page_count == 1 ? height - FIRST_PAGE_GIVE : SQUEEZE * height) + below);
    height = fmin(height, BOTTOM - self->y - below);
    self->y += height;
    put_frame(self, figure->name, (PAGE_WIDTH - FIGURE_WIDTH) / 2, FIGURE_WIDTH, height);
    put_paragraph(self, PROSE_BODY, caption);
    free(caption);
}

static void put_caption(Pages *self, char *caption)
{
    put_paragraph(self, PROSE_NOTE, caption);
    free(caption);
}

/* `figure` stands to its right; or is NULL. */
static void put_drawing(Pages *self, const Drawing *drawing, const Figure *figure)
{
    const double reach = 8; /* into the margin, since a figure has one of its own */
    double width = TEXT_WIDTH - DRAWING_PAGE_WIDTH + reach;
    double own = DRAWING_PAGE_WIDTH * drawing->height / drawing->width;
    double beside = figure ? width * figure_script_aspect(figure, width / FIGURE_WIDTH) : 0;
    double height = fmin(fmax(own, beside), (BOTTOM - MARGIN) / 2);
    self->y += 4;
    make_room(self, height);
    self->y += (height + own) / 2;
    put_frame(self, drawing->name, MARGIN, DRAWING_PAGE_WIDTH, own);
    self->y += (height - own) / 2;
    if (figure)
        put_frame(self, figure->name, MARGIN + DRAWING_PAGE_WIDTH, width, height);
    put_caption(self, front_drawing_caption(drawing));
    if (figure)
        put_caption(self, front_caption(figure));
}

void pages_describe(const Report *report, Values *values)
{
    Pages self = {.root = values};
    values_set_list(values, "pages");
    start_page(&self);
    const Figure *opening =
        front_is_beside_drawing(report->main_figure) ? report->main_figure : NULL;
    front_write_opening(report, put_paragraph, &self);
    if (report->drawing)
        put_drawing(&self, report->drawing, opening);
    front_write_findings(report, NULL, put_paragraph, &self);
    for (size_t i = 0; i < report->table_count; i++)
        if (report->tables[i]->kind == TABLE_SUMMARY)
            put_table(&self, report->tables[i]);
    for (size_t i = opening ? 1 : 0; i < report->figure_count; i++)
        put_figure(&self, front_figure(report, i));
    values_set_code(values, "page_count", "%zu", self.page_count);
}
