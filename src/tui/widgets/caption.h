/* A figure's caption for the terminal, where curves differ by their markers alone. */
#ifndef CDT_TUI_WIDGETS_CAPTION_H
#define CDT_TUI_WIDGETS_CAPTION_H

#include "report/report.h"
#include "tui/widgets/page.h"

/* Where the caption calls curves by their look on paper, this calls them by their markers. */
void caption_add(Page *page, const Figure *figure);

/* A title or caption without what only the pictures show, for the caller to free. */
char *caption_reword(const char *original);

#endif
