/* The model and the theories in a few words, for the test and the crystal in hand. */
#ifndef CDT_TUI_PANES_PRIMER_H
#define CDT_TUI_PANES_PRIMER_H

#include "tui/state/entries.h"
#include "tui/widgets/page.h"

/* Both, each under its heading. */
void primer_describe(const Entries *entries, Page *page);

/* Under a rule, and only if all of it fits. */
void primer_draw_model(const Entries *entries, Rect area);

/* Terms and their meanings, aligned with the primer's own. */
void primer_add_terms(Page *page, const char *const terms[][2], size_t count);

#endif
