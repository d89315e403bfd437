/* Names and spaces in what people type. Every list of words here ends with NULL. */
#ifndef CDT_INPUT_WORDS_H
#define CDT_INPUT_WORDS_H

#include <stddef.h>

#include "base/status.h"

/* The length of the first of `words` that `text` starts with, or 0. */
size_t words_match(const char *text, const char *const *words);

/* White space includes the no-break, thin and invisible spaces that pasted text brings. */
const char *words_skip_space(const char *text);
char *words_trim(char *text); /* in place; returns the new start */

/* Whether two names agree but for letter case, and for the use of '-', '_' or a space. */
bool words_same(const char *left, const char *right);

/* Finds `typed` among `names`. The error calls it an unknown `what`, such as "theory", and
 * suggests the nearest of many names, or else lists them all. */
bool words_find(const char *typed, const char *const *names, const char *what, size_t *index,
                Status *status);

/* "png, svg or pdf" */
typedef struct {
    char text[256];
} Alternatives;

Alternatives words_alternatives(const char *const *names);

/* The start of a text that may be too long for a message. */
typedef struct {
    char text[68];
} Excerpt;

Excerpt words_excerpt(const char *text);

#endif
