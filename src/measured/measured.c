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
    header_free(&self->header);
    header_read(&self->header, block, self->delimiter);
    self->block = block;
}

/* Among the tables with the right headings, or else among all: the first that is at least half
 * as long as the longest. That passes over tables of results, and takes the first of several
 * tests. */
static void choose_block(Reading *self, const Layout *layout)
{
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

static bool read_text(Reading *self, const char *text, const char *code_page)
{
    Layout layout;
    bool read = layout_find(&layout, text, self->progress, self->status);
    if (read) {
        self->delimiter = layout.delimiter;
        choose_block(self, &layout);
        reading_note(self, "The columns are separated by %s.", layout_delimiter_name(&layout));
        if (code_page)
            reading_note(self, "The text is not Unicode, and was assumed to be %s.", code_page);
        read = columns_choose(self) && scaling_choose(self) && points_read(self);
    }
    if (read)
        mention_other_blocks(self, &layout);
    header_free(&self->header);
    layout_free(&layout);
    return read;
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
    return read_text(&reading, content->data, code_page);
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

bool measured_read(Measured *self, const char *path, const DataSection *section, HintStyle hints,
                   Status *status)
{
    return measured_load(self, path, section, hints, NULL, status);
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
