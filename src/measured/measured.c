#include "measured/measured.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/file.h"
#include "input/encoding.h"
#include "measured/reading.h"

static void look_at(Reading *self, const Block *block)
{
    table_head_free(&self->head);
    table_head_read(&self->head, block, self->delimiter);
    self->block = block;
}

/* Among the tables with the right headings, or else among all: the first that is at least half
 * as long as the longest. That passes over tables of results, and takes the first of several
 * tests. Returns whether its headings are right. */
static bool choose_block(Reading *self, const Layout *layout)
{
    self->delimiter = layout->delimiter;
    bool looks_right[LIMIT_DATA_TABLES];
    size_t longest[2] = {0, 0};
    for (size_t i = 0; i < layout->block_count; i++) {
        look_at(self, &layout->blocks[i]);
        looks_right[i] = self->block->rows >= 2 && columns_look_right(self);
        if (self->block->rows > longest[looks_right[i]])
            longest[looks_right[i]] = self->block->rows;
    }
    bool wanted = longest[true] > 0;
    size_t chosen = 0;
    for (size_t i = layout->block_count; i-- > 0;)
        if (looks_right[i] == wanted && 2 * layout->blocks[i].rows >= longest[wanted])
            chosen = i;
    look_at(self, &layout->blocks[chosen]);
    self->end_line =
        chosen + 1 < layout->block_count ? layout->blocks[chosen + 1].start.line : SIZE_MAX;
    return wanted;
}

/* A lone row of numbers above the table is part of its preamble. */
static void mention_other_blocks(Reading *self, const Layout *layout)
{
    const Block *first = NULL;
    size_t count = 0, rows = 0;
    for (const Block *block = layout->blocks; block < layout->blocks + layout->block_count; block++)
        if (block > self->block || (block < self->block && block->rows > 1)) {
            first = first ? first : block;
            count++;
            rows += block->rows;
        }
    if (count == 1)
        reading_caution(self, "A second table, of %zu %s from line %zu, was left out.", rows,
                        rows == 1 ? "row" : "rows", first->first_line);
    else if (first)
        reading_caution(self,
                        "%zu other tables, of %zu rows in all, were left out; the first is "
                        "at line %zu.",
                        count, rows, first->first_line);
}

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

/* A question about the wrong table would mislead, so it says which one it is about. */
static void name_block(Reading *self, const Layout *layout)
{
    if (layout->block_count > 1 && self->measured->question.key != DATA_KEY_COUNT)
        status_set(self->status, STATUS_BAD_INPUT,
                   "%s. That concerns the table at lines %zu to %zu, one of %zu; to read another, "
                   "name its headings with %s and %s",
                   self->status->message, self->block->first_line, self->block->last_line,
                   layout->block_count, reading_hint(self, DATA_STRAIN_COLUMN, NULL).text,
                   reading_hint(self, DATA_STRESS_COLUMN, NULL).text);
}

/* A preamble with more numbers than the curve outvotes it on the delimiter. So a table without
 * the right headings gives way to one with them in the rest of the file, judged on its own. */
static void pass_over_preamble(Reading *self, Layout *layout)
{
    Block preamble = *self->block;
    Layout rest;
    Status ignored;
    if (layout_find(&rest, preamble.end, self->progress, &ignored) && choose_block(self, &rest)) {
        reading_caution(self, "The numbers above line %zu were left out as a preamble.",
                        preamble.end.line);
        layout_free(layout);
        *layout = rest;
    } else {
        choose_block(self, layout);
        layout_free(&rest);
    }
}

static bool read_table(Reading *self, Layout *layout, const char *code_page)
{
    if (!choose_block(self, layout))
        pass_over_preamble(self, layout);
    reading_note(self, "The columns are separated by %s.", layout_delimiter_name(layout));
    if (code_page)
        reading_note(self, "The text is not Unicode, and was assumed to be %s.", code_page);
    if (!columns_choose(self) || !scaling_choose(self)) {
        name_block(self, layout);
        return false;
    }
    if (!points_read(self))
        return false;
    mention_other_blocks(self, layout);
    doubts_mention(self);
    return true;
}

bool measured_parse(Measured *self, TextBuffer *content, const DataSection *section,
                    HintStyle hints, const Progress *progress, Status *status)
{
    *self = (Measured){.question.key = DATA_KEY_COUNT};
    Reading reading = {.measured = self,
                       .section = section,
                       .hints = hints,
                       .progress = progress,
                       .status = status};
    const char *code_page = NULL;
    text_append_bytes(content, "", 0);
    if (!encoding_to_utf8(content, &code_page, status))
        return false;
    narrow_wide_forms(content->data);
    Layout layout;
    bool read = layout_find(&layout, (Place){content->data, 1}, progress, status) &&
                read_table(&reading, &layout, code_page);
    table_head_free(&reading.head);
    layout_free(&layout);
    return read;
}

bool measured_load(Measured *self, const char *path, const DataSection *section, HintStyle hints,
                   const Progress *progress, Status *status)
{
    *self = (Measured){.question.key = DATA_KEY_COUNT};
    TextBuffer content = {0};
    bool read = file_read(path, LIMIT_DATA_FILE_BYTES, "data file size", &content, status);
    if (read && !(read = measured_parse(self, &content, section, hints, progress, status)))
        status_prefix(status, "%s: ", path);
    free(content.data);
    return read;
}

void measured_free(Measured *self)
{
    free(self->gamma);
    free(self->stress_mpa);
    text_list_free(&self->notes);
    text_list_free(&self->cautions);
    text_list_free(&self->question.choices);
    *self = (Measured){.question.key = DATA_KEY_COUNT};
}
