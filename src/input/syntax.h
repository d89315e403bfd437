/* Quotes and trailing comments around a value: reading them off, and writing them back. */
#ifndef CDT_INPUT_SYNTAX_H
#define CDT_INPUT_SYNTAX_H

#include "base/text.h"
#include "input/parameter.h"

/* Where a comment starts. */
typedef enum {
    SYNTAX_PROSE,  /* at a # with white space on both sides */
    SYNTAX_NAME,   /* of a file, column or unit: at a # or ; with white space on both sides */
    SYNTAX_LIST,   /* at a #, or at a ; after white space: other semicolons separate entries */
    SYNTAX_SCALAR, /* at a # or ; */
} Syntax;

Syntax syntax_of(const Parameter *row);

/* The comment that ends an unquoted value, or the terminator if there is none. */
const char *syntax_find_comment(const char *text, Syntax syntax);

/* Reads quoted text at the start of `text` into `value`, and returns where it ends. Returns NULL,
 * with nothing to free, if no quote opens there or it never closes. */
const char *syntax_scan_quoted(const char *text, char **value);

/* The value without quotes, comment and surrounding space. The caller frees it. */
char *syntax_strip(const char *text, Syntax syntax);

/* Appends `value` so that syntax_strip() gives it back, in quotes only where it needs them. */
void syntax_append(TextBuffer *out, const char *value, Syntax syntax);
void syntax_append_quoted(TextBuffer *out, const char *value);

#endif
