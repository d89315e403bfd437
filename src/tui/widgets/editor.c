#include "tui/widgets/editor.h"

#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/text.h"
#include "tui/terminal/glyphs.h"

/* Leaves room for the key, and for quoting. */
static const size_t longest_text = LIMIT_LINE_BYTES / 2 - 256;

void editor_load(Editor *self, const char *text)
{
    char *copy = text_copy(text ? text : "");
    text_make_printable(copy);
    free(self->text);
    *self = (Editor){copy, strlen(copy), true};
}

void editor_free(Editor *self)
{
    free(self->text);
    *self = (Editor){0};
}

static void splice(Editor *self, size_t from, size_t to, const char *inserted)
{
    char *text = text_format("%.*s%s%s", (int)from, self->text, inserted, self->text + to);
    free(self->text);
    *self = (Editor){text, from + strlen(inserted), false};
}

bool editor_insert(Editor *self, const char *text)
{
    size_t length = strlen(self->text);
    if ((self->selected ? 0 : length) + strlen(text) > longest_text)
        return false;
    char *printable = text_copy(text);
    text_make_printable(printable);
    splice(self, self->selected ? 0 : self->cursor, self->selected ? length : self->cursor,
           printable);
    free(printable);
    return true;
}

static size_t character_before(const char *text, size_t at)
{
    while (at > 0 && (text[--at] & 0xC0) == 0x80)
        continue;
    return at;
}

static size_t character_after(const char *text, size_t at)
{
    uint32_t character;
    return at + text_decode(text + at, &character);
}

static size_t word_before(const char *text, size_t at)
{
    while (at > 0 && strchr(" /", text[at - 1]))
        at--;
    while (at > 0 && !strchr(" /", text[at - 1]))
        at--;
    return at;
}

bool editor_key(Editor *self, Press press)
{
    size_t at = self->cursor, end = strlen(self->text);
    if (press == PRESS_LEFT)
        self->cursor = character_before(self->text, at);
    else if (press == PRESS_RIGHT)
        self->cursor = character_after(self->text, at);
    else if (press == PRESS_HOME)
        self->cursor = 0;
    else if (press == PRESS_END)
        self->cursor = end;
    else if (press == PRESS_ERASE_ALL || (press == PRESS_DELETE && self->selected))
        splice(self, 0, end, "");
    else if (press == PRESS_BACKSPACE)
        splice(self, character_before(self->text, at), at, "");
    else if (press == PRESS_DELETE)
        splice(self, at, character_after(self->text, at), "");
    else if (press == PRESS_ERASE_WORD)
        splice(self, word_before(self->text, at), at, "");
    else if (press == PRESS_ERASE_REST)
        splice(self, at, end, "");
    else
        return false;
    self->selected = false;
    return true;
}

/* Draws as much of the end of `text` as fits, and takes what it used off the line. */
static void draw_tail(Rect *line, int columns, const char *text)
{
    char *folded = glyphs_fold(text);
    int excess = glyphs_width(folded) - columns;
    if (excess > 0)
        draw_text(line, STYLE_EDITING, "‹");
    size_t skipped = excess > 0 ? glyphs_fit(folded, excess + 1) : 0;
    draw_text(line, STYLE_EDITING, folded + skipped);
    free(folded);
}

void editor_draw(const Editor *self, Rect line)
{
    draw_fill(line, STYLE_EDITING, " ");
    if (self->selected) {
        draw_text(&line, STYLE_SELECTED, self->text);
        draw_cursor(line.width > 0 ? line.x : line.x - 1, line.y);
        return;
    }
    const char *after = self->text + self->cursor;
    char *before = text_copy_part(self->text, self->cursor);
    draw_tail(&line, line.width - (*after ? 5 : 1), before);
    free(before);
    draw_cursor(line.x, line.y);
    draw_text(&line, STYLE_EDITING, after);
}
