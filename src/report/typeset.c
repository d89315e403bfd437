#include "report/typeset.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "report/cell.h"

/* A longer word is broken, sooner than widen its column. */
static const double LONGEST_WORD = 16;

static double ascii_width(char letter)
{
    static const struct {
        const char *letters;
        double width;
    } classes[] = {
        {" iljIJ.,:;'|", 0.31}, {"ftr()[]-/\\!\"", 0.39}, {"cszkvxy?*_`", 0.56},
        {"mMW%@", 0.98},        {"w=+<>#&~^", 0.83},
    };
    for (size_t i = 0; i < COUNT_OF(classes); i++)
        if (strchr(classes[i].letters, letter))
            return classes[i].width;
    return letter >= 'A' && letter <= 'Z' ? 0.72 : TYPESET_DIGIT;
}

/* The first range that holds the character counts. */
double typeset_character_width(uint32_t code)
{
    static const struct {
        uint32_t first, last;
        double width;
    } ranges[] = {
        {0x0300, 0x036F, 0},    /* accents, which thus stay with their letters */
        {0x0400, 0x042F, 1},    /* Cyrillic capitals */
        {0x0430, 0x052F, 0.74}, /* and small letters */
        {0x0E31, 0x0E31, 0},    /* Thai's marks */
        {0x0E34, 0x0E3A, 0},     {0x0E47, 0x0E4E, 0},
        {0x0900, 0x0DFF, 0.95}, /* the scripts of India */
        {0x1000, 0x18AF, 1.05}, /* Myanmar to Mongolian */
        {0x200B, 0x200F, 0},    /* joiners */
        {0x2014, 0x2014, 1.05},  {0x2026, 0x2026, 1.05},
        {0x2070, 0x209F, 0.45},                            /* superscripts and subscripts */
        {0xFE00, 0xFE0F, 0},                               /* variation selectors */
        {0x2600, 0x27BF, 1.3},                             /* emoji */
        {0x1F000, 0x1FAFF, 1.3}, {0x2190, 0x10FFFF, 1.05}, /* symbols, East Asian scripts */
    };
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        if (code >= ranges[i].first && code <= ranges[i].last)
            return ranges[i].width;
    return 0.68;
}

/* Adds the width of the character at `text`, and gives its length in bytes. */
static size_t advance(const char *text, double *width)
{
    uint32_t code;
    size_t length = text_decode(text, &code);
    *width += length <= 1 ? ascii_width(*text) : typeset_character_width(code);
    return length ? length : 1;
}

double typeset_width(const char *text)
{
    double width = 0;
    while (*text)
        text += advance(text, &width);
    return width;
}

/* Whether it lies in brackets that hold only small whole numbers. */
static bool is_within_indices(const char *start, const char *space)
{
    static const char INDICES[] = "0123456789- ";
    const char *opening = space, *closing = space + strspn(space, INDICES);
    while (opening > start && strchr(INDICES, *opening))
        opening--;
    return (*opening == '(' && *closing == ')') || (*opening == '[' && *closing == ']');
}

/* "9.8 %", "γ = 0.1" and "(1 -1 0)" stay on one line. */
static bool may_break(const char *start, const char *space)
{
    return *space == ' ' && space > start && space[-1] != '=' && space[1] != '=' &&
           space[1] != '%' && !is_within_indices(start, space);
}

/* The bytes of as many whole characters as fit, and of one at least. */
static size_t fitting_length(const char *text, double width)
{
    size_t length = 0;
    for (double used = 0; text[length];) {
        size_t next = advance(text + length, &used);
        if (used > width && length > 0)
            break;
        length += next;
    }
    return length;
}

size_t typeset_break(const char *text, double width)
{
    size_t length = fitting_length(text, width), end = length;
    while (text[length] && end > 0 && !may_break(text, text + end))
        end--;
    end = end ? end : length;
    return end + strspn(text + end, " ");
}

size_t typeset_line_count(const char *text, double width)
{
    size_t count = 1;
    while (*(text += typeset_break(text, width)))
        count++;
    return count;
}

char *typeset_clip(const char *text, double width)
{
    if (!text[fitting_length(text, width)])
        return text_copy(text);
    return text_format("%.*s…", (int)fitting_length(text, width - 1), text);
}

char *typeset_wrap(const char *text, double width, size_t line_limit)
{
    TextBuffer lines = {0};
    for (size_t length; line_limit-- > 1 && text[length = typeset_break(text, width)];) {
        size_t shown = length;
        while (shown > 0 && text[shown - 1] == ' ')
            shown--;
        text_append(&lines, "%.*s\n", (int)shown, text);
        text += length;
    }
    char *last = typeset_clip(text, width);
    text_append(&lines, "%s", last);
    free(last);
    return text_take(&lines);
}

static double widest_word(const char *text)
{
    double widest = 0, word = 0;
    for (const char *at = text; *at;) {
        bool ends = may_break(text, at);
        at += advance(at, &word);
        word = ends ? 0 : word;
        widest = fmax(widest, word);
    }
    return fmin(widest, LONGEST_WORD);
}

/* The narrowest width, from `width` up, at which the text takes at most that many lines. */
static double width_for_lines(const char *text, size_t lines, double width)
{
    while (width < LONGEST_WORD && typeset_line_count(text, width) > lines)
        width += 0.5;
    return width;
}

Breadth typeset_column(const Column *column, double number_width)
{
    char *heading = column_heading(column);
    double word = widest_word(heading) + 0.01;
    Breadth self = {TYPESET_BOLD * width_for_lines(heading, 4, word),
                    TYPESET_BOLD * width_for_lines(heading, 2, word)};
    free(heading);
    if (column_is_numeric(column))
        self.least = fmax(self.least, number_width);
    for (size_t row = 0; column->texts && row < column->table->row_count; row++)
        if (column->texts[row]) {
            self.least = fmax(self.least, widest_word(column->texts[row]) + 0.01);
            self.natural = fmax(self.natural, typeset_width(column->texts[row]) + 0.01);
        }
    /* Sentences set a word to a line cannot be read. */
    self.least = fmax(self.least, column->texts ? fmin(self.natural, 0.85 * LONGEST_WORD) : 0);
    self.natural = fmax(self.natural, self.least);
    return self;
}

static double capped(Breadth column, double cap)
{
    return fmax(column.least, fmin(column.natural, cap));
}

double typeset_squeeze(Breadth *columns, size_t count, double available)
{
    double fits = 0, overflows = available + 1, total = 0;
    while (overflows - fits > 1e-3) {
        double cap = (fits + overflows) / 2, sum = 0;
        for (size_t i = 0; i < count; i++)
            sum += capped(columns[i], cap);
        *(sum <= available ? &fits : &overflows) = cap;
    }
    for (size_t i = 0; i < count; i++)
        total += columns[i].natural = capped(columns[i], fits);
    return total;
}
