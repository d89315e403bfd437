/* The keyboard, whatever the terminal sends for it. */
#ifndef CDT_TUI_TERMINAL_KEYS_H
#define CDT_TUI_TERMINAL_KEYS_H

#include <stdbool.h>

typedef enum {
    PRESS_NOTHING, /* a key that means nothing here */
    PRESS_CHARACTER,
    PRESS_PASTE,
    PRESS_ENTER,
    PRESS_ESCAPE,
    PRESS_TAB,
    PRESS_BACK_TAB,
    PRESS_UP,
    PRESS_DOWN,
    PRESS_LEFT,
    PRESS_RIGHT,
    PRESS_HOME,
    PRESS_END,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
    PRESS_BACKSPACE,
    PRESS_DELETE,
    PRESS_ERASE_WORD,
    PRESS_ERASE_REST,
    PRESS_ERASE_ALL,
    PRESS_HELP,
    PRESS_PLOT,
    PRESS_SAVE,
    PRESS_REVIEW,
    PRESS_REDRAW,
    PRESS_SUSPEND,
    PRESS_INTERRUPT,
} Press;

typedef struct {
    Press press;
    char *text; /* UTF-8, of a character or a paste; else NULL */
} Keystroke;

/* False if no key is waiting. The caller frees the key's text. */
bool key_read(Keystroke *key);

/* Whether it is that character, in either letter case, and typed rather than pasted. */
bool key_is(const Keystroke *self, char character);

#endif
