#include "measured/reading.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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
    Words words;
    if (*heading)
        snprintf(words.text, sizeof words.text, "column %zu “%.80s”", column + 1, heading);
    else
        snprintf(words.text, sizeof words.text, "column %zu", column + 1);
    return words;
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

void reading_ask(Reading *self, DataKey key, const char *const *choices)
{
    self->measured->question.key = key;
    for (; choices && *choices; choices++)
        text_list_add(&self->measured->question.choices, "%s", *choices);
}
