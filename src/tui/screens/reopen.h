/* Coming back to saved cases and to reports. */
#ifndef CDT_TUI_SCREENS_REOPEN_H
#define CDT_TUI_SCREENS_REOPEN_H

#include "tui/core/screen.h"

void reopen_case(Wizard *wizard, const Case *typed);

/* Fills the entries so that a run repeats the report, and shows the results as those of `folder`;
 * for NULL, the fields. */
void reopen_report(Wizard *wizard, const StoredReport *report, const char *folder);

/* Whichever of the two it is. After a failure nothing has changed. */
bool reopen_path(Wizard *wizard, const char *path, Status *status);

/* Leads to the Review of a comparison of all cases that are marked among the recent ones. */
bool reopen_marked(Wizard *wizard, Status *status);

#endif
