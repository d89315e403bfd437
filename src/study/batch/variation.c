#include "study/batch/variation.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "study/common/series.h"

enum {
    RANGE_DIGITS = 12, /* so that a range meets 10 µm, not 9.999999999999998 µm */
    PHRASE_DIGITS = 4,
};

/* A list that spans more than this factor is drawn on a logarithmic axis. */
static const double LOGARITHMIC_SPAN = 30;

static const char FORMS[] = "KEY=FROM:TO:COUNT, KEY=FROM:TO:COUNT:log or KEY=V1,V2,…";

static bool is_choice(const Variation *self)
{
    ParameterKind kind = parameter_get(self->id)->kind;
    return kind == KIND_CHOICE || kind == KIND_INDICES;
}

static bool check_key(ParameterId id, Status *status)
{
    ParameterKind kind = parameter_get(id)->kind;
    if (kind != KIND_TEXT && kind != KIND_THEORIES && id != PARAM_PROFILES)
        return true;
    return status_reject(status,
                         "%s cannot be varied: only numbers, choices, indices and the path can",
                         parameter_get(id)->key);
}

static bool check_count(double count, size_t limit, Status *status)
{
    if (count <= (double)limit)
        return true;
    return status_reject(status, "that makes more cases than the limit on sweep size, %d",
                         LIMIT_SWEEP_CASES);
}

/* A value of the path is a path of one leg, and one of the angles a single slip system. */
static bool parse_number(const Variation *self, const char *text, double *number, Status *status)
{
    const Parameter *parameter = parameter_get(self->id);
    bool is_list = parameter->kind == KIND_STRAINS || parameter->kind == KIND_ANGLES;
    return parameter_parse(self->id, text, number, status) &&
           (!is_list || units_parse(text, parameter->dimension, number, status));
}

static size_t count_fields(const char *text, char separator)
{
    size_t count = 1;
    for (; *text; text++)
        count += *text == separator;
    return count;
}

/* The commas of [1,-1,0] do not end a value. */
static void blank_inner_commas(char *text)
{
    for (bool inside = false; *text; text++) {
        inside = strchr("([{<", *text) || (inside && !strchr(")]}>", *text));
        if (inside && *text == ',')
            *text = ' ';
    }
}

static char *next_field(char **rest, const char *separator)
{
    char *field = strsep(rest, separator);
    return field ? text_trim(field) : NULL;
}

static bool parse_count(const char *text, size_t limit, size_t *count, Status *status)
{
    double number;
    const char *end = units_scan_number(text, '.', &number);
    if (!end || *end || number < 2 || number != floor(number))
        return status_reject(status, "COUNT must be a whole number from 2, not “%s”", text);
    if (!check_count(number, limit, status))
        return false;
    *count = (size_t)number;
    return true;
}

static void fill_range(Variation *self, double from, double to)
{
    self->numbers = memory_alloc(self->count, sizeof(double));
    double last = (double)(self->count - 1);
    for (size_t i = 0; i < self->count; i++) {
        double value = self->logarithmic ? from * pow(to / from, (double)i / last)
                                         : (from * (last - (double)i) + to * (double)i) / last;
        if (fabs(value) < 1e-14 * fmin(fabs(from), fabs(to)))
            value = 0;
        self->numbers[i] = parameter_get(self->id)->kind == KIND_INTEGER
                               ? round(value)
                               : strtod(number_short(value, RANGE_DIGITS).text, NULL);
    }
    self->numbers[0] = from;
    self->numbers[self->count - 1] = to;
}

static bool parse_range(Variation *self, char *text, size_t limit, Status *status)
{
    if (is_choice(self))
        return status_reject(status, "a choice takes a list of values, not a range");
    const char *first = next_field(&text, ":"), *last = next_field(&text, ":");
    const char *count = next_field(&text, ":"), *spacing = next_field(&text, ":");
    if (!count || text || (spacing && strcasecmp(spacing, "log") != 0))
        return status_reject(status, "expected %s", FORMS);
    double from, to;
    if (!parse_number(self, first, &from, status) || !parse_number(self, last, &to, status) ||
        !parse_count(count, limit, &self->count, status))
        return false;
    self->logarithmic = spacing != NULL;
    if (self->logarithmic && (from <= 0 || to <= 0))
        return status_reject(status, "both ends of a logarithmic range must be above zero");
    fill_range(self, from, to);
    return true;
}

static bool parse_choice(Variation *self, size_t index, const char *text, Status *status)
{
    if (!parameter_parse(self->id, text, NULL, status))
        return false;
    self->names[index] = parameter_show(parameter_get(self->id), text, NAN);
    self->numbers[index] = (double)(index + 1);
    for (size_t earlier = 0; earlier < index; earlier++)
        if (strcasecmp(self->names[earlier], self->names[index]) == 0)
            return status_reject(status, "the value %s comes twice", text);
    return true;
}

static bool parse_list(Variation *self, char *text, size_t limit, Status *status)
{
    if (parameter_get(self->id)->kind == KIND_INDICES)
        blank_inner_commas(text);
    size_t count = count_fields(text, ',');
    if (!check_count((double)count, limit, status))
        return false;
    self->count = count;
    self->numbers = memory_alloc(count, sizeof(double));
    self->names = is_choice(self) ? memory_alloc(count, sizeof(char *)) : NULL;
    double lowest = INFINITY, highest = 0;
    for (size_t i = 0; i < count; i++) {
        const char *field = next_field(&text, ",");
        if (!field || !*field)
            return status_reject(status, "value %zu of the list is empty", i + 1);
        if (i > 0 && !self->names && field[0] == '0' && isdigit((unsigned char)field[1]))
            return status_reject(status,
                                 "“,%s” looks like a decimal comma, but in a list commas separate "
                                 "the values: write decimal points",
                                 field);
        if (self->names ? !parse_choice(self, i, field, status)
                        : !parse_number(self, field, &self->numbers[i], status))
            return false;
        lowest = fmin(lowest, self->numbers[i]);
        highest = fmax(highest, self->numbers[i]);
    }
    self->logarithmic = !self->names && parameter_get(self->id)->dimension != DIMENSION_ANGLE &&
                        lowest > 0 && highest > LOGARITHMIC_SPAN * lowest;
    return true;
}

static bool parse_parts(Variation *self, char *text, size_t limit, Status *status)
{
    const char *key = next_field(&text, "=");
    if (!text)
        return status_reject(status, "expected %s", FORMS);
    if (!parameter_find(key, &self->id, status) || !check_key(self->id, status))
        return false;
    if (strchr(text, ':') ? !parse_range(self, text, limit, status)
                          : !parse_list(self, text, limit, status))
        return false;
    series_sort(self->numbers, self->count);
    for (size_t i = 1; i < self->count; i++)
        if (self->numbers[i] == self->numbers[i - 1])
            return status_reject(status, "the value %s comes twice",
                                 variation_phrase(self, i).text);
    return true;
}

bool variation_parse(Variation *self, const char *text, size_t limit, Status *status)
{
    *self = (Variation){0};
    char *copy = text_copy(text);
    bool parsed = parse_parts(self, copy, limit, status);
    free(copy);
    if (!parsed)
        status_prefix(status, "--vary %.80s: ", text);
    return parsed;
}

void variation_free(Variation *self)
{
    for (size_t i = 0; self->names && i < self->count; i++)
        free(self->names[i]);
    free(self->names);
    free(self->numbers);
}

bool variation_idles_inputs(const Variation *self)
{
    return self->id == PARAM_WALLS || self->id == PARAM_LATTICE || self->id == PARAM_TEST;
}

static QuantityText choice_text(const Variation *self, size_t index)
{
    QuantityText text;
    snprintf(text.text, sizeof text.text, "%s", self->names[index]);
    return text;
}

QuantityText variation_text(const Variation *self, size_t index)
{
    if (self->names)
        return choice_text(self, index);
    return units_format_exact(self->numbers[index], parameter_get(self->id)->dimension);
}

/* Whether `digits` tell the value from its neighbour's. */
static bool is_distinct(const Variation *self, size_t index, size_t neighbour, int digits)
{
    return neighbour >= self->count || fabs(self->numbers[index] - self->numbers[neighbour]) >=
                                           pow(10, 1 - digits) * fabs(self->numbers[index]);
}

QuantityText variation_phrase(const Variation *self, size_t index)
{
    if (self->names)
        return choice_text(self, index);
    int digits = PHRASE_DIGITS;
    while (digits < RANGE_DIGITS && !(is_distinct(self, index, index - 1, digits) &&
                                      is_distinct(self, index, index + 1, digits)))
        digits++;
    return units_format(self->numbers[index], parameter_get(self->id)->dimension, digits);
}
