#include "report/xlsx/workbook.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "report/front.h"
#include "report/xlsx/chart.h"
#include "report/xlsx/contents.h"
#include "report/xlsx/drawing_chart.h"
#include "report/xlsx/properties.h"
#include "report/xlsx/workbook_check.h"

/* Widths are in digits, and heights in rows. */
enum {
    LISTING_WIDTH = 175,
    DATA_WIDTH = 210,
    KEY_WIDTH = 70,
    UPRIGHT_WIDTH = 190,
    PRINTED_WIDTH = 260, /* on one page, before the type gets too small */
    SUMMARY_CHART_ROWS = 22,
    CHART_ROWS = 23,
};

typedef struct {
    Book book;
    const Report *report;
    const char *extra_caution;
    Placement *placements;
    size_t placement_count;
    ChartSlot *slots;
    size_t slot_count;
    ChartSlot drawing_slot;
} Workbook;

static void add_chart(Workbook *self, Sheet *sheet, const Figure *figure, int rows)
{
    lxw_row_t start = sheet->row;
    double height = sheet->height;
    *MEMORY_APPEND(self->slots, self->slot_count) = chart_reserve(sheet, figure, rows);
    sheet_keep_together(sheet, start, height);
}

static void add_drawing(Workbook *self, Sheet *sheet, const Figure *beside)
{
    ChartSlot slot;
    chart_reserve_pair(sheet, self->report->drawing, beside, &self->drawing_slot, &slot);
    if (beside)
        *MEMORY_APPEND(self->slots, self->slot_count) = slot;
}

static void add_tables(Workbook *self, Sheet *sheet, Tables tables)
{
    for (size_t i = 0; i < tables.count; i++) {
        if (i > 0)
            sheet_end_row(sheet, 0);
        lxw_row_t start = sheet->row;
        double height = sheet->height;
        Look title = start == 0 && tables.count == 1 ? LOOK_TITLE : LOOK_HEADING;
        *MEMORY_APPEND(self->placements, self->placement_count) =
            sheet_write_table(sheet, tables.items[i], title);
        sheet_keep_together(sheet, start, height);
    }
    for (size_t i = 0; i < self->report->figure_count; i++)
        if (contents_is_on(self->report->figures[i], sheet->name))
            add_chart(self, sheet, self->report->figures[i], CHART_ROWS);
}

/* A spreadsheet may end a line after a hyphen, and so part a number from its sign. The caller frees
 * the text. */
static char *with_minus_signs(const char *text)
{
    TextBuffer typeset = {0};
    for (const char *at; (at = strstr(text, " -")); text = at + 2)
        text_append(&typeset, "%.*s %s", (int)(at - text), text,
                    isdigit((unsigned char)at[2]) ? "−" : "-");
    text_append(&typeset, "%s", text);
    return text_take(&typeset);
}

static void write_prose(void *sheet, Prose prose, const char *text)
{
    static const Look looks[] = {
        [PROSE_TITLE] = LOOK_TITLE, [PROSE_HEADING] = LOOK_HEADING, [PROSE_BODY] = LOOK_BODY,
        [PROSE_NOTE] = LOOK_NOTE,   [PROSE_FINDING] = LOOK_FINDING, [PROSE_CAUTION] = LOOK_CAUTION,
    };
    char *computed = prose == PROSE_BODY || prose == PROSE_FINDING ? with_minus_signs(text) : NULL;
    sheet_write_paragraph(sheet, looks[prose], computed ? computed : text);
    free(computed);
}

static void fill_summary(Workbook *self, Sheet *sheet, Tables tables)
{
    const Figure *figure = self->report->main_figure;
    sheet_add_columns_for(sheet, tables.items, tables.count, SHEET_PROSE_WIDTH, SHEET_PROSE_WIDTH);
    if (sheet->width <= LISTING_WIDTH) {
        sheet->prose_columns = sheet->column_count;
        sheet->prose_width = sheet->width;
    }
    lxw_col_t last_printed = (lxw_col_t)(sheet->column_count - 1);
    for (size_t i = 0; i < tables.count; i++)
        sheet_add_side_columns(sheet, tables.items[i]);
    if (figure &&
        (figure->map || !contents_sheet_of_figure(figure) || contents_is_on(figure, SUMMARY_SHEET)))
        figure = NULL;
    front_write_opening(self->report, write_prose, sheet);
    if (self->report->drawing)
        add_drawing(self, sheet, figure);
    front_write_findings(self->report, self->extra_caution, write_prose, sheet);
    if (figure && !self->report->drawing) {
        sheet_end_row(sheet, 6);
        add_chart(self, sheet, figure, SUMMARY_CHART_ROWS);
    }
    add_tables(self, sheet, tables);
    book_check(&self->book, worksheet_print_area(sheet->xlsx, 0, 0, sheet->row, last_printed));
    sheet_set_up_printing(sheet, false, 1, 1);
}

/* The repeated columns would print a fragment of the title on every further page, so the
 * sheet's name stands in for that. */
static void print_from_headings(Sheet *sheet, lxw_row_t headings)
{
    book_check(sheet->book, worksheet_print_area(sheet->xlsx, headings, 0, sheet->row - 1,
                                                 (lxw_col_t)(sheet->column_count - 1)));
    book_check(sheet->book, worksheet_set_header(sheet->xlsx, "&L&B&18&A"));
}

/* As many as leave most of a window to the other columns. */
static lxw_col_t count_key_columns(const Sheet *sheet, Tables tables)
{
    size_t wanted = tables.count == 1 ? tables.items[0]->key_columns : 1;
    lxw_col_t count = 1;
    double width = sheet->widths[0];
    while (count < wanted && (width += sheet->widths[count]) <= KEY_WIDTH)
        count++;
    return count;
}

/* On screen and on paper, the headings of a table that is alone on its sheet stay in view, as do
 * the key columns of a wide one. */
static void fill_tables(Workbook *self, Sheet *sheet, Tables tables)
{
    bool data = contents_is_data_sheet(tables);
    sheet_add_columns_for(sheet, tables.items, tables.count, SHEET_PROSE_WIDTH,
                          data ? DATA_WIDTH : LISTING_WIDTH);
    /* A page that lies on its side has room for only one chart. */
    sheet->stays_upright =
        contents_has_figures_on(self->report, sheet->name) && sheet->width <= UPRIGHT_WIDTH;
    if (tables.count > 1)
        sheet_write_paragraph(sheet, LOOK_TITLE, sheet->name);
    add_tables(self, sheet, tables);
    if (data)
        worksheet_gridlines(sheet->xlsx, LXW_SHOW_SCREEN_GRIDLINES);
    bool is_alone = tables.count == 1 && !contents_has_figures_on(self->report, sheet->name);
    lxw_row_t top = is_alone ? self->placements[self->placement_count - 1].first_row : 0;
    int pages_wide = (int)ceil(sheet->width / PRINTED_WIDTH);
    lxw_col_t left = data || pages_wide > 1 ? count_key_columns(sheet, tables) : 0;
    if (top || left)
        worksheet_freeze_panes(sheet->xlsx, top, left);
    if (top)
        book_check(&self->book, worksheet_repeat_rows(sheet->xlsx, top - 1, top - 1));
    if (pages_wide > 1)
        book_check(&self->book, worksheet_repeat_columns(sheet->xlsx, 0, (lxw_col_t)(left - 1)));
    if (pages_wide > 1 && top)
        print_from_headings(sheet, top - 1);
    sheet_set_up_printing(sheet, sheet_is_wide(sheet), pages_wide, 0);
}

/* Two, since LibreOffice cannot scale a single column to the page. */
static void add_prose_columns(Sheet *sheet)
{
    sheet_add_column(sheet, SHEET_PROSE_WIDTH / 2.0);
    sheet_add_column(sheet, SHEET_PROSE_WIDTH / 2.0);
}

static void fill_figures(Workbook *self, Sheet *sheet, Tables tables)
{
    (void)tables;
    add_prose_columns(sheet);
    sheet_write_paragraph(sheet, LOOK_TITLE, FIGURES_SHEET);
    for (size_t i = 0; i < self->report->figure_count; i++) {
        const Figure *figure = front_figure(self->report, i);
        if (contents_is_on(figure, FIGURES_SHEET)) {
            add_chart(self, sheet, figure, CHART_ROWS);
            sheet_end_row(sheet, 0);
        }
    }
    sheet_set_up_printing(sheet, false, 1, 0);
}

static void fill_maps(Workbook *self, Sheet *sheet, Tables tables)
{
    (void)tables;
    for (size_t i = 0; i < self->report->figure_count; i++)
        if (self->report->figures[i]->map) {
            sheet_write_map(sheet, self->report->figures[i]);
            sheet_end_row(sheet, 0);
        }
    sheet_set_up_printing(sheet, sheet_is_wide(sheet), 1, 0);
}

static void write_listing(Sheet *sheet, const char *heading, const char *text)
{
    sheet_write_paragraph(sheet, LOOK_HEADING, heading);
    while (*text) {
        size_t length = strcspn(text, "\n");
        char *line = text_copy_part(text, length);
        text_make_printable(line);
        sheet_write_paragraph(sheet, LOOK_CODE, line);
        free(line);
        text += length + (text[length] == '\n');
    }
}

static void fill_case(Workbook *self, Sheet *sheet, Tables tables)
{
    (void)tables;
    const Report *report = self->report;
    add_prose_columns(sheet);
    sheet_write_paragraph(sheet, LOOK_TITLE, "How this report was made");
    write_listing(sheet, "Program", PACKAGE_STRING);
    if (report->command_line)
        write_listing(sheet, "Command line", report->command_line);
    for (size_t i = 0; i < report->attachment_count; i++)
        if (report->attachments[i].text)
            write_listing(sheet, report->attachments[i].name, report->attachments[i].text);
    sheet_set_up_printing(sheet, false, 1, 0);
}

static void fill_drawing(Workbook *self, Sheet *sheet, Tables tables)
{
    (void)tables;
    drawing_chart_insert(self->report->drawing, &self->drawing_slot, sheet);
}

static void add_sheet(Workbook *self, const char *name, void (*fill)(Workbook *, Sheet *, Tables))
{
    Sheet sheet;
    if (!sheet_open(&sheet, &self->book, name))
        return;
    Tables tables = contents_tables_on(self->report, name);
    worksheet_gridlines(sheet.xlsx, LXW_HIDE_ALL_GRIDLINES);
    fill(self, &sheet, tables);
    free(tables.items);
    sheet_free(&sheet);
}

static void add_figure_sheets(Workbook *self)
{
    if (contents_has_figures_on(self->report, FIGURES_SHEET))
        add_sheet(self, FIGURES_SHEET, fill_figures);
    if (contents_has_figures_on(self->report, MAPS_SHEET))
        add_sheet(self, MAPS_SHEET, fill_maps);
}

/* The figures come before the first long table. */
static void add_sheets(Workbook *self)
{
    bool figures_added = false;
    add_sheet(self, SUMMARY_SHEET, fill_summary);
    for (size_t i = 0; i < self->report->table_count; i++) {
        const Table *table = self->report->tables[i];
        const char *name = contents_sheet_of_table(table);
        Tables tables = contents_tables_on(self->report, name);
        bool opens =
            tables.count > 0 && tables.items[0] == table && strcasecmp(name, SUMMARY_SHEET) != 0;
        bool data = contents_is_data_sheet(tables);
        free(tables.items);
        if (opens && data && !figures_added) {
            add_figure_sheets(self);
            figures_added = true;
        }
        if (opens)
            add_sheet(self, name, fill_tables);
    }
    if (!figures_added)
        add_figure_sheets(self);
    if (self->report->drawing)
        add_sheet(self, "Drawing", fill_drawing);
    add_sheet(self, "Case", fill_case);
}

static bool close_and_check(Book *book, const char *path, Status *status)
{
    errno = 0;
    book_check(book, workbook_close(book->xlsx));
    int cause = errno;
    if (book->error == LXW_NO_ERROR && workbook_check(path, book->value_count, status))
        return true;
    if (cause == ENOSPC || cause == EDQUOT || cause == EFBIG)
        return status_fail(status, "cannot write %s: %s", path, strerror(cause));
    if (book->error != LXW_NO_ERROR)
        status_set(status, STATUS_FAILED, "cannot write %s: %s", path, lxw_strerror(book->error));
    return false;
}

bool workbook_write(const Report *report, const char *extra_caution, const char *path,
                    Status *status)
{
    /* Its temporary files go beside it, so that a full /tmp does not matter. */
    char *folder = path_folder(path);
    lxw_workbook_options options = {.tmpdir = folder};
    Workbook self = {
        {.xlsx = workbook_new_opt(path, &options)}, report, .extra_caution = extra_caution};
    free(folder);
    if (!self.book.xlsx)
        return status_fail(status, "cannot write %s: %s", path, strerror(ENOMEM));
    properties_set(&self.book, report);
    add_sheets(&self);
    for (size_t i = 0; i < self.slot_count && self.book.error == LXW_NO_ERROR; i++)
        chart_insert(&self.book, &self.slots[i], self.placements);
    for (size_t i = 0; i < self.placement_count; i++)
        free(self.placements[i].selection.rows);
    free(self.placements);
    free(self.slots);
    free(self.book.styles);
    return close_and_check(&self.book, path, status);
}
