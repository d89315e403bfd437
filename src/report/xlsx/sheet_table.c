#include "report/xlsx/sheet_table.h"

#include <math.h>

#include "base/memory.h"
#include "base/text.h"
#include "report/cell.h"
#include "report/front.h"
#include "report/map_grid.h"
#include "report/typeset.h"
#include "report/xlsx/number_code.h"

/* In digits. */
static const double NUMBER_WIDTH = 10.5, WIDEST_TEXT = 90, DATA_TEXT_WIDTH = 70;

/* In digits, with its padding. */
static Breadth measure_column(const Column *column)
{
    Breadth ems = typeset_column(column, NUMBER_WIDTH * TYPESET_DIGIT);
    /* Text squeezed into a narrow column would make a long table's rows very tall. */
    if (column->table->kind == TABLE_DATA && !column_is_numeric(column))
        ems.least = fmax(ems.least, fmin(ems.natural, DATA_TEXT_WIDTH * TYPESET_DIGIT));
    return (Breadth){.least = ems.least / TYPESET_DIGIT + SHEET_PADDING,
                     .natural = fmin(ems.natural / TYPESET_DIGIT, WIDEST_TEXT) + SHEET_PADDING};
}

void sheet_add_columns_for(Sheet *self, const Table *const *tables, size_t count,
                           double least_width, double most_width)
{
    double most_stretch = 1.25;
    Breadth *columns = NULL;
    size_t column_count = 0;
    for (size_t t = 0; t < count; t++) {
        if (tables[t]->side_columns > 0) /* they leave no place for a column that fills the page */
            most_stretch = INFINITY;
        for (size_t i = 0; i < table_page_columns(tables[t]); i++) {
            Breadth own = measure_column(tables[t]->columns[i]);
            Breadth *shared = i < column_count ? &columns[i] : MEMORY_APPEND(columns, column_count);
            shared->least = fmax(shared->least, own.least);
            shared->natural = fmax(shared->natural, own.natural);
        }
    }
    double total = typeset_squeeze(columns, column_count, most_width);
    for (size_t i = 0; i < column_count; i++)
        sheet_add_column(self,
                         columns[i].natural * fmin(most_stretch, fmax(1, least_width / total)));
    if (self->width < least_width - 1)
        sheet_add_column(self, least_width - self->width);
    free(columns);
}

void sheet_add_side_columns(Sheet *self, const Table *table)
{
    while (self->column_count < table->column_count)
        sheet_add_column(self, measure_column(table->columns[self->column_count]).natural);
}

/* Finds whether a series draws the column, or any of the table's if it is NULL, and gives the
 * most rows that such a series has. */
static size_t rows_drawn(const Table *table, const Column *column)
{
    const Report *report = table->report;
    size_t most = 0;
    for (size_t f = 0; f < report->figure_count; f++)
        for (size_t i = 0; i < report->figures[f]->series_count; i++) {
            const Series *series = report->figures[f]->series[i];
            bool draws =
                column ? series->x == column || series->y == column : series->x->table == table;
            if (draws && series->row_count > most)
                most = series->row_count;
        }
    return most;
}

static Selection choose_rows(const Table *table)
{
    size_t limit = SHEET_TABLE_CELLS / (table->column_count ? table->column_count : 1);
    if (rows_drawn(table, NULL) > THIN_CURVE_ROWS && limit > THIN_CURVE_ROWS)
        limit = THIN_CURVE_ROWS;
    return thin_table(table, limit);
}

/* What holds for all cells of a column. */
typedef struct {
    const Column *column;
    bool right;
    bool drawn;                /* a chart would take text in it for a number */
    lxw_format *number_format; /* NULL if each number has its own */
    lxw_format *text_format;
} ColumnPlan;

static Look cell_look(const Table *table)
{
    return table->kind == TABLE_DATA ? LOOK_DATA : LOOK_CELL;
}

static ColumnPlan plan_column(Book *book, const Column *column)
{
    ColumnPlan plan = {column, column_is_numeric(column), rows_drawn(column->table, column) > 0,
                       NULL, NULL};
    Style style = {cell_look(column->table), plan.right, {""}};
    plan.text_format = book_format(book, style);
    if (column->table->kind == TABLE_DATA) {
        style.code = number_code_of_column(column);
        plan.number_format = book_format(book, style);
    }
    return plan;
}

static void write_headings(Sheet *self, const ColumnPlan *plans, size_t count)
{
    double height = 0;
    for (size_t i = 0; i < count; i++) {
        char *heading = column_heading(plans[i].column);
        sheet_write_text(self, i, heading,
                         book_format(self->book, (Style){LOOK_HEADER, plans[i].right, {""}}));
        height = fmax(height, sheet_text_height(self, i, LOOK_HEADER, heading));
        free(heading);
    }
    sheet_end_row(self, height);
}

static void write_formula(Sheet *self, const Column *column, size_t row, lxw_format *format)
{
    TextBuffer formula = {0};
    for (char *at = (char *)column->formulas[row]; *at; at++) {
        char piece[LXW_MAX_CELL_NAME_LENGTH] = {*at};
        if (*at == '{')
            lxw_rowcol_to_cell(piece, self->row - (lxw_row_t)(row - strtoul(at + 1, &at, 10)),
                               (lxw_col_t)column->index);
        text_append(&formula, "%s", piece);
    }
    sheet_write_formula(self, column->index, formula.data, column->numbers[row], format);
    free(formula.data);
}

static lxw_format *own_format(Book *book, const Column *column, size_t row, bool formula)
{
    double value = column->numbers[row];
    if (column->table->kind == TABLE_CALCULATOR && isfinite(value))
        return book_format(book, (Style){formula ? LOOK_CELL : LOOK_INPUT, true,
                                         number_code_of_live_cell(formula, value)});
    return book_format(book, (Style){LOOK_CELL, true, number_code_of_value(column->format, value)});
}

/* Returns the height that the cell needs. */
static double write_cell(Sheet *self, const ColumnPlan *plan, size_t row)
{
    const Column *column = plan->column;
    const char *words = plan->drawn ? NULL : cell_words(column, row);
    if (words) {
        sheet_write_text(self, column->index, words, plan->text_format);
        return sheet_text_height(self, column->index, cell_look(column->table), words);
    }
    bool formula = column->formulas && column->formulas[row];
    lxw_format *format = plan->number_format;
    if (!format)
        format = own_format(self->book, column, row, formula);
    if (formula)
        write_formula(self, column, row, format);
    else if (isfinite(column->numbers[row]) || !plan->number_format)
        sheet_write_number(self, column->index, column->numbers[row], format);
    return 0;
}

static void write_rows(Sheet *self, const ColumnPlan *plans, const Placement *placement)
{
    const Table *table = placement->table;
    double least = sheet_text_height(self, 0, cell_look(table), "");
    for (size_t at = 0; at < placement->selection.count; at++) {
        double height = least;
        for (size_t i = 0; i < table->column_count; i++)
            height = fmax(height, write_cell(self, &plans[i], placement->selection.rows[at]));
        sheet_end_row(self, height);
    }
}

static void write_note(Sheet *self, const Placement *placement)
{
    const Table *table = placement->table;
    if (table->note)
        sheet_write_paragraph(self, LOOK_NOTE, table->note);
    if (placement->selection.count == table->row_count)
        return;
    char *note = text_format("Thinned to %zu of its %zu rows, keeping the corners. "
                             "data/%s.csv has them all.",
                             placement->selection.count, table->row_count, table->name);
    sheet_write_paragraph(self, LOOK_CAUTION, note);
    free(note);
}

Placement sheet_write_table(Sheet *self, const Table *table, Look title_look)
{
    Placement placement = {table, self->name, 0, choose_rows(table)};
    ColumnPlan *plans = memory_alloc(table->column_count, sizeof *plans);
    for (size_t i = 0; i < table->column_count; i++)
        plans[i] = plan_column(self->book, table->columns[i]);
    sheet_write_paragraph(self, title_look, table->title);
    if (table->kind != TABLE_SUMMARY)
        write_note(self, &placement);
    write_headings(self, plans, table->column_count);
    placement.first_row = self->row;
    write_rows(self, plans, &placement);
    if (table->kind == TABLE_SUMMARY)
        write_note(self, &placement);
    free(plans);
    return placement;
}

static void write_side_value(Sheet *self, size_t at, const Column *column, size_t row)
{
    const char *words = cell_words(column, row);
    Style style = {LOOK_HEADER, true, number_code_of_value(column->format, column->numbers[row])};
    if (words)
        sheet_write_text(self, at, words, book_format(self->book, style));
    else
        sheet_write_number(self, at, column->numbers[row], book_format(self->book, style));
}

/* Light enough throughout for black numbers. */
static void colour_grid(Sheet *self, const Map *map, const MapGrid *grid)
{
    Scale z = scale_map(map, 8);
    lxw_conditional_format colours = {
        .type = LXW_CONDITIONAL_3_COLOR_SCALE,
        .mid_rule_type = map->z_axis.logarithmic ? LXW_CONDITIONAL_RULE_TYPE_NUMBER
                                                 : LXW_CONDITIONAL_RULE_TYPE_PERCENT,
        .mid_value = map->z_axis.logarithmic ? sqrt(z.low * z.high) : 50,
        .min_color = 0x8FA8DC,
        .mid_color = 0x8FD6BD,
        .max_color = 0xFDEE7A,
    };
    book_check(self->book, worksheet_conditional_format_range(
                               self->xlsx, self->row - (lxw_row_t)grid->y.count, 1, self->row - 1,
                               (lxw_col_t)grid->x.count, &colours));
}

static void write_map_words(Sheet *self, const Figure *figure, bool thinned)
{
    char *caption = front_caption(figure);
    char *guide = text_format("Cells: %s. Across: %s. Up: %s.%s", figure->map->z_axis.label,
                              figure->x.label, figure->y.label,
                              thinned ? " The grid is thinned; the CSV file has every point." : "");
    sheet_write_paragraph(self, LOOK_HEADING, figure->title);
    sheet_write_paragraph(self, LOOK_BODY, caption);
    sheet_write_paragraph(self, LOOK_NOTE, guide);
    free(guide);
    free(caption);
}

void sheet_write_map(Sheet *self, const Figure *figure)
{
    const Map *map = figure->map;
    MapGrid grid = map_grid_of(map);
    while (self->column_count <= grid.x.count || self->width < SHEET_PROSE_WIDTH)
        sheet_add_column(self, NUMBER_WIDTH + SHEET_PADDING + 1);
    write_map_words(self, figure, grid.thinned);
    lxw_format *format =
        book_format(self->book, (Style){LOOK_DATA, true, number_code_of_column(map->z)});
    double height = sheet_text_height(self, 0, LOOK_HEADER, "");
    for (size_t j = grid.y.count; j-- > 0; sheet_end_row(self, height)) {
        write_side_value(self, 0, map->y, grid.y.rows[j]);
        for (size_t i = 0; i < grid.x.count; i++)
            sheet_write_number(self, i + 1, map->z->numbers[grid.x.rows[i] + grid.y.rows[j]],
                               format);
    }
    if (grid.x.count > 0 && grid.y.count > 0)
        colour_grid(self, map, &grid);
    for (size_t i = 0; i < grid.x.count; i++)
        write_side_value(self, i + 1, map->x, grid.x.rows[i]);
    sheet_end_row(self, height);
}
