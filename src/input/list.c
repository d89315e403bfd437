#include "input/list.h"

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

/* Reads a strain and the separator after it. Returns where the next one starts, or NULL. */
static const char *scan_strain(const char *text, char mark, double *strain)
{
    Numeral numeral;
    const char *end = numeral_scan_typeset(&numeral, text, mark);
    if (!end)
        return NULL;
    const char *next = words_skip_space(end);
    bool is_percent = *next == '%';
    if (is_percent) {
        end = next + 1;
        next = words_skip_space(end);
    }
    if (!numeral_value(&numeral, is_percent ? -2 : 0, strain))
        return NULL;
    if (*next == ',' || *next == ';')
        return words_skip_space(next + 1);
    return next != end || !*next ? next : NULL;
}

static bool read_strains(ParameterId id, const char *text, StrainList *list, Status *status)
{
    const Parameter *row = parameter_get(id);
    size_t limit = id == PARAM_PATH ? LIMIT_PATH_ENTRIES : LIMIT_PROFILES;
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
                                 id == PARAM_PATH ? "path entries" : "profiles", limit);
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
