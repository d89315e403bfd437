/* Starting a run, and following it to its end. */
#ifndef CDT_TUI_SCREENS_RUN_H
#define CDT_TUI_SCREENS_RUN_H

#include "tui/core/screen.h"

/* Whether the entries can be run. If not, leads the user to what is wrong. */
bool run_is_possible(Wizard *wizard);

/* `arguments`, which may be NULL, are taken over: see ReportJob. */
void run_start(Wizard *wizard, JobKind kind, TextList *arguments);

/* Moves on if the run has ended. Returns the milliseconds to the next call; negative for never. */
int run_update(Wizard *wizard);

/* Cancels, and waits that long. A run that does not stop is left to end with the process. */
void run_stop(Wizard *wizard, int milliseconds);

void run_drop_kept(Wizard *wizard);

#endif
