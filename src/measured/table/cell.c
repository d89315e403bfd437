#include "measured/table/cell.h"

#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "input/words.h"

static const char DIGITS[] = "0123456789";

/* After the number may come nothing, a comment, or its unit. */
static bool read_tail(Cell *self, const char *tail)
{
    tail = words_skip_space(tail);
    if (*tail == '\0' || (tail[0] == '#' && tail[-1] == ' '))
        return true;
    return !strchr("0123456789.,;:-/", *tail) &&
           units_parse_unit(tail, &self->dimension, &self->to_si);
}

static bool read_plain(Cell *self, const char *text, char decimal_mark)
{
    const char *end = units_scan_number(text, decimal_mark, &self->value);
    if (!end || !read_tail(self, end))
        return false;
    const char *mark = memchr(text, decimal_mark, (size_t)(end - text));
    if (!mark)
        self->mark = MARK_NONE;
    else if (units_may_group_thousands(text + strcspn(text, "0123456789.,"), decimal_mark))
        self->mark = decimal_mark == '.' ? MARK_POINT_OR_THOUSANDS : MARK_COMMA_OR_THOUSANDS;
    else
        self->mark = decimal_mark == '.' ? MARK_POINT : MARK_COMMA;
    return true;
}

static size_t separator_length(const char *text)
{
    if (*text == ',' || *text == '.' || *text == '\'')
        return 1;
    return strncmp(text, "’", 3) == 0 ? 3 : (size_t)(words_skip_space(text) - text);
}

/* 1,234.5 and 1.234.567 and 1 234,5. */
static bool read_grouped(Cell *self, const char *text)
{
    char plain[64];
    size_t sign = strcspn(text, DIGITS), lead = strspn(text + sign, DIGITS);
    if (sign > strlen("−") || lead < 1 || lead > 3 || text[sign] == '0' ||
        strlen(text) >= sizeof plain)
        return false;
    const char *separator = text + sign + lead, *rest = separator;
    size_t width = separator_length(separator), length = sign + lead;
    memcpy(plain, text, length);
    while (width && strncmp(rest, separator, width) == 0 && strspn(rest + width, DIGITS) == 3) {
        memcpy(plain + length, rest + width, 3);
        length += 3;
        rest += width + 3;
    }
    if (rest == separator || (*rest == *separator && words_skip_space(rest) == rest))
        return false;
    memcpy(plain + length, rest, strlen(rest) + 1);
    if (!read_plain(self, plain, *rest == ',' ? ',' : '.'))
        return false;
    if (*separator == ',' || *separator == '.')
        self->mark = *separator == ',' ? MARK_POINT : MARK_COMMA;
    return true;
}

static bool marks_a_gap(const char *text)
{
    static const char *const words[] = {"nan",  "na",  "n/a",      "n.a.", "n.v.",  "null",
                                        "none", "inf", "infinity", "err",  "error", "missing"};
    static const char *const errors[] = {"#N/A", "#NV",  "#DIV/0", "#VALUE", "#WERT",
                                         "#NUM", "#REF", "#NAME",  "#NULL",  "1.#"};
    text += strspn(text, "+-*?#.") == strlen(text) ? strlen(text) : strspn(text, "+-");
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcasecmp(text, words[i]) == 0)
            return true;
    for (size_t i = 0; i < COUNT_OF(errors); i++)
        if (strncmp(text, errors[i], strlen(errors[i])) == 0)
            return true;
    return *text == '\0' || strcmp(text, "–") == 0 || strcmp(text, "—") == 0;
}

Cell cell_parse(const char *text)
{
    Cell cell = {.kind = CELL_NUMBER};
    text = words_skip_space(text);
    bool is_rule = strncmp(text, "----", 4) == 0 && text[strspn(text, "-+ ")] == '\0';
    if (*text == '\0' || is_rule)
        return (Cell){.kind = CELL_EMPTY};
    if (read_plain(&cell, text, '.') || read_plain(&cell, text, ',') || read_grouped(&cell, text))
        return cell;
    return (Cell){.kind = marks_a_gap(text) ? CELL_MISSING : CELL_TEXT};
}

bool cell_is_digits(const char *text)
{
    return *text && text[strspn(text, DIGITS)] == '\0';
}
