/* A draft's text. It is a case file, whose "#: name = text" comments hold the notes, the lists and
 * the keys that were typed, and whose "#N| " comments hold the lines of kept case N. */
#ifndef CDT_TUI_STATE_DRAFT_TEXT_H
#define CDT_TUI_STATE_DRAFT_TEXT_H

#include "tui/state/draft.h"

/* The caller frees it. */
char *draft_format(const Entries *entries);

/* Fills in all that the comments hold. */
void draft_read_comments(Draft *self, const char *text);

/* Its name and values, first those that tell it from the others. The caller frees it. */
char *draft_describe(const Draft *self, const Draft *all, size_t count);

#endif
