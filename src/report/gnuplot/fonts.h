/* Which characters gnuplot can draw. One that no font has makes its PDF terminal fill the page
 * with digits, so such characters are replaced in the scripts. */
#ifndef CDT_REPORT_GNUPLOT_FONTS_H
#define CDT_REPORT_GNUPLOT_FONTS_H

#include "base/child.h"
#include "base/text.h"
#include "report/report.h"

/* Start from {0}. */
typedef struct {
    uint8_t *covered; /* a bit for each code point; if NULL, only the usual ones are trusted */
    uint8_t *wanted;  /* likewise: those of the pictures and the PDF */
} Fonts;

/* Asks fontconfig's fc-list, in a child like gnuplot's, and so of the same configuration. Unless
 * `always`, it does so only for text beyond Latin, Greek and the program's own signs. Fails only
 * by being cancelled. */
bool fonts_survey(Fonts *self, const Report *report, bool always, const ChildOptions *options,
                  Status *status);
void fonts_free(Fonts *self);

/* The text with a stand-in for each character that cannot be drawn. The caller frees it. */
char *fonts_replace_missing(const Fonts *self, const char *text);

/* Adds a warning if any was replaced, with the packages that have them. */
void fonts_warn(const Fonts *self, TextList *warnings);

#endif
