#include "report/xlsx/sheet.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "report/typeset.h"

enum {
    DEFAULT_SIZE = 11,
    PORTRAIT_WIDTH = 150,
    TALLEST_ROW = 409,  /* points */
    LONGEST_CELL = 4000 /* ems, which is far below the 32,767 characters that a cell holds */
};

/* In points. The margins are in inches. */
static const double PIXEL = 0.75, INCH = 72, A4_SHORT = 595, A4_LONG = 842;
static const double MARGIN = 0.6, FOOT_MARGIN = 0.75;

static const struct {
    double size;
    bool bold, ruled, indented;
    lxw_color_t ink, fill;
    double padding; /* points that a row has besides its lines */
} looks[] = {
    [LOOK_TITLE] = {18, true, false, false, 0x17365D, 0, 6},
    [LOOK_HEADING] = {13, true, false, false, 0x17365D, 0, 12},
    [LOOK_BODY] = {11, false, false, false, 0, 0, 5},
    [LOOK_NOTE] = {10, false, false, false, 0x595959, 0, 6},
    [LOOK_FINDING] = {11, false, true, true, 0, 0xF2F6FA, 6},
    [LOOK_CAUTION] = {11, false, true, true, 0x703600, 0xFFF5E1, 6},
    [LOOK_CODE] = {10, false, false, false, 0, 0, 0},
    [LOOK_HEADER] = {11, true, false, true, 0xFFFFFF, 0x17365D, 6},
    [LOOK_CELL] = {11, false, true, true, 0, 0, 3},
    [LOOK_DATA] = {11, false, false, true, 0, 0, 0},
    [LOOK_INPUT] = {11, false, true, true, 0x0000C0, 0xFFFBD6, 3},
};

void book_check(Book *self, lxw_error outcome)
{
    if (self->error == LXW_NO_ERROR)
        self->error = outcome;
}

static void apply_style(lxw_format *format, Style style)
{
    Look look = style.look;
    format_set_font_size(format, looks[look].size);
    format_set_align(format, style.right ? LXW_ALIGN_RIGHT : LXW_ALIGN_LEFT);
    format_set_align(format,
                     look == LOOK_HEADING ? LXW_ALIGN_VERTICAL_BOTTOM : LXW_ALIGN_VERTICAL_CENTER);
    format_set_indent(format, looks[look].indented && !style.right);
    if (*style.code.text)
        format_set_num_format(format, style.code.text);
    else
        format_set_text_wrap(format);
    if (look == LOOK_CODE)
        format_set_font_name(format, "Courier New");
    if (looks[look].bold)
        format_set_bold(format);
    if (looks[look].ink)
        format_set_font_color(format, looks[look].ink);
    if (looks[look].fill)
        format_set_bg_color(format, looks[look].fill);
    if (look == LOOK_HEADER) {
        format_set_right(format, LXW_BORDER_THIN);
        format_set_right_color(format, LXW_COLOR_WHITE);
    }
    if (looks[look].ruled) {
        format_set_bottom(format, LXW_BORDER_THIN);
        format_set_bottom_color(format, 0xD9D9D9);
    }
}

lxw_format *book_format(Book *self, Style style)
{
    for (size_t i = 0; i < self->style_count; i++) {
        const Style *known = &self->styles[i].style;
        if (known->look == style.look && known->right == style.right &&
            strcmp(known->code.text, style.code.text) == 0)
            return self->styles[i].format;
    }
    lxw_format *format = workbook_add_format(self->xlsx);
    if (format)
        apply_style(format, style);
    else
        book_check(self, LXW_ERROR_MEMORY_MALLOC_FAILED);
    *MEMORY_APPEND(self->styles, self->style_count) = (KnownStyle){style, format};
    return format;
}

bool sheet_open(Sheet *self, Book *book, const char *name)
{
    *self = (Sheet){.book = book, .name = name};
    book_check(book, workbook_validate_sheet_name(book->xlsx, name));
    if (book->error == LXW_NO_ERROR && !(self->xlsx = workbook_add_worksheet(book->xlsx, name)))
        book_check(book, LXW_ERROR_MEMORY_MALLOC_FAILED);
    return self->xlsx != NULL;
}

void sheet_free(Sheet *self)
{
    free(self->widths);
    free(self->breaks);
}

void sheet_add_column(Sheet *self, double width)
{
    lxw_col_t column = (lxw_col_t)self->column_count;
    width = ceil(width);
    book_check(self->book, worksheet_set_column(self->xlsx, column, column, width, NULL));
    *MEMORY_APPEND(self->widths, self->column_count) = width;
    self->width += width;
    if (self->prose_width < SHEET_PROSE_WIDTH) {
        self->prose_columns = self->column_count;
        self->prose_width = self->width;
    }
}

char *sheet_escape(const char *whole, double width)
{
    char *clipped = typeset_clip(whole, width);
    const char *text = clipped;
    TextBuffer escaped = {0};
    for (const char *mark; (mark = strstr(text, "_x")); text = mark + 1) {
        bool code = strspn(mark + 2, "0123456789abcdefABCDEF") == 4 && mark[6] == '_';
        text_append(&escaped, "%.*s%s", (int)(mark - text), text, code ? "_x005F_" : "_");
    }
    text_append(&escaped, "%s", text);
    free(clipped);
    return text_take(&escaped);
}

void sheet_write_text(Sheet *self, size_t column, const char *text, lxw_format *format)
{
    char *escaped = sheet_escape(text, LONGEST_CELL);
    book_check(self->book,
               worksheet_write_string(self->xlsx, self->row, (lxw_col_t)column, escaped, format));
    self->book->value_count += *escaped != '\0';
    free(escaped);
}

void sheet_write_number(Sheet *self, size_t column, double value, lxw_format *format)
{
    lxw_col_t at = (lxw_col_t)column;
    book_check(self->book,
               isfinite(value)
                   ? worksheet_write_number(self->xlsx, self->row, at, value + 0.0, format)
                   : worksheet_write_blank(self->xlsx, self->row, at, format));
    self->book->value_count += isfinite(value) != 0;
}

void sheet_write_formula(Sheet *self, size_t column, const char *formula, double result,
                         lxw_format *format)
{
    if (!isfinite(result)) {
        sheet_write_number(self, column, result, format);
        return;
    }
    book_check(self->book, worksheet_write_formula_num(self->xlsx, self->row, (lxw_col_t)column,
                                                       formula, format, result));
    self->book->value_count++;
}

/* What a cell of that width has for text, in ems of that look. */
static double room_in(double width, Look look)
{
    double room = (width - SHEET_PADDING) * TYPESET_DIGIT * DEFAULT_SIZE / looks[look].size;
    /* Every letter of a fixed-width font is as wide as one of the wider ones. */
    return room / (looks[look].bold ? TYPESET_BOLD : look == LOOK_CODE ? 1.35 : 1);
}

static double height_of(Look look, size_t lines)
{
    return ceil(1.34 * looks[look].size) * (double)lines + looks[look].padding;
}

double sheet_text_height(const Sheet *self, size_t column, Look look, const char *text)
{
    return height_of(look, typeset_line_count(text, room_in(self->widths[column], look)));
}

void sheet_end_row(Sheet *self, double height)
{
    height = fmin(height, TALLEST_ROW);
    if (height > 0)
        book_check(self->book, worksheet_set_row(self->xlsx, self->row, height, NULL));
    self->row++;
    self->height += height > 0 ? height : SHEET_ROW_POINTS;
}

/* Text too long for the tallest row goes on in the next. */
void sheet_write_paragraph(Sheet *self, Look look, const char *text)
{
    lxw_format *format = book_format(self->book, (Style){.look = look});
    do {
        size_t length = 0, lines = 0;
        do
            length += typeset_break(text + length, room_in(self->prose_width, look));
        while (height_of(look, ++lines + 1) <= TALLEST_ROW && text[length]);
        if (self->prose_columns > 1)
            book_check(self->book,
                       worksheet_merge_range(self->xlsx, self->row, 0, self->row,
                                             (lxw_col_t)(self->prose_columns - 1), "", format));
        char *part = text_copy_part(text, length);
        sheet_write_text(self, 0, part, format);
        free(part);
        sheet_end_row(self, height_of(look, lines));
        text += length;
    } while (*text);
}

bool sheet_is_wide(const Sheet *self)
{
    return self->width > PORTRAIT_WIDTH && !self->stays_upright;
}

/* The height of the rows that a page takes, once the columns are scaled to its width. */
static double page_capacity(const Sheet *self)
{
    bool wide = sheet_is_wide(self);
    double across = (wide ? A4_LONG : A4_SHORT) - 2 * MARGIN * INCH;
    double down = (wide ? A4_SHORT : A4_LONG) - (MARGIN + FOOT_MARGIN) * INCH;
    return down * fmax(1, self->width * SHEET_DIGIT_PIXELS * PIXEL / across);
}

void sheet_keep_together(Sheet *self, lxw_row_t row, double height)
{
    bool follows_title = row <= 1;
    if (follows_title || self->height - self->page_top <= page_capacity(self))
        return;
    *MEMORY_APPEND(self->breaks, self->break_count) = row;
    self->page_top = height;
}

void sheet_set_up_printing(Sheet *self, bool landscape, int pages_wide, int pages_high)
{
    const uint8_t a4 = 9;
    worksheet_set_paper(self->xlsx, a4);
    if (landscape)
        worksheet_set_landscape(self->xlsx);
    worksheet_set_margins(self->xlsx, MARGIN, MARGIN, MARGIN, FOOT_MARGIN);
    worksheet_fit_to_pages(self->xlsx, (uint16_t)pages_wide, (uint16_t)pages_high);
    if (pages_high == 0 && self->break_count > 0) {
        *MEMORY_APPEND(self->breaks, self->break_count) = 0; /* ends the list */
        book_check(self->book, worksheet_set_h_pagebreaks(self->xlsx, self->breaks));
    }
    book_check(self->book, worksheet_set_footer(self->xlsx, "&L&A&RPage &P of &N"));
}
