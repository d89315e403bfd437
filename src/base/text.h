/* UTF-8 strings. A returned `char *` is the caller's to free. */
#ifndef CDT_BASE_TEXT_H
#define CDT_BASE_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/status.h"

char *text_copy(const char *text); /* NULL gives NULL */
char *text_copy_part(const char *text, size_t length);
char *text_format(const char *format, ...) PRINTF_LIKE(1);
char *text_vformat(const char *format, va_list arguments);

/* Cuts ASCII white space off both ends, in place, and returns the new start. */
char *text_trim(char *text);

/* Reads one character. Returns its length in bytes: 0 at the end and for invalid UTF-8. */
size_t text_decode(const char *text, uint32_t *character);
bool text_is_utf8(const char *text);

/* In place: line breaks and tabs become spaces; other control codes and invalid bytes, '?'. */
void text_make_printable(char *text);

/* One word for a POSIX shell, free of control codes. Quoted only where it has to be. */
char *text_shell_word(const char *text);

/* The candidate that `typed` is most likely a slip for, or NULL if none is close. */
const char *text_closest(const char *typed, const char *const *candidates, size_t count);

/* A growing string. Start from {0}. */
typedef struct {
    char *data;
    size_t length, capacity;
} TextBuffer;

void text_append(TextBuffer *self, const char *format, ...) PRINTF_LIKE(2);
void text_append_bytes(TextBuffer *self, const char *bytes, size_t length);
char *text_take(TextBuffer *self); /* never NULL; leaves the buffer empty */

/* Owned strings, such as warnings on their way to the user. Start from {0}. */
typedef struct {
    char **items;
    size_t count;
} TextList;

void text_list_add(TextList *self, const char *format, ...) PRINTF_LIKE(2);
bool text_list_contains(const TextList *self, const char *text);
void text_list_free(TextList *self);

#endif
