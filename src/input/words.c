#include "input/words.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"

size_t words_match(const char *text, const char *const *words)
{
    for (; *words; words++)
        if (*text == **words && strncmp(text, *words, strlen(*words)) == 0)
            return strlen(*words);
    return 0;
}

const char *words_skip_space(const char *text)
{
    static const char *const wide[] = {"\u00A0", "\u2002", "\u2003", "\u2007", "\u2009", "\u200A",
                                       "\u200B", "\u202F", "\u3000", "\uFEFF", NULL};
    for (;;) {
        size_t length = *text & 0x80 ? words_match(text, wide) : strspn(text, " \t\r\n\v\f");
        if (length == 0)
            return text;
        text += length;
    }
}

char *words_trim(char *text)
{
    text += words_skip_space(text) - text;
    size_t length = 0;
    for (const char *next = text; *next; next = words_skip_space(next + 1))
        length = (size_t)(next - text) + 1;
    text[length] = '\0';
    return text;
}

/* Not tolower(), which in a Turkish locale does not turn I into i. */
static int folded(char character)
{
    if (character == '-' || character == ' ')
        return '_';
    return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
}

bool words_same(const char *left, const char *right)
{
    while (*left && folded(*left) == folded(*right))
        left++, right++;
    return *left == '\0' && *right == '\0';
}

bool words_find(const char *typed, const char *const *names, const char *what, size_t *index,
                Status *status)
{
    size_t count = 0;
    for (; names[count]; count++) {
        if (words_same(typed, names[count])) {
            *index = count;
            return true;
        }
    }
    bool are_few = count <= 3; /* then the whole list is the better help */
    const char *closest = *typed && !are_few ? text_closest(typed, names, count) : NULL;
    if (closest)
        return status_reject(status, "unknown %s \"%s\"; did you mean %s?", what,
                             words_excerpt(typed).text, closest);
    return status_reject(status, "unknown %s \"%s\"; expected %s", what, words_excerpt(typed).text,
                         words_alternatives(names).text);
}

Alternatives words_alternatives(const char *const *names)
{
    Alternatives list = {""};
    for (size_t i = 0; names[i]; i++) {
        size_t length = strlen(list.text);
        snprintf(list.text + length, sizeof list.text - length, "%s%s",
                 i == 0         ? ""
                 : names[i + 1] ? ", "
                                : " or ",
                 names[i]);
    }
    return list;
}

Excerpt words_excerpt(const char *text)
{
    Excerpt excerpt;
    size_t length = strnlen(text, sizeof excerpt.text - sizeof "...");
    while (length > 0 && (text[length] & 0xC0) == 0x80)
        length--;
    snprintf(excerpt.text, sizeof excerpt.text, "%.*s%s", (int)length, text,
             text[length] ? "..." : "");
    return excerpt;
}
