#include "tui/widgets/page.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "base/memory.h"
#include "base/text.h"
#include "tui/terminal/glyphs.h"

void page_free(Page *self)
{
    for (size_t i = 0; i < self->count; i++) {
        free(self->lines[i].lead);
        free(self->lines[i].text);
    }
    free(self->lines);
    *self = (Page){.width = self->width};
}

/* "k = 0.1", "5 %" and a value's * stay together. */
static bool may_break_at(const char *space)
{
    return space[0] == ' ' && space[-1] != '=' && !(space[1] && strchr("=%*", space[1]));
}

/* Up to the last space that fits, or within a word that is longer than the line. */
static size_t line_length(const char *folded, int columns)
{
    size_t length = glyphs_fit(folded, MAX(columns, 2));
    if (!folded[length])
        return length;
    for (size_t at = length; at > 0; at--)
        if (may_break_at(folded + at))
            return at;
    return length;
}

void page_add_item(Page *self, TextStyle lead_style, const char *lead, int indent, TextStyle style,
                   const char *text)
{
    char *folded = glyphs_fold(text);
    const char *rest = folded;
    do {
        size_t length = line_length(rest, self->width - indent);
        *MEMORY_APPEND(self->lines, self->count) =
            (PageLine){rest == folded ? text_copy(lead) : NULL, text_copy_part(rest, length),
                       indent, lead_style, style};
        rest += length + strspn(rest + length, " ");
    } while (*rest);
    free(folded);
}

void page_add(Page *self, TextStyle style, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = text_vformat(format, arguments);
    va_end(arguments);
    page_add_item(self, style, NULL, 0, style, text);
    free(text);
}

void page_add_mistake(Page *self, const char *text)
{
    page_add_item(self, STYLE_MISTAKE, "!", 2, STYLE_MISTAKE, text);
}

void page_add_caution(Page *self, const char *text)
{
    page_add_item(self, STYLE_CAUTION, "!", 2, STYLE_CAUTION, text);
}

void page_add_gap(Page *self)
{
    if (self->count > 0 && self->lines[self->count - 1].text[0])
        page_add(self, STYLE_PLAIN, "%s", "");
}

void page_add_heading(Page *self, const char *heading)
{
    page_add_gap(self);
    page_add(self, STYLE_ACCENT, "%s", heading);
}

static void draw_lines(const Page *self, size_t first, Rect *area)
{
    for (size_t i = first; i < self->count && area->height > 0; i++) {
        const PageLine *line = &self->lines[i];
        Rect row = rect_take_top(area, 1);
        Rect margin = rect_take_left(&row, line->indent);
        draw_text(&margin, line->lead_style, line->lead);
        draw_text(&row, line->style, line->text);
    }
}

void page_draw(const Page *self, Rect *area)
{
    bool cut = (int)self->count > area->height && area->height > 0;
    draw_lines(self, 0, area);
    if (cut)
        draw_at(area->x + area->width - glyphs_width(" …"), area->y - 1, STYLE_PLAIN, " …");
}

void page_draw_scrolled(const Page *self, Rect area, Scroll *scroll)
{
    bool is_long = (int)self->count > area.height;
    Rect footer = rect_take_bottom(&area, is_long);
    scroll->rows = area.height;
    scroll->top = MAX(0, MIN(scroll->top, (int)self->count - area.height));
    int below = (int)self->count - area.height - scroll->top;
    draw_lines(self, (size_t)scroll->top, &area);
    char *more = below > 0
                     ? text_format("↓ %d more line%s", below, below == 1 ? "" : "s")
                     : text_format("↑ %d line%s above", scroll->top, scroll->top == 1 ? "" : "s");
    footer = rect_take_right(&footer, glyphs_width(more));
    draw_text(&footer, STYLE_ACCENT, more);
    free(more);
}

bool scroll_key(Scroll *self, const Keystroke *key)
{
    int leap = MAX(1, self->rows - 1);
    if (key->press == PRESS_UP)
        self->top = MAX(0, self->top - 1);
    else if (key->press == PRESS_DOWN)
        self->top++;
    else if (key->press == PRESS_PAGE_UP)
        self->top = MAX(0, self->top - leap);
    else if (key->press == PRESS_PAGE_DOWN || key_is(key, ' '))
        self->top += leap;
    else if (key->press == PRESS_HOME)
        self->top = 0;
    else if (key->press == PRESS_END)
        self->top = INT_MAX / 2;
    else
        return false;
    return true;
}
