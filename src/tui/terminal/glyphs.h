/* What the terminal can show. All text is written in UTF-8, and spelled out where it must be. */
#ifndef CDT_TUI_TERMINAL_GLYPHS_H
#define CDT_TUI_TERMINAL_GLYPHS_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    GLYPHS_ASCII,
    GLYPHS_UNICODE, /* without braille, as on the Linux console */
    GLYPHS_BRAILLE,
} GlyphSet;

/* Sets LC_CTYPE to a UTF-8 locale if the environment asks for one, installed or not. */
GlyphSet glyphs_detect(void);

void glyphs_use(GlyphSet set);
GlyphSet glyphs_in_use(void);

/* The text as it will be shown: printable, and "rho_s (m^-2)" in ASCII. The caller frees it. */
char *glyphs_fold(const char *text);

/* In columns, once folded. */
int glyphs_width(const char *text);

/* How many bytes of folded text fit into `columns`. */
size_t glyphs_fit(const char *folded, int columns);

#endif
