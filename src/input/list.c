#include "input/list.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "input/numeral.h"
#include "input/syntax.h"
#include "input/words.h"

static const char digits[] = "0123456789";

/* What the commas of a list look like. */
typedef struct {
    const char *doubtful; /* the first number that reads either way, as 0,1 does */
    bool has_padded;      /* as in 0,05: nobody writes the entry 5 as 05 */
    bool has_chained;     /* as in 0,1,2 */
    bool has_spaced;
} Commas;

static Commas survey_commas(const char *text)
{
    Commas commas = {0};
    for (const char *comma = text; (comma = strchr(comma, ',')); comma++) {
        const char *start = comma, *end = comma + 1 + strspn(comma + 1, digits);
        while (start > text && strchr(digits, start[-1]))
            start--;
        const char *before = start > text && strchr("+-", start[-1]) ? start - 1 : start;
        bool ends_number = before > text && strchr(".eEdD^", before[-1]);
        commas.has_spaced |= words_skip_space(comma + 1) != comma + 1;
        if (start == comma || end == comma + 1 || ends_number || *end == '.')
            continue;
        commas.doubtful = commas.doubtful ? commas.doubtful : before;
        commas.has_padded |= comma[1] == '0' && end > comma + 2;
        commas.has_chained |= *end == ',' && strspn(end + 1, digits) > 0;
    }
    return commas;
}

static bool choose_decimal_mark(const char *text, char *mark, Status *status)
{
    Commas commas = survey_commas(text);
    bool has_points = strchr(text, '.'), has_semicolons = strchr(text, ';');
    *mark = '.';
    if (!commas.doubtful ||
        (has_points && !commas.has_spaced && !commas.has_padded && !has_semicolons))
        return true;
    *mark = ',';
    if (!has_points && !commas.has_chained && (has_semicolons || commas.has_padded))
        return true;
    return status_reject(status,
                         "\"%s\" is ambiguous: is that a decimal comma, or does it separate two "
                         "strains? Write decimal points, and a space after each comma",
                         words_excerpt(commas.doubtful).text);
}

/* Returns where the entry after the one that ends here starts, or NULL. */
static const char *scan_separator(const char *end)
{
    const char *next = words_skip_space(end);
    if (*next == ',' || *next == ';')
        return words_skip_space(next + 1);
    return next != end || !*next ? next : NULL;
}

/* Reads a strain and the separator after it. Returns where the next one starts, or NULL. */
static const char *scan_strain(const char *text, char mark, double *strain)
{
    Numeral numeral;
    const char *end = numeral_scan_typeset(&numeral, text, mark);
    if (!end)
        return NULL;
    const char *next = words_skip_space(end);
    bool is_percent = *next == '%';
    if (!numeral_value(&numeral, is_percent ? -2 : 0, strain))
        return NULL;
    return scan_separator(is_percent ? next + 1 : end);
}

static bool read_strains(ParameterId id, const char *text, StrainList *list, Status *status)
{
    const Parameter *row = parameter_get(PARAM_PATH);
    size_t limit = id == PARAM_PROFILES ? LIMIT_PROFILES : LIMIT_PATH_ENTRIES;
    char mark;
    if (!choose_decimal_mark(text, &mark, status))
        return false;
    bool moves = false;
    while (*text) {
        double strain;
        const char *next = scan_strain(text, mark, &strain);
        if (!next)
            return status_reject(
                status, "cannot read \"%s\"; expected finite strains such as 0.1, -2 %%, 0",
                words_excerpt(text).text);
        if (!parameter_allows(row, strain))
            return status_reject(status, "the strain %s is out of range; expected %g to %g",
                                 number_short(strain, 6).text, row->min, row->max);
        if (list->count == limit)
            return status_reject(status, "over the %s limit of %zu",
                                 id == PARAM_PROFILES ? "profiles" : "path entries", limit);
        *MEMORY_APPEND(list->values, list->count) = strain;
        moves |= strain != 0;
        text = next;
    }
    return moves || id != PARAM_PATH ||
           status_reject(status, "the path never leaves zero; expected strains such as 0.1, 0");
}

bool list_parse_strains(ParameterId id, const char *text, StrainList *list, Status *status)
{
    *list = (StrainList){0};
    char *bare = syntax_strip(text, SYNTAX_LIST);
    bool parsed = read_strains(id, bare, list, status);
    free(bare);
    if (!parsed) {
        free(list->values);
        *list = (StrainList){0};
    }
    return parsed;
}

char *list_format_strains(const double *values, size_t count)
{
    TextBuffer text = {0};
    for (size_t i = 0; i < count; i++)
        text_append(&text, "%s%s", i ? ", " : "", number_exact(values[i]).text);
    return text_take(&text);
}

/* 30,60 is two angles. The comma is a decimal one only where something else separates entries. */
static bool choose_angles_mark(const char *text, char *mark, Status *status)
{
    Commas commas = survey_commas(text);
    *mark = commas.doubtful && strchr(text, ';') && !strchr(text, '.') ? ',' : '.';
    bool is_mixed = commas.has_spaced || strchr(text, ';');
    for (const char *space = text; (space = strchr(space, ' ')); space++)
        is_mixed |= space[1] && strchr("0123456789+-", space[1]);
    return *mark == ',' || !commas.doubtful || !(is_mixed || commas.has_padded) ||
           status_reject(status,
                         "\"%s\" is ambiguous: is that a decimal comma, or does it separate two "
                         "angles? Write decimal points, and a space after each comma",
                         words_excerpt(commas.doubtful).text);
}

/* Reads the numbers as they stand, and the degrees in each one's unit: 0 if it has none. */
static bool scan_angles(const char *text, AngleList *list, double *units, Status *status)
{
    static const char *const both_signs[] = {"±", "+-", "+/-", NULL};
    char mark;
    if (!choose_angles_mark(text, &mark, status))
        return false;
    while (*text) {
        size_t pair = words_match(text, both_signs);
        Numeral numeral;
        double number, unit = 0;
        const char *next = numeral_scan(&numeral, words_skip_space(text + pair), mark);
        next = next ? scan_separator(units_scan_angle(next, &unit)) : NULL;
        if (!next || !numeral_value(&numeral, 0, &number))
            return status_reject(status,
                                 "cannot read \"%s\"; expected angles such as 30, -30 or 0.5 rad",
                                 words_excerpt(text).text);
        for (int sign = 1; sign >= (pair ? -1 : 1); sign -= 2) {
            if (list->count == MAX_SYSTEMS)
                return status_reject(status, "over the slip systems limit of %d", MAX_SYSTEMS);
            units[list->count] = unit;
            list->degrees[list->count++] = sign * number;
        }
        text = next;
    }
    return true;
}

/* A `rad` that stands only at the end is for all. */
static bool convert_angles(AngleList *list, const double *units, Status *status)
{
    size_t bare = 0, radians = 0;
    for (size_t i = 0; i < list->count; i++) {
        bare += units[i] == 0 && list->degrees[i] != 0;
        radians += units[i] > 1;
    }
    bool is_for_all = radians > 0 && units[list->count - 1] > 1;
    for (size_t i = 0; i + 1 < list->count; i++)
        is_for_all &= units[i] == 0;
    if (radians > 0 && bare > 0 && !is_for_all)
        return status_reject(status, "some angles are in rad and some have no unit, which is "
                                     "ambiguous; write deg or rad after each");
    for (size_t i = 0; i < list->count; i++)
        list->degrees[i] *= is_for_all ? units[list->count - 1] : fmax(units[i], 1);
    return true;
}

static bool check_angles(const AngleList *list, Status *status)
{
    const Parameter *row = parameter_get(PARAM_ANGLES);
    for (size_t i = 0; i < list->count; i++) {
        NumberText angle = number_short(list->degrees[i], 6);
        if (!parameter_allows(row, list->degrees[i]))
            return status_reject(status, "the angle %s° is out of range; expected %g° to %g°",
                                 angle.text, row->min, row->max);
        for (size_t j = 0; j < i; j++)
            if (fabs(remainder(list->degrees[i] - list->degrees[j], 180)) < 1e-3)
                return status_reject(status,
                                     "a slip system is repeated: %s° and %s° are the same one, "
                                     "since angles count modulo 180°",
                                     number_short(list->degrees[j], 6).text, angle.text);
    }
    return true;
}

bool list_parse_angles(const char *text, AngleList *list, Status *status)
{
    *list = (AngleList){0};
    double units[MAX_SYSTEMS] = {0};
    char *bare = syntax_strip(text, SYNTAX_LIST);
    const char *entries = words_trim(bare);
    bool parsed = words_same(entries, "none") ||
                  (scan_angles(entries, list, units, status) &&
                   convert_angles(list, units, status) && check_angles(list, status));
    free(bare);
    return parsed;
}

char *list_format_angles(const AngleList *list)
{
    TextBuffer text = {0};
    for (size_t i = 0; i < list->count; i++)
        text_append(&text, "%s%s", i ? ", " : "",
                    units_format(list->degrees[i], DIMENSION_ANGLE, 9).text);
    return text_take(&text);
}

bool list_parse_indices(const char *text, Miller *indices, Status *status)
{
    char *bare = syntax_strip(text, SYNTAX_LIST);
    bool parsed = miller_parse(bare, indices, status);
    free(bare);
    return parsed;
}

static bool add_theory(TheoryId theory, TheoryId *theories, size_t *count, Status *status)
{
    for (size_t i = 0; i < *count; i++)
        if (theories[i] == theory)
            return status_reject(status, "the theory %s is listed twice", theory_get(theory)->name);
    theories[(*count)++] = theory;
    return true;
}

static bool read_theories(char *text, TheoryId *theories, size_t *count, Status *status)
{
    const char *names[THEORY_COUNT + 2] = {[THEORY_COUNT] = "all"};
    for (size_t i = 0; i < THEORY_COUNT; i++)
        names[i] = theory_get((TheoryId)i)->name;
    const char *separators = strpbrk(text, ",;") ? ",;" : " \t";
    for (char *rest, *item; (item = strtok_r(text, separators, &rest)); text = NULL) {
        size_t index;
        if (!words_find(words_trim(item), names, "theory", &index, status))
            return false;
        for (size_t i = 0; i < THEORY_COUNT; i++)
            if ((index == i || (index == THEORY_COUNT && !theory_get((TheoryId)i)->grows_ssds)) &&
                !add_theory((TheoryId)i, theories, count, status))
                return false;
    }
    return *count > 0 || status_reject(status, "no theory; expected a list such as %s",
                                       parameter_get(PARAM_THEORIES)->fallback);
}

bool list_parse_theories(const char *text, TheoryId theories[THEORY_COUNT], size_t *count,
                         Status *status)
{
    *count = 0;
    char *bare = syntax_strip(text, SYNTAX_LIST);
    bool parsed = read_theories(bare, theories, count, status);
    free(bare);
    return parsed;
}
