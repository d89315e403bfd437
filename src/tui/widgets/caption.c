#include "tui/widgets/caption.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "tui/widgets/brushes.h"

/* What a caption says of colours, dashes and bands, which the terminal does not draw. */
static const char *const rewordings[][2] = {
    {"a grey or empty", "an empty"},
    {", with 95 % bands", ""},
    {"Around each lies its 95 % confidence band, which may be narrower than the line.",
     "The report draws their 95 % bands."},
    {"Each colour", "Each marker"},
    {"Grey points were left out", "The key marks the points that were left out"},
};

static const struct {
    const char *phrase;
    DrawStyle style;
} looks[] = {
    {"Plain lines are", DRAW_LINE},
    {"Lines with points are", DRAW_LINE_AND_POINTS},
    {"Points are", DRAW_POINTS},
};

/* Takes `text` over, and gives one for the caller to free. */
static char *replace(char *text, const char *phrase, const char *other)
{
    const char *found = strstr(text, phrase);
    if (!found)
        return text;
    char *changed =
        text_format("%.*s%s%s", (int)(found - text), text, other, found + strlen(phrase));
    free(text);
    return changed;
}

static char *name_by_markers(const Figure *figure, DrawStyle style)
{
    Brush *brushes = brushes_choose(figure, 0);
    TextBuffer name = {0};
    text_append(&name, style == DRAW_POINTS ? "Points marked" : "Lines marked");
    size_t start = name.length;
    for (size_t i = 0; i < figure->series_count; i++)
        if (figure->series[i]->style == style && !strchr(name.data + start, brushes[i].marker))
            text_append(&name, " %c", brushes[i].marker);
    free(brushes);
    text_append(&name, " are");
    return text_take(&name);
}

char *caption_reword(const char *original)
{
    char *text = text_copy(original);
    for (size_t i = 0; i < COUNT_OF(rewordings); i++)
        text = replace(text, rewordings[i][0], rewordings[i][1]);
    return text;
}

void caption_add(Page *page, const Figure *figure)
{
    if (!figure->caption)
        return;
    char *text = caption_reword(figure->caption);
    for (size_t i = 0; i < COUNT_OF(looks); i++) {
        char *name = name_by_markers(figure, looks[i].style);
        text = replace(text, looks[i].phrase, name);
        free(name);
    }
    page_add(page, STYLE_PLAIN, "%s", text);
    free(text);
}
