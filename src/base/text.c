#include "base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

char *text_copy(const char *text)
{
    return text ? text_copy_part(text, strlen(text)) : NULL;
}

char *text_copy_part(const char *text, size_t length)
{
    return memcpy(memory_alloc(length + 1, 1), text, length);
}

static void reserve(TextBuffer *self, size_t extra)
{
    if (self->data && self->length + extra < self->capacity)
        return;
    self->capacity = 2 * self->capacity + extra + 1;
    self->data = memory_resize(self->data, self->capacity, 1);
}

static void append_formatted(TextBuffer *self, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    char small[256];
    int written = vsnprintf(small, sizeof small, format, arguments);
    size_t length = written > 0 ? (size_t)written : 0;
    if (length < sizeof small) {
        text_append_bytes(self, small, length);
    } else {
        reserve(self, length);
        vsnprintf(self->data + self->length, length + 1, format, again);
        self->length += length;
    }
    va_end(again);
}

char *text_vformat(const char *format, va_list arguments)
{
    TextBuffer buffer = {0};
    append_formatted(&buffer, format, arguments);
    return buffer.data;
}

char *text_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = text_vformat(format, arguments);
    va_end(arguments);
    return text;
}

char *text_trim(char *text)
{
    static const char space[] = " \t\r\n\v\f";
    text += strspn(text, space);
    size_t length = strlen(text);
    while (length > 0 && strchr(space, text[length - 1]))
        text[--length] = '\0';
    return text;
}

size_t text_decode(const char *text, uint32_t *character)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *character = bytes[0];
    if (bytes[0] < 0x80)
        return bytes[0] != 0;
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return 0;
    size_t length = bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    uint32_t code = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    if (code < smallest[length] || code > 0x10FFFF || surrogate)
        return 0;
    *character = code;
    return length;
}

bool text_is_utf8(const char *text)
{
    uint32_t character;
    for (size_t length; (length = text_decode(text, &character));)
        text += length;
    return *text == '\0';
}

/* Besides C0 and C1: what reorders a line on screen, and what XML forbids. */
static bool is_control(uint32_t code)
{
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF;
}

/* The length of the printable character at `text`, or 0. */
static size_t printable_length(const char *text)
{
    uint32_t character;
    size_t length = text_decode(text, &character);
    return is_control(character) ? 0 : length;
}

void text_make_printable(char *text)
{
    char *out = text;
    while (*text) {
        uint32_t character;
        size_t length = text_decode(text, &character);
        if (printable_length(text))
            out = (char *)memmove(out, text, length) + length;
        else
            *out++ = strchr("\t\n\r", *text) ? ' ' : '?';
        text += length ? length : 1;
    }
    *out = '\0';
}

static bool is_plain_word(const char *text)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789_+-=.,/:@%";
    return *text && text[strspn(text, plain)] == '\0';
}

char *text_shell_word(const char *text)
{
    if (is_plain_word(text))
        return text_copy(text);
    TextBuffer word = {0};
    text_append(&word, "'");
    while (*text) {
        size_t length = printable_length(text);
        if (*text == '\'')
            text_append(&word, "'\\''");
        else if (length)
            text_append_bytes(&word, text, length);
        else
            text_append(&word, "'$'\\%03o''", (unsigned char)*text);
        text += length ? length : 1;
    }
    text_append(&word, "'");
    return text_take(&word);
}

enum {
    LONGEST_NAME = 64
};

/* Levenshtein's distance, ignoring case. */
static size_t edit_distance(const char *from, const char *to)
{
    size_t row[LONGEST_NAME + 1];
    size_t width = strnlen(to, LONGEST_NAME);
    for (size_t j = 0; j <= LONGEST_NAME; j++)
        row[j] = j;
    for (; *from; from++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= width; j++) {
            bool same = tolower((unsigned char)*from) == tolower((unsigned char)to[j - 1]);
            size_t replaced = diagonal + !same;
            size_t shifted = (row[j] < row[j - 1] ? row[j] : row[j - 1]) + 1;
            diagonal = row[j];
            row[j] = replaced < shifted ? replaced : shifted;
        }
    }
    return row[width];
}

const char *text_closest(const char *typed, const char *const *candidates, size_t count)
{
    size_t length = strlen(typed);
    if (length > LONGEST_NAME)
        return NULL;
    const char *closest = NULL;
    size_t to_beat = length < 4 ? 2 : 2 + length / 4;
    for (size_t i = 0; i < count; i++) {
        size_t distance = edit_distance(typed, candidates[i]);
        if (distance > 2 && length >= 3 && strcasestr(candidates[i], typed))
            distance = 2; /* "modulus" for "shear_modulus" */
        if (distance < to_beat) {
            to_beat = distance;
            closest = candidates[i];
        }
    }
    return closest;
}

void text_append(TextBuffer *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    append_formatted(self, format, arguments);
    va_end(arguments);
}

void text_append_bytes(TextBuffer *self, const char *bytes, size_t length)
{
    reserve(self, length);
    memcpy(self->data + self->length, bytes, length);
    self->length += length;
    self->data[self->length] = '\0';
}

char *text_take(TextBuffer *self)
{
    char *text = self->data ? self->data : text_copy("");
    *self = (TextBuffer){0};
    return text;
}

void text_list_add(TextList *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = text_vformat(format, arguments);
    va_end(arguments);
    *MEMORY_APPEND(self->items, self->count) = text;
}

bool text_list_contains(const TextList *self, const char *text)
{
    for (size_t i = 0; i < self->count; i++)
        if (strcmp(self->items[i], text) == 0)
            return true;
    return false;
}

void text_list_free(TextList *self)
{
    for (size_t i = 0; i < self->count; i++)
        free(self->items[i]);
    free(self->items);
    *self = (TextList){0};
}
