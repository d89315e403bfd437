/* From a file to a curve: the steps of reading, in their order. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/bounds.h"
#include "base/file.h"
#include "input/encoding.h"
#include "input/syntax.h"
#include "measured/sheets.h"

/* East Asian input methods type digits and brackets in full width, U+FF01 to U+FF5E. */
static void narrow_wide_forms(char *text)
{
    char *out = text = strchrnul(text, '\xEF');
    uint32_t code;
    for (size_t length; (length = text_decode(text, &code)); text += length) {
        if (code >= 0xFF01 && code <= 0xFF5E)
            *out++ = (char)(code - 0xFF01 + '!');
        else
            out = (char *)memmove(out, text, length) + length;
    }
    *out = '\0';
}

/* A unit is checked later, where its column can suggest others. */
static bool check_keys(Reading *self)
{
    for (DataKey key = DATA_AREA; key < DATA_KEY_COUNT; key++) {
        const char *text = reading_option(self, key);
        if (text && !data_key_parse(key, text, NULL, self->status)) {
            reading_ask(self, key, NULL);
            status_prefix(self->status, "%s: ", reading_hint(self, key, text).text);
            return false;
        }
    }
    if (!reading_option(self, DATA_LINES))
        return true;
    char *lines =
        syntax_strip(reading_option(self, DATA_LINES), syntax_of(data_key_get(DATA_LINES)));
    bool parsed = line_ranges_parse(&self->lines, lines, self->status);
    free(lines);
    return parsed;
}

static bool read_points(Reading *self, const char *text)
{
    bool looks_right;
    if (!tables_find(self, text, &looks_right) || !tables_choose(self))
        return false;
    if (!self->fixed_delimiter)
        reading_note(self, "The columns are separated by %s.",
                     layout_delimiter_name(&self->layout));
    if (!columns_choose(self) || !scaling_choose(self)) {
        tables_name_in_question(self);
        return false;
    }
    if (!meaning_settle(self) || !points_read(self))
        return false;
    tables_mention_others(self);
    return true;
}

/* Takes the text's memory, which a long curve needs for its checks. */
static bool read_curve(Reading *self, TextBuffer *text)
{
    narrow_wide_forms(text->data);
    bool read = read_points(self, text->data);
    free(text_take(text));
    if (!read)
        return false;
    bool is_swapped = doubts_swapped(self);
    if (!is_swapped)
        screening_omit(self);
    if (!points_check_unit(self, is_swapped) || !corrections_apply(self))
        return false;
    if (!is_swapped)
        doubts_mention(self);
    screening_restore(self);
    return true;
}

static bool read_text(Reading *self, TextBuffer *content)
{
    const char *code_page = NULL;
    if (!encoding_to_utf8(content, &code_page, self->status))
        return false;
    if (reading_option(self, DATA_SHEET)) {
        reading_ask(self, DATA_SHEET, NULL);
        return status_reject(self->status, "this is a text file, which has no sheets: leave out %s",
                             reading_hint(self, DATA_SHEET, NULL).text);
    }
    if (code_page)
        reading_note(self, "The text is not Unicode, and was assumed to be %s.", code_page);
    return read_curve(self, content);
}

static bool read_workbook(Reading *self, Spreadsheet *workbook)
{
    SheetText sheet = {0};
    self->measured->is_workbook = true;
    bool read = sheets_read(self, workbook, &sheet) && read_curve(self, &sheet.text);
    if (!read && sheet.uncomputed_count > 0 && self->status->code == STATUS_BAD_INPUT)
        status_set(self->status, STATUS_BAD_INPUT,
                   "%s. The sheet has formulas without results: have a spreadsheet program compute "
                   "and save them",
                   self->status->message);
    sheet_text_free(&sheet);
    return read;
}

/* From `stream` if that is a workbook, else from `content`. */
static bool read_either(Measured *self, FILE *stream, TextBuffer *content,
                        const MeasuredRequest *request, Status *status)
{
    *self = (Measured){.test = request->test, .question.key = DATA_KEY_COUNT};
    Reading reading = {.measured = self,
                       .section = request->section,
                       .hints = request->hints,
                       .progress = request->progress,
                       .status = status};
    Spreadsheet workbook = {0};
    bool read = check_keys(&reading) &&
                (stream ? spreadsheet_open(&workbook, stream, request->progress, status) &&
                              read_workbook(&reading, &workbook)
                        : read_text(&reading, content));
    spreadsheet_close(&workbook);
    table_head_free(&reading.head);
    layout_free(&reading.layout);
    if (stream)
        fclose(stream);
    return read;
}

static const char ZIP_MARK[4] = {'P', 'K', 3, 4};

bool measured_parse(Measured *self, TextBuffer *content, const MeasuredRequest *request,
                    Status *status)
{
    text_append_bytes(content, "", 0);
    bool is_zip =
        content->length >= sizeof ZIP_MARK && memcmp(content->data, ZIP_MARK, sizeof ZIP_MARK) == 0;
    return read_either(self, is_zip ? fmemopen(content->data, content->length, "r") : NULL, content,
                       request, status);
}

/* A workbook is unpacked from its file, and so never is in memory as a whole. */
static FILE *open_workbook(const char *path)
{
    struct stat facts;
    if (stat(path, &facts) != 0 || !S_ISREG(facts.st_mode) || facts.st_size > LIMIT_DATA_FILE_BYTES)
        return NULL;
    FILE *stream = fopen(path, "rbe");
    char mark[sizeof ZIP_MARK];
    if (!stream || (pread(fileno(stream), mark, sizeof mark, 0) == sizeof mark &&
                    memcmp(mark, ZIP_MARK, sizeof mark) == 0))
        return stream;
    fclose(stream);
    return NULL;
}

bool measured_load(Measured *self, const char *path, const MeasuredRequest *request, Status *status)
{
    *self = (Measured){.question.key = DATA_KEY_COUNT};
    FILE *stream = open_workbook(path);
    TextBuffer content = {0};
    bool read =
        stream || file_read(path, LIMIT_DATA_FILE_BYTES, "data file size", &content, status);
    if (read) {
        read = stream ? read_either(self, stream, NULL, request, status)
                      : measured_parse(self, &content, request, status);
        if (!read)
            status_prefix(status, "%s: ", path);
    }
    free(content.data);
    return read;
}
