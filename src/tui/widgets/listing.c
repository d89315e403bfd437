#include "tui/widgets/listing.h"

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "base/memory.h"
#include "base/text.h"
#include "report/cell.h"
#include "tui/terminal/glyphs.h"

enum {
    GAP = 2,
    WIDE_HEADING = 16,
};

static int longest_word(const char *text)
{
    char *folded = glyphs_fold(text), *rest = NULL;
    int longest = 0;
    for (char *word = strtok_r(folded, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        longest = MAX(longest, glyphs_width(word));
    free(folded);
    return longest;
}

/* Headings may wrap to a few lines; cells only where they would take half of the page. */
static int column_width(const Column *column, int page_width)
{
    char *heading = column_heading(column);
    int width = MAX(longest_word(heading), MIN(glyphs_width(heading) / 2 + 1, WIDE_HEADING));
    free(heading);
    for (size_t row = 0; row < column->table->row_count; row++) {
        NumberText scratch;
        width = MAX(width, glyphs_width(cell_text(column, row, &scratch)));
    }
    return MIN(width, page_width * 2 / 5);
}

/* The columns that name the rows, and those from `first` up to `end`. */
typedef struct {
    const Table *table;
    const int *widths;
    size_t naming, first, end;
} Block;

static size_t block_next(const Block *self, size_t column)
{
    return column + 1 == self->naming ? self->first : column + 1;
}

static void append_cell(TextBuffer *line, const char *text, int width, bool to_the_right)
{
    int padding = MAX(0, width - glyphs_width(text));
    text_append(line, "%*s%s%*s", to_the_right ? padding : 0, "", text,
                GAP + (to_the_right ? 0 : padding), "");
}

/* `row` is the table's row count for the headings. */
static void wrap_cell(Page *cell, const Column *column, size_t row)
{
    NumberText scratch;
    char *heading = row == column->table->row_count ? column_heading(column) : NULL;
    page_add(cell, STYLE_PLAIN, "%s", heading ? heading : cell_text(column, row, &scratch));
    free(heading);
}

static void add_row(Page *page, const Block *block, size_t row, TextStyle style)
{
    Column *const *columns = block->table->columns;
    Page *cells = memory_alloc(block->end, sizeof *cells);
    size_t height = 0;
    for (size_t i = 0; i < block->end; i = block_next(block, i)) {
        cells[i].width = block->widths[i];
        wrap_cell(&cells[i], columns[i], row);
        height = MAX(height, cells[i].count);
    }
    for (size_t at = 0; at < height; at++) {
        TextBuffer line = {0};
        for (size_t i = 0; i < block->end; i = block_next(block, i))
            append_cell(&line, at < cells[i].count ? cells[i].lines[at].text : "", cells[i].width,
                        column_is_numeric(columns[i]));
        page_add(page, style, "%s", line.data);
        free(line.data);
    }
    for (size_t i = 0; i < block->end; i++)
        page_free(&cells[i]);
    free(cells);
}

static void add_blocks(Page *page, const Table *table, const int *widths)
{
    size_t count = table_page_columns(table);
    bool has_units = count > 2 && !column_is_numeric(table->columns[1]) &&
                     widths[0] + GAP + widths[1] < page->width * 4 / 7;
    size_t naming = has_units ? 2 : 1;
    Block block = {table, widths, naming, naming, naming};
    do {
        block.first = block.end;
        int used = widths[0] + (has_units ? GAP + widths[1] : 0);
        while (block.end < count && used + GAP + widths[block.end] <= page->width)
            used += GAP + widths[block.end++];
        /* Words that follow a number, as "Where" does, say something of it. */
        if (block.end < count && block.end > block.first + 1 &&
            !column_is_numeric(table->columns[block.end]) &&
            column_is_numeric(table->columns[block.end - 1]))
            block.end--;
        if (block.first > naming)
            page_add_gap(page);
        add_row(page, &block, table->row_count, STYLE_STRONG);
        for (size_t row = 0; row < table->row_count; row++)
            add_row(page, &block, row, STYLE_PLAIN);
    } while (block.end < count && block.end > block.first);
}

/* Where the whole table fits, what room is left keeps headings on one line. */
static void widen_for_headings(int *widths, const Table *table, int page_width)
{
    size_t count = table_page_columns(table);
    int spare = page_width;
    for (size_t i = 0; i < count; i++)
        spare -= widths[i] + GAP;
    for (size_t i = 0; i < count; i++) {
        char *heading = column_heading(table->columns[i]);
        int lack = glyphs_width(heading) - widths[i];
        free(heading);
        if (lack > 0 && lack <= spare) {
            widths[i] += lack;
            spare -= lack;
        }
    }
}

void listing_add_table(Page *page, const Table *table)
{
    if (table->column_count == 0)
        return;
    int *widths = memory_alloc(table->column_count, sizeof *widths);
    for (size_t i = 0; i < table->column_count; i++)
        widths[i] = column_width(table->columns[i], page->width);
    widen_for_headings(widths, table, page->width);
    add_blocks(page, table, widths);
    free(widths);
    if (table->note) {
        page_add_gap(page);
        page_add(page, STYLE_FAINT, "%s", table->note);
    }
}
