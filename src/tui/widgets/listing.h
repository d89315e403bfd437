/* A report's table as lines of a page. */
#ifndef CDT_TUI_WIDGETS_LISTING_H
#define CDT_TUI_WIDGETS_LISTING_H

#include "report/report.h"
#include "tui/widgets/page.h"

/* Long cells wrap. Columns that do not fit follow in further blocks, with the rows' names again. */
void listing_add_table(Page *page, const Table *table);

#endif
