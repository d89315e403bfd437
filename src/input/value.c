/* Checking a typed value against its row of the parameter table, and against a preset's. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "input/list.h"
#include "input/parameter.h"
#include "input/preset.h"
#include "input/syntax.h"
#include "input/words.h"

static QuantityText shown(const Parameter *self, double number)
{
    return units_format(number, self->dimension, 6);
}

static bool check_quantity(const Parameter *self, const char *text, double *number, Status *status)
{
    if (!units_parse_like(text, self->dimension, self->example, number, status))
        return false;
    if (parameter_allows(self, *number))
        return true;
    if (*number > self->min && *number < self->max)
        return status_reject(status, "\"%s\" is absurdly small; write 0 for none",
                             words_excerpt(text).text);
    return status_reject(status, "\"%s\" is out of range; expected %s to %s%s",
                         words_excerpt(text).text, shown(self, self->min).text,
                         shown(self, self->max).text,
                         *number > self->max && self->why_max ? self->why_max : "");
}

static bool check_integer(const Parameter *self, const char *text, double *number, Status *status)
{
    if (units_may_group_thousands(text, '.') || units_may_group_thousands(text, ','))
        return status_reject(status, "\"%s\" is ambiguous; expected a whole number in plain digits",
                             words_excerpt(text).text);
    const char *end = units_scan_number(text, '.', number);
    if (!end || *end || *number != floor(*number) || *number < self->min)
        return status_reject(status, "expected a whole number from %.0f to %.0f, not \"%s\"",
                             self->min, self->max, words_excerpt(text).text);
    return *number <= self->max ||
           status_reject(status, "%s is over the %s limit of %.0f", words_excerpt(text).text,
                         parameter_name(self), self->max);
}

static bool check_choice(const Parameter *self, const char *text, Status *status)
{
    bool is_preset = self == parameter_get(PARAM_PRESET);
    size_t index;
    return (is_preset && preset_find(text)) ||
           words_find(text, self->choices, is_preset ? "preset" : "value", &index, status);
}

static bool check_strains(const Parameter *self, const char *text, Status *status)
{
    StrainList list;
    ParameterId id = self == parameter_get(PARAM_PATH) ? PARAM_PATH : PARAM_PROFILES;
    bool parsed = list_parse_strains(id, text, &list, status);
    free(list.values);
    return parsed;
}

static bool check_bare(const Parameter *self, const char *text, double *number, Status *status)
{
    TheoryId theories[THEORY_COUNT];
    size_t count;
    AngleList angles;
    Miller indices;
    switch (self->kind) {
    case KIND_CHOICE:
        return check_choice(self, text, status);
    case KIND_QUANTITY:
        return check_quantity(self, text, number, status);
    case KIND_INTEGER:
        return check_integer(self, text, number, status);
    case KIND_STRAINS:
        return check_strains(self, text, status);
    case KIND_THEORIES:
        return list_parse_theories(text, theories, &count, status);
    case KIND_ANGLES:
        return list_parse_angles(text, &angles, status);
    case KIND_INDICES:
        return list_parse_indices(text, &indices, status);
    case KIND_TEXT:
        break;
    }
    return true;
}

bool parameter_check(const Parameter *self, const char *text, double *number, Status *status)
{
    char *bare = syntax_strip(text, syntax_of(self));
    double parsed = NAN;
    bool valid = check_bare(self, bare, &parsed, status);
    free(bare);
    if (valid && number)
        *number = parsed;
    return valid;
}

bool parameter_parse(ParameterId id, const char *text, double *number, Status *status)
{
    return parameter_check(parameter_get(id), text, number, status);
}

char *parameter_show(const Parameter *self, const char *text, double number)
{
    AngleList angles;
    Miller indices;
    Status ignored;
    if (!isnan(number))
        return text_copy(units_format(number, self->dimension, 9).text);
    if (self->kind == KIND_ANGLES && list_parse_angles(text, &angles, &ignored))
        return list_format_angles(&angles);
    if (self->kind == KIND_INDICES && list_parse_indices(text, &indices, &ignored))
        return text_copy(miller_format(indices, self == parameter_get(PARAM_NORMAL)).text);
    char *result = self->kind == KIND_TEXT ? text_copy(text) : syntax_strip(text, syntax_of(self));
    for (size_t i = 0; self->choices && self->choices[i]; i++)
        if (words_same(result, self->choices[i]))
            memcpy(result, self->choices[i], strlen(result)); /* in its usual letter case */
    text_make_printable(result);
    return result;
}

char *parameter_question(const Parameter *self, double number)
{
    bool switched_off = number == 0 && self->min == 0;
    if (self->usual_max == 0 || switched_off ||
        !(number < self->usual_min || number > self->usual_max))
        return NULL;
    TextBuffer question = {0};
    text_append(&question, "%s is outside the usual %s to %s. ", shown(self, number).text,
                shown(self, self->usual_min).text, shown(self, self->usual_max).text);
    double per_square_micron = number * 1e12;
    if (self->dimension == DIMENSION_DENSITY && per_square_micron >= self->usual_min &&
        per_square_micron <= self->usual_max)
        text_append(&question, "Did you mean %s µm⁻²?",
                    units_format(number, DIMENSION_NONE, 6).text);
    else if (self->kind == KIND_STRAINS)
        text_append(&question, "Did you mean %s %%?", shown(self, number).text);
    else
        text_append(&question, "Is %s right?",
                    self->dimension == DIMENSION_NONE ? "it" : "the unit");
    return text_take(&question);
}

static bool are_same_path(const char *one, const char *other)
{
    StrainList lists[2] = {0};
    Status ignored;
    bool same = list_parse_strains(PARAM_PATH, one, &lists[0], &ignored) &&
                list_parse_strains(PARAM_PATH, other, &lists[1], &ignored) &&
                lists[0].count == lists[1].count;
    for (size_t i = 0; same && i < lists[0].count; i++)
        same = lists[0].values[i] == lists[1].values[i];
    free(lists[0].values);
    free(lists[1].values);
    return same;
}

/* Numbers are shown to six digits, and may be copied from there. */
bool preset_has_value(const Preset *self, ParameterId id, const char *text, double number)
{
    const char *offered = self->values[id].text;
    if (!offered)
        return false;
    if (parameter_get(id)->kind != KIND_QUANTITY)
        return id == PARAM_PATH ? are_same_path(offered, text) : strcmp(offered, text) == 0;
    double own;
    Status ignored;
    return parameter_parse(id, offered, &own, &ignored) && fabs(own - number) <= 5e-6 * own;
}
