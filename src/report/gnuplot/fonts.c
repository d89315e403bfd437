#include "report/gnuplot/fonts.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "report/cell.h"
#include "report/drawing.h"
#include "report/front.h"
#include "report/typeset.h"

enum {
    FIRST_BEYOND_ASCII = 0x80,
    CODE_POINTS = 0x110000,
    LISTING_BYTES_LIMIT = 256 << 20,
    LISTING_SECONDS = 60, /* the first call may have to build fontconfig's cache */
    BOX = 0x25A1,
    SMALL_BOX = 0x25AB,
    SHOWN_CHARACTERS = 8,
};

static const double BOX_WIDTH = 0.95; /* in ems */
static const char LISTING[] = ".fonts";

typedef struct {
    uint32_t first, last;
    const char *text;
} Range;

#define FIND_RANGE(ranges, code) find_range(ranges, COUNT_OF(ranges), code)

/* What DejaVu Sans has of the blocks that the program's own text draws on. */
static const Range usual[] = {
    {0x00A0, 0x024F, ""}, {0x0391, 0x03A1, ""}, {0x03A3, 0x03FF, ""}, {0x2010, 0x2026, ""},
    {0x2032, 0x2033, ""}, {0x2070, 0x2071, ""}, {0x2074, 0x208E, ""}, {0x2090, 0x209C, ""},
    {0x2190, 0x22FF, ""}, {0x25A0, 0x25FF, ""},
};

/* They only steer the shapes around them, and are dropped without a word. */
static const Range unseen[] = {
    {0x00AD, 0x00AD, ""},  {0x061C, 0x061C, ""},  {0x200B, 0x200F, ""},  {0x202A, 0x202E, ""},
    {0x2060, 0x206F, ""},  {0xFE00, 0xFE0F, ""},  {0xFEFF, 0xFEFF, ""},  {0xE0000, 0xE0FFF, ""},
    {0x2000, 0x200A, " "}, {0x2028, 0x202F, " "}, {0x3000, 0x3000, " "},
};

/* Signs of the program's own that common fonts lack. None starts with a digit, which could
 * lengthen an escape before it. */
static const Range spelled[] = {
    {0x2070, 0x2070, "^0"}, {0x207B, 0x207B, "^-"}, {0x2080, 0x2080, "_0"}, {0x2081, 0x2081, "_1"},
    {0x2082, 0x2082, "_2"}, {0x2083, 0x2083, "_3"}, {0x209B, 0x209B, "_s"}, {0x2212, 0x2212, "-"},
};

/* Debian's names. The first range that holds a character counts. */
static const Range packages[] = {
    {0x0080, 0x052F, "fonts-dejavu-core"},      {0x1100, 0x11FF, "fonts-noto-cjk"},
    {0x2000, 0x25FF, "fonts-dejavu-core"},      {0x2600, 0x27BF, "fonts-noto-color-emoji"},
    {0x2B00, 0x2BFF, "fonts-noto-color-emoji"}, {0x2E80, 0x9FFF, "fonts-noto-cjk"},
    {0xAC00, 0xD7FF, "fonts-noto-cjk"},         {0xF900, 0xFAFF, "fonts-noto-cjk"},
    {0xFF00, 0xFFEF, "fonts-noto-cjk"},         {0x1F000, 0x1FAFF, "fonts-noto-color-emoji"},
    {0x20000, 0x3FFFF, "fonts-noto-cjk"},       {0, CODE_POINTS, "fonts-noto-core"},
};

static const char *find_range(const Range *ranges, size_t count, uint32_t code)
{
    for (const Range *range = ranges; range < ranges + count; range++)
        if (code >= range->first && code <= range->last)
            return range->text;
    return NULL;
}

static void set_bit(uint8_t *bits, uint32_t code)
{
    bits[code / 8] |= (uint8_t)(1U << code % 8);
}

static bool has_bit(const uint8_t *bits, uint32_t code)
{
    return bits[code / 8] >> code % 8 & 1;
}

/* The first character beyond ASCII and after `code` that is set; 0 if none is. */
static uint32_t next_bit(const uint8_t *bits, uint32_t code)
{
    for (code = code ? code + 1 : FIRST_BEYOND_ASCII; code < CODE_POINTS; code++)
        if (!bits[code / 8])
            code |= 7;
        else if (has_bit(bits, code))
            return code;
    return 0;
}

static bool can_draw(const Fonts *self, uint32_t code)
{
    if (code < FIRST_BEYOND_ASCII)
        return true;
    return self->covered ? has_bit(self->covered, code) : FIND_RANGE(usual, code) != NULL;
}

static void want(Fonts *self, const char *text)
{
    uint32_t code;
    for (size_t length; text && (length = text_decode(text, &code)); text += length)
        set_bit(self->wanted, code);
}

static void want_prose(void *self, Prose prose, const char *text)
{
    (void)prose;
    want(self, text);
}

static void want_cells(Fonts *self, const Column *column)
{
    want(self, column->heading);
    want(self, column->unit);
    for (size_t row = 0; column->texts && row < column->table->row_count; row++)
        want(self, column->texts[row]);
}

static void want_figure(Fonts *self, const Figure *figure)
{
    const char *texts[] = {figure->title, figure->caption, figure->x.label, figure->y.label};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        want(self, texts[i]);
    for (size_t i = 0; i < figure->series_count; i++)
        want(self, figure->series[i]->label);
    for (size_t i = 0; i < figure->mark_count; i++)
        want(self, figure->marks[i]->label);
    if (figure->map) {
        want(self, figure->map->z_axis.label);
        want_cells(self, figure->map->x);
        want_cells(self, figure->map->y);
    }
}

static void want_report(Fonts *self, const Report *report)
{
    front_write_opening(report, want_prose, self);
    front_write_findings(report, NULL, want_prose, self);
    for (size_t i = 0; i < report->figure_count; i++)
        want_figure(self, report->figures[i]);
    for (size_t i = 0; report->drawing && i < report->drawing->shape_count; i++)
        want(self, report->drawing->shapes[i].text);
    for (size_t i = 0; i < report->table_count; i++) {
        const Table *table = report->tables[i];
        if (table->kind != TABLE_SUMMARY)
            continue;
        want(self, table->title);
        want(self, table->note);
        for (size_t column = 0; column < table_page_columns(table); column++)
            want_cells(self, table->columns[column]);
    }
}

static bool become_fc_list(const void *context, Status *status)
{
    (void)context;
    int listing = open(LISTING, O_WRONLY | O_CREAT | O_EXCL, 0600);
    if (listing < 0 || dup2(listing, STDOUT_FILENO) < 0)
        return status_fail(status, "%s", strerror(errno));
    child_become((const char *const[]){"fc-list", "-f", "%{fontformat}:%{charset}\n", NULL});
}

/* "20-7e a0 a2-ff". Returns whether there was a range. */
static bool read_ranges(uint8_t *covered, char *text)
{
    bool any = false;
    for (char *end;; text = end, any = true) {
        unsigned long first = strtoul(text, &end, 16), last = first;
        if (end == text || (*end && *end != ' ' && *end != '-'))
            return any;
        if (*end == '-')
            last = strtoul(end + 1, &end, 16);
        for (unsigned long code = first; code <= last && code < CODE_POINTS; code++)
            set_bit(covered, (uint32_t)code);
    }
}

/* Pango, which sets gnuplot's text, uses no other formats. A fontconfig before 2.11.91 lists no
 * ranges, and so tells nothing. */
static uint8_t *read_listing(char *text)
{
    uint8_t *covered = memory_alloc(CODE_POINTS / 8, 1);
    bool has_fonts = false, has_ranges = false;
    for (char *line; (line = strsep(&text, "\n"));) {
        const char *format = strsep(&line, ":");
        if (!line || (strcmp(format, "TrueType") != 0 && strcmp(format, "CFF") != 0))
            continue;
        has_fonts = true;
        has_ranges = read_ranges(covered, line) || has_ranges;
    }
    if (!has_fonts || has_ranges)
        return covered;
    free(covered);
    return NULL;
}

bool fonts_survey(Fonts *self, const Report *report, bool always, const ChildOptions *options,
                  Status *status)
{
    self->wanted = memory_alloc(CODE_POINTS / 8, 1);
    want_report(self, report);
    for (uint32_t code = 0; !always && (code = next_bit(self->wanted, code));)
        always = !can_draw(self, code);
    if (!always)
        return true;
    Child child = {become_fc_list, .seconds = LISTING_SECONDS};
    bool finished = children_run(&child, 1, options, status);
    char *path = path_join(options->folder, LISTING);
    TextBuffer listing = {0};
    Status ignored;
    if (child.outcome == CHILD_DONE &&
        file_read(path, LISTING_BYTES_LIMIT, "font list size", &listing, &ignored))
        self->covered = read_listing(listing.data);
    unlink(path);
    free(listing.data);
    free(path);
    return finished;
}

void fonts_free(Fonts *self)
{
    free(self->covered);
    free(self->wanted);
    *self = (Fonts){0};
}

/* The lines are broken already, so a box is no wider than what it stands for. */
static const char *stand_in(const Fonts *self, uint32_t code)
{
    const char *text = FIND_RANGE(unseen, code);
    if (text || (text = FIND_RANGE(spelled, code)))
        return text;
    double width = typeset_character_width(code);
    if (width == 0)
        return "";
    if (!can_draw(self, BOX) || !can_draw(self, SMALL_BOX))
        return "?";
    return width >= BOX_WIDTH ? "□" : "▫";
}

char *fonts_replace_missing(const Fonts *self, const char *text)
{
    TextBuffer shown = {0};
    uint32_t code;
    for (size_t length; (length = text_decode(text, &code)); text += length)
        if (can_draw(self, code))
            text_append_bytes(&shown, text, length);
        else
            text_append(&shown, "%s", stand_in(self, code));
    return text_take(&shown);
}

static void append_character(TextBuffer *out, uint32_t code)
{
    int following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text_append(out, "%c", (int)((0xFF80U >> following & 0xFF) | code >> 6 * following));
    while (following-- > 0)
        text_append(out, "%c", (int)(0x80 | (code >> 6 * following & 0x3F)));
}

void fonts_warn(const Fonts *self, TextList *warnings)
{
    TextBuffer shown = {0}, names = {0};
    size_t count = 0;
    for (uint32_t code = 0; self->wanted && (code = next_bit(self->wanted, code));) {
        if (can_draw(self, code) || FIND_RANGE(unseen, code))
            continue;
        if (count++ < SHOWN_CHARACTERS) {
            text_append(&shown, " ");
            append_character(&shown, code);
        }
        const char *package = FIND_RANGE(packages, code);
        if (!names.data || !strstr(names.data, package))
            text_append(&names, "%s%s", names.data ? ", " : "", package);
    }
    if (count > 0)
        text_list_add(warnings,
                      "%s for%s%s, so the pictures and report.pdf have a stand-in there. The "
                      "workbook has the true text. To draw it, install %s%s and run again",
                      self->covered ? "there is no installed font" : "fc-list did not name a font",
                      shown.data, count > SHOWN_CHARACTERS ? " and more" : "",
                      self->covered ? "" : "fontconfig, ", names.data);
    free(shown.data);
    free(names.data);
}
