#include "tui/widgets/brushes.h"

#include <ctype.h>
#include <sys/param.h>

#include "base/memory.h"
#include "model/theory.h"
#include "report/pen.h"

/* The first THEORY_COUNT are the theories', in the order of their pens; other lines start after. */
static const char line_markers[] = "o+x#=abcdefghijklmnpqrstuvwyz123456789";
static const char point_markers[] = "*@%&$~^?";

static bool look_alike(const Series *left, const Series *right)
{
    return left->pen.colour == right->pen.colour && left->pen.dash == right->pen.dash &&
           (left->style == DRAW_POINTS) == (right->style == DRAW_POINTS);
}

static bool is_taken(const Brush *brushes, size_t count, char marker)
{
    for (size_t i = 0; i < count; i++)
        if (brushes[i].marker == marker)
            return true;
    return false;
}

/* A series outside the key shares the marker of the one that it continues. */
static char choose_marker(const Figure *figure, const Brush *brushes, size_t index)
{
    const Series *series = figure->series[index];
    for (size_t i = 0; !series->label && i < index; i++)
        if (look_alike(series, figure->series[i]))
            return brushes[i].marker;
    bool is_line = series->style != DRAW_POINTS;
    const char *label = series->label ? series->label : "";
    char letter = (char)tolower((unsigned char)label[0]); /* of a compared case: "B: w = 5 µm" */
    if (is_line && letter >= 'a' && letter <= 'z' && label[1] == ':' &&
        !is_taken(brushes, index, letter))
        return letter;
    const char *markers = is_line ? line_markers : point_markers;
    size_t count = (is_line ? sizeof line_markers : sizeof point_markers) - 1;
    size_t first = is_line ? (size_t)MIN(MAX(0, series->pen.colour), THEORY_COUNT) : 0;
    for (size_t i = 0; i < count; i++)
        if (!is_taken(brushes, index, markers[(first + i) % count]))
            return markers[(first + i) % count];
    return markers[index % count];
}

static TextStyle style_of(Pen pen)
{
    _Static_assert((int)THEORY_COUNT <= (int)CURVE_STYLE_COUNT, "each theory needs its own colour");
    int place = pen.colour < THEORY_COUNT ? pen.colour : pen_colour(pen) % CURVE_STYLE_COUNT;
    return (TextStyle)(STYLE_CURVE + place);
}

Brush *brushes_choose(const Figure *figure, int width)
{
    Brush *brushes = memory_alloc(figure->series_count, sizeof *brushes);
    int count = (int)figure->series_count;
    int spacing = width < 50 ? 4 : 6; /* between markers where all curves coincide */
    for (int i = 0; i < count; i++) {
        const Series *series = figure->series[i];
        Brush *brush = &brushes[i];
        *brush = (Brush){.id = i + 1, .marker = choose_marker(figure, brushes, (size_t)i)};
        if (series->pen.colour != COLOUR_NEUTRAL)
            brush->style = style_of(series->pen);
        if (count > 1 || series->label)
            brush->period = spacing * MAX(3, MIN(count, 5));
        brush->countdown = spacing * (i % 5 + 1) + i / 5;
    }
    return brushes;
}
