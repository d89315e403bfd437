#include "input/syntax.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "input/words.h"

Syntax syntax_of(const Parameter *row)
{
    if (row->kind == KIND_TEXT)
        return strncmp(row->key, "report.", 7) == 0 ? SYNTAX_PROSE : SYNTAX_NAME;
    bool is_scalar =
        row->kind == KIND_CHOICE || row->kind == KIND_QUANTITY || row->kind == KIND_INTEGER;
    return is_scalar ? SYNTAX_SCALAR : SYNTAX_LIST;
}

static bool starts_comment(const char *mark, bool after_space, Syntax syntax)
{
    if (*mark != '#' && *mark != ';')
        return false;
    if (syntax == SYNTAX_PROSE || syntax == SYNTAX_NAME)
        return after_space && words_skip_space(mark + 1) != mark + 1 &&
               (*mark == '#' || syntax == SYNTAX_NAME);
    if (syntax == SYNTAX_LIST && *mark == ';')
        return after_space;
    return after_space || !isdigit((unsigned char)mark[1]); /* 1;5 is a slip, not a comment */
}

const char *syntax_find_comment(const char *text, Syntax syntax)
{
    for (const char *start = text;; text++) {
        const char *next = words_skip_space(text);
        if (!*next || starts_comment(next, next != text || text == start, syntax))
            return next;
        text = next;
    }
}

/* Only \", \\ and \xNN are escapes, so that "\tau" and "C:\new" mean what they seem to. */
static const char *scan_escape(const char *text, char *byte)
{
    *byte = *text;
    if (*text != '\\')
        return text + 1;
    if (text[1] == '"' || text[1] == '\\') {
        *byte = text[1];
        return text + 2;
    }
    if (text[1] != 'x' || !isxdigit((unsigned char)text[2]) || !isxdigit((unsigned char)text[3]))
        return text + 1;
    long code = strtol((char[]){text[2], text[3], '\0'}, NULL, 16);
    if (code == 0)
        return text + 1;
    *byte = (char)code;
    return text + 4;
}

const char *syntax_scan_quoted(const char *text, char **value)
{
    char quote = *text++;
    if (quote != '"' && quote != '\'')
        return NULL;
    TextBuffer content = {0};
    while (*text && *text != quote) {
        char byte = *text;
        text = quote == '"' ? scan_escape(text, &byte) : text + 1;
        text_append_bytes(&content, &byte, 1);
    }
    if (!*text) {
        free(content.data);
        return NULL;
    }
    *value = text_take(&content);
    return text + 1;
}

/* "Hard" copper is not a quoted value, but plain text that starts with a quote. */
static char *strip_quotes(const char *text)
{
    char *value;
    const char *end = syntax_scan_quoted(text, &value);
    if (!end)
        return NULL;
    end = words_skip_space(end);
    if (!*end || *end == '#' || *end == ';')
        return value;
    free(value);
    return NULL;
}

char *syntax_strip(const char *text, Syntax syntax)
{
    text = words_skip_space(text);
    char *value = strip_quotes(text);
    if (value)
        return value;
    value = text_copy_part(text, (size_t)(syntax_find_comment(text, syntax) - text));
    words_trim(value);
    return value;
}

/* The length of the character at `text` if it may stand in a file as it is, else 0. */
static size_t plain_length(const char *text)
{
    uint32_t ignored;
    size_t length = text_decode(text, &ignored);
    char character[5] = "";
    memcpy(character, text, length);
    text_make_printable(character);
    return memcmp(character, text, length) == 0 ? length : 0;
}

void syntax_append_quoted(TextBuffer *out, const char *value)
{
    text_append(out, "\"");
    while (*value) {
        size_t length = plain_length(value);
        if (*value == '"' || *value == '\\')
            text_append(out, "\\");
        if (length)
            text_append_bytes(out, value, length);
        else
            text_append(out, "\\x%02x", (unsigned char)*value);
        value += length ? length : 1;
    }
    text_append(out, "\"");
}

void syntax_append(TextBuffer *out, const char *value, Syntax syntax)
{
    char *read_back = syntax_strip(value, syntax);
    text_make_printable(read_back);
    if (*value && strcmp(read_back, value) == 0)
        text_append_bytes(out, value, strlen(value));
    else
        syntax_append_quoted(out, value);
    free(read_back);
}
