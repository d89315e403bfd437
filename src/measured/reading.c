#include "measured/reading.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

Words reading_words(const char *format, ...)
{
    Words words;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words.text, sizeof words.text, format, arguments);
    va_end(arguments);
    return words;
}

void line_list_add(LineList *self, size_t line)
{
    self->count++;
    if (self->run_count > 0 && self->to[self->run_count - 1] + 1 == line) {
        self->to[self->run_count - 1] = line;
    } else if (self->run_count < LISTED_RUNS) {
        self->from[self->run_count] = line;
        self->to[self->run_count++] = line;
    } else {
        self->has_more = true;
    }
}

Words line_list_words(const LineList *self)
{
    Words words = reading_words(self->count == 1 ? "line" : "lines");
    for (size_t i = 0; i < self->run_count; i++) {
        size_t from = self->from[i], to = self->to[i];
        words = reading_words("%s%s %zu", words.text, i ? "," : "", from);
        if (to > from)
            words = reading_words("%s%s %zu", words.text, to > from + 1 ? " to" : ",", to);
    }
    return self->has_more ? reading_words("%s, …", words.text) : words;
}

const LoadNames *reading_load(const Reading *self)
{
    return test_get(self->measured->test)->load;
}

Words reading_all_lines(const Reading *self)
{
    return reading_hint(self, DATA_LINES,
                        reading_words("%zu:%zu", self->first_line, self->last_line).text);
}

const char *reading_option(const Reading *self, DataKey key)
{
    const char *text = self->section ? self->section->entries[key].text : NULL;
    return text && *text ? text : NULL;
}

Words reading_hint(const Reading *self, DataKey key, const char *value)
{
    bool option = self->hints == HINT_OPTION;
    Words hint;
    int length =
        snprintf(hint.text, sizeof hint.text, "%s%s", option ? "--" : "", data_key_get(key)->key);
    for (char *underscore; option && (underscore = strchr(hint.text, '_'));)
        *underscore = '-';
    const char *quote = option && value && strchr(value, ' ') ? "\"" : "";
    if (value)
        snprintf(hint.text + length, sizeof hint.text - (size_t)length, "%s%s%s%s",
                 option ? " " : " = ", quote, value, quote);
    return hint;
}

Words reading_column(const Reading *self, size_t column)
{
    const char *heading = self->head.columns[column].text;
    return *heading ? reading_words("column %zu “%.80s”", column + 1, heading)
                    : reading_words("column %zu", column + 1);
}

static void add_note(Measured *measured, bool is_caution, const char *format, va_list arguments)
{
    char *text = text_vformat(format, arguments);
    text_make_printable(text);
    text_list_add(&measured->notes, "%s", text);
    if (is_caution)
        text_list_add(&measured->cautions, "%s", text);
    free(text);
}

void reading_note(Reading *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_note(self->measured, false, format, arguments);
    va_end(arguments);
}

void reading_caution(Reading *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_note(self->measured, true, format, arguments);
    va_end(arguments);
}

void reading_correction(Reading *self, bool is_caution, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_note(self->measured, is_caution, format, arguments);
    va_end(arguments);
    const TextList *notes = &self->measured->notes;
    text_list_add(&self->measured->corrections, "%s", notes->items[notes->count - 1]);
}

static void transform_point(Transform transform, double *strain, double *stress)
{
    *strain -= transform.offset + transform.flexibility * *stress;
    *stress *= transform.stress_factor;
}

void reading_transform(Reading *self, Transform transform)
{
    Measured *curve = self->measured;
    for (size_t i = 0; i < curve->count; i++)
        transform_point(transform, &curve->gamma[i], &curve->stress_mpa[i]);
    for (size_t i = 0; i < curve->omitted_count; i++)
        transform_point(transform, &curve->omitted[i].gamma, &curve->omitted[i].stress_mpa);
}

void reading_ask(Reading *self, DataKey key, const char *const *choices)
{
    self->measured->question.key = key;
    for (; choices && *choices; choices++)
        text_list_add(&self->measured->question.choices, "%s", *choices);
}
