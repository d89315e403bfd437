#include "tui/terminal/keys.h"

#include <ctype.h>
#include <curses.h>
#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "base/text.h"

#define CONTROL(letter) ((letter)&0x1F)

enum {
    ESCAPE = 27,
    RUBOUT = 127,
    SEQUENCE_WAIT_MS = 300, /* for the rest of a key that a slow link has split */
    PASTE_WAIT_MS = 3000,
};

static const struct {
    int code;
    Press press;
} codes[] = {
    {'\r', PRESS_ENTER},
    {'\n', PRESS_ENTER},
    {KEY_ENTER, PRESS_ENTER},
    {'\t', PRESS_TAB},
    {KEY_BTAB, PRESS_BACK_TAB},
    {KEY_UP, PRESS_UP},
    {KEY_DOWN, PRESS_DOWN},
    {KEY_LEFT, PRESS_LEFT},
    {KEY_RIGHT, PRESS_RIGHT},
    {KEY_HOME, PRESS_HOME},
    {CONTROL('a'), PRESS_HOME},
    {KEY_END, PRESS_END},
    {CONTROL('e'), PRESS_END},
    {KEY_PPAGE, PRESS_PAGE_UP},
    {KEY_NPAGE, PRESS_PAGE_DOWN},
    {KEY_BACKSPACE, PRESS_BACKSPACE},
    {RUBOUT, PRESS_BACKSPACE},
    {'\b', PRESS_BACKSPACE},
    {KEY_DC, PRESS_DELETE},
    {CONTROL('d'), PRESS_DELETE},
    {CONTROL('w'), PRESS_ERASE_WORD},
    {CONTROL('k'), PRESS_ERASE_REST},
    {CONTROL('u'), PRESS_ERASE_ALL},
    {KEY_F(1), PRESS_HELP},
    {CONTROL('p'), PRESS_PLOT},
    {CONTROL('s'), PRESS_SAVE},
    {CONTROL('r'), PRESS_REVIEW},
    {CONTROL('l'), PRESS_REDRAW},
    {CONTROL('z'), PRESS_SUSPEND},
    {CONTROL('c'), PRESS_INTERRUPT},
};

/* What follows Esc [ or Esc O, for keys that TERM's description lacks or gets wrong. */
static const struct {
    const char *tail;
    Press press;
} sequences[] = {
    {"A", PRESS_UP},       {"B", PRESS_DOWN},       {"C", PRESS_RIGHT},    {"D", PRESS_LEFT},
    {"H", PRESS_HOME},     {"1~", PRESS_HOME},      {"7~", PRESS_HOME},    {"F", PRESS_END},
    {"4~", PRESS_END},     {"8~", PRESS_END},       {"3~", PRESS_DELETE},  {"Z", PRESS_BACK_TAB},
    {"5~", PRESS_PAGE_UP}, {"6~", PRESS_PAGE_DOWN}, {"200~", PRESS_PASTE}, {"M", PRESS_ENTER},
};

/* Bytes, not wide characters: a µ typed in a UTF-8 terminal must arrive in any locale. */
static int next_code(int milliseconds)
{
    timeout(milliseconds);
    return getch();
}

/* Bytes that are not UTF-8 are taken for Latin-1. */
static char *as_utf8(const char *bytes)
{
    TextBuffer text = {0};
    while (*bytes) {
        uint32_t character;
        size_t length = text_decode(bytes, &character);
        unsigned byte = (unsigned char)*bytes;
        if (length)
            text_append_bytes(&text, bytes, length);
        else
            text_append(&text, "%c%c", 0xC0 | byte >> 6, 0x80 | (byte & 0x3F));
        bytes += length ? length : 1;
    }
    return text_take(&text);
}

static char *read_character(int first)
{
    char bytes[5] = {(char)first};
    size_t length = first < 0xC2 || first > 0xF4 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    for (size_t i = 1; i < length; i++) {
        int code = next_code(SEQUENCE_WAIT_MS);
        if (code < 0x80 || code > 0xBF) {
            if (code != ERR)
                ungetch(code);
            break;
        }
        bytes[i] = (char)code;
    }
    return as_utf8(bytes);
}

static char *read_paste(void)
{
    static const char ending[] = "\033[201~";
    TextBuffer pasted = {0};
    size_t matched = 0;
    for (int code; ending[matched] && (code = next_code(PASTE_WAIT_MS)) != ERR;) {
        matched = code == ending[matched] ? matched + 1 : code == ESCAPE;
        if (code > 0 && code <= 0xFF && pasted.length <= LIMIT_LINE_BYTES)
            text_append(&pasted, "%c", code);
    }
    if (pasted.data)
        pasted.data[pasted.length - matched] = '\0';
    char *text = as_utf8(pasted.data ? pasted.data : "");
    free(pasted.data);
    return text;
}

static Press read_sequence(void)
{
    char tail[16] = "";
    size_t length = 0;
    for (int code; (code = next_code(SEQUENCE_WAIT_MS)) >= ' ' && code < RUBOUT;) {
        if (length + 1 < sizeof tail)
            tail[length++] = (char)code;
        if (code >= '@' && code != '[') /* the Linux console sends Esc [ [ A */
            break;
    }
    for (size_t i = 0; i < COUNT_OF(sequences); i++)
        if (strcmp(tail, sequences[i].tail) == 0)
            return sequences[i].press;
    return PRESS_NOTHING;
}

/* An unknown sequence must not act as Esc followed by typing. */
static Press read_after_escape(void)
{
    int code = next_code(0);
    switch (code) {
    case ERR:
        return PRESS_ESCAPE;
    case '[':
    case 'O':
        return read_sequence();
    case 'b': /* Alt with an arrow, on a Mac */
        return PRESS_LEFT;
    case 'f':
        return PRESS_RIGHT;
    case RUBOUT:
    case KEY_BACKSPACE:
        return PRESS_ERASE_WORD;
    default:
        ungetch(code);
        return PRESS_ESCAPE;
    }
}

static Press press_of(int code)
{
    if (code == ESCAPE)
        return read_after_escape();
    for (size_t i = 0; i < COUNT_OF(codes); i++)
        if (codes[i].code == code)
            return codes[i].press;
    return code >= ' ' && code <= 0xFF ? PRESS_CHARACTER : PRESS_NOTHING;
}

bool key_read(Keystroke *key)
{
    int code = next_code(0);
    if (code == ERR)
        return false;
    *key = (Keystroke){press_of(code), NULL};
    if (key->press == PRESS_CHARACTER)
        key->text = read_character(code);
    else if (key->press == PRESS_PASTE)
        key->text = read_paste();
    return true;
}

bool key_is(const Keystroke *self, char character)
{
    return self->press == PRESS_CHARACTER && tolower((unsigned char)self->text[0]) == character;
}
