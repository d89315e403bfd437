#include "input/miller.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "input/numeral.h"
#include "input/words.h"

enum {
    LARGEST_INDEX = 999,
    LOW_INDEX = 8,
    MOST_DIGITS = 12,
};

typedef struct {
    int value;
    bool has_minus, has_bar;
    bool starts_index; /* a separator or a sign stands before it */
} Digit;

typedef struct {
    Digit items[MOST_DIGITS];
    size_t count;
    size_t separators; /* between digits */
} Digits;

/* A digit, with its sign before it or its bar above it, also as LaTeX writes that. */
static const char *scan_digit(const char *text, Digit *digit)
{
    static const char *const macros[] = {"\\bar", "\\overline", NULL};
    static const char *const bars[] = {"\u0305", "\u0304", NULL};
    const char *start = text;
    size_t macro = words_match(text, macros);
    text = macro ? words_skip_space(text + macro) : numeral_scan_sign(text, &digit->has_minus);
    digit->starts_index |= text != start;
    bool is_braced = macro && *text == '{';
    text += is_braced;
    if (!isdigit((unsigned char)*text) || (is_braced && text[1] != '}'))
        return NULL;
    digit->value = *text - '0';
    text += 1 + is_braced;
    size_t bar = words_match(text, bars);
    digit->has_bar = macro || bar;
    return digit->has_minus && digit->has_bar ? NULL : text + bar;
}

/* Returns where they end: at the first thing that is neither a digit nor a separator before one. */
static const char *scan_digits(const char *text, Digits *digits)
{
    while (digits->count < MOST_DIGITS) {
        const char *next = words_skip_space(text);
        if (digits->count > 0 && (*next == ',' || *next == ';'))
            next = words_skip_space(next + 1);
        bool is_separated = digits->count > 0 && next != text;
        Digit digit = {.starts_index = is_separated || digits->count == 0};
        if (!(next = scan_digit(next, &digit)))
            break;
        digits->items[digits->count++] = digit;
        digits->separators += is_separated;
        text = next;
    }
    return words_skip_space(text);
}

/* Either each digit is an index, or separators set all three apart. */
static bool group_digits(const Digits *digits, long indices[3])
{
    bool is_compact = digits->separators == 0;
    if (is_compact ? digits->count != 3 : digits->separators != 2)
        return false;
    size_t count = 0;
    bool negative[3] = {false};
    for (const Digit *digit = digits->items; digit < digits->items + digits->count; digit++) {
        if ((is_compact || digit->starts_index) && ++count > 3)
            return false;
        indices[count - 1] = 10 * indices[count - 1] + digit->value;
        negative[count - 1] |= digit->has_minus || digit->has_bar;
    }
    for (size_t i = 0; i < 3; i++)
        indices[i] *= negative[i] ? -1 : 1;
    return true;
}

static bool read_indices(const char *text, long indices[3], bool *is_family, Status *status)
{
    static const char *const brackets[][2] = {{"(", ")"}, {"[", "]"},   {"<", ">"}, {"{", "}"},
                                              {"⟨", "⟩"}, {"〈", "〉"}, {"", ""}};
    const char *start = words_skip_space(text);
    size_t kind = 0;
    while (strncmp(start, brackets[kind][0], strlen(brackets[kind][0])) != 0)
        kind++;
    const char *closing = brackets[kind][1];
    *is_family = kind >= 2 && *closing;
    Digits digits = {0};
    const char *end = scan_digits(start + strlen(brackets[kind][0]), &digits);
    if (strstr(text, "¯") || strstr(text, "‾"))
        return status_reject(status,
                             "\"%s\" is ambiguous: the bar may belong to the digit before it or "
                             "after it. Write a minus sign, as in 1 -1 0",
                             words_excerpt(text).text);
    if (digits.count < 3 || strncmp(end, closing, strlen(closing)) != 0 ||
        *words_skip_space(end + strlen(closing)))
        return status_reject(status,
                             "cannot read \"%s\"; expected three whole Miller indices, such as "
                             "1 -1 0, [1,-1,0] or (1-10)",
                             words_excerpt(text).text);
    return group_digits(&digits, indices) ||
           status_reject(status,
                         "\"%s\" is ambiguous, or is not three indices; write three with spaces "
                         "between them, as in 1 -1 0 or 1 1 10",
                         words_excerpt(text).text);
}

bool miller_parse(const char *text, Miller *self, Status *status)
{
    long indices[3] = {0}, common = 0;
    if (!read_indices(text, indices, &self->is_family, status))
        return false;
    for (size_t i = 0; i < 3; i++) {
        if (labs(indices[i]) > LARGEST_INDEX)
            return status_reject(status, "the index %ld is out of range; expected -%d to %d",
                                 indices[i], LARGEST_INDEX, LARGEST_INDEX);
        for (long other = labs(indices[i]); other != 0;) {
            long rest = common % other;
            common = other;
            other = rest;
        }
    }
    if (common == 0)
        return status_reject(status, "all three indices are zero, which names no plane and no "
                                     "direction; expected indices such as 1 -1 0");
    for (size_t i = 0; i < 3; i++)
        self->at[i] = (int)(indices[i] / common);
    return true;
}

MillerText miller_format(Miller self, bool is_plane)
{
    MillerText result;
    snprintf(result.text, sizeof result.text, "%c%d %d %d%c", is_plane ? '(' : '[', self.at[0],
             self.at[1], self.at[2], is_plane ? ')' : ']');
    return result;
}

static int dot(Miller one, Miller other)
{
    return one.at[0] * other.at[0] + one.at[1] * other.at[1] + one.at[2] * other.at[2];
}

bool miller_are_perpendicular(Miller one, Miller other)
{
    return dot(one, other) == 0;
}

/* Of two candidates; zeros stand for none. */
static bool is_better(Miller one, Miller best, Miller wish, bool lowest_first)
{
    int size = dot(one, one), best_size = dot(best, best);
    if (size == 0 || best_size == 0)
        return size > 0;
    double nearer = dot(one, wish) / sqrt(size) - dot(best, wish) / sqrt(best_size);
    if (fabs(nearer) < 1e-9 || (lowest_first && size != best_size))
        return size < best_size;
    return nearer > 0;
}

/* Tries all pairs of two indices, which fix the third. */
static Miller search_across(Miller axis, Miller wish, bool lowest_first)
{
    size_t fixed = 0;
    for (size_t i = 1; i < 3; i++)
        fixed = abs(axis.at[i]) > abs(axis.at[fixed]) ? i : fixed;
    Miller best = {0};
    for (int limit = LOW_INDEX; dot(best, best) == 0; limit *= 2)
        for (int first = -limit; first <= limit; first++)
            for (int second = limit; second >= -limit; second--) {
                Miller trial = {0};
                trial.at[(fixed + 1) % 3] = first;
                trial.at[(fixed + 2) % 3] = second;
                trial.at[fixed] = -dot(trial, axis) / axis.at[fixed];
                if (dot(trial, axis) == 0 && is_better(trial, best, wish, lowest_first))
                    best = trial;
            }
    return best;
}

Miller miller_lowest_across(Miller axis, Miller wish)
{
    return search_across(axis, wish, true);
}

Miller miller_nearest_across(Miller axis, Miller wish)
{
    return search_across(axis, wish, false);
}

bool miller_find_member_across(Miller axis, Miller *wish)
{
    static const size_t orders[][3] = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2},
                                       {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    for (size_t member = 0; member < 48; member++) {
        Miller trial = {0};
        for (size_t i = 0; i < 3; i++)
            trial.at[i] = wish->at[orders[member / 8][i]] * (member & (4U >> i) ? -1 : 1);
        if (dot(trial, axis) == 0) {
            *wish = trial;
            return true;
        }
    }
    return false;
}
