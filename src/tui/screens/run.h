/* Starting a run, and following it to its end. */
#ifndef CDT_TUI_SCREENS_RUN_H
#define CDT_TUI_SCREENS_RUN_H

#include "tui/core/screen.h"

/* Whether the entries can be run. If not, leads the user to what is wrong. */
bool run_is_possible(Wizard *wizard);

/* Does what Review offers, if that is possible. */
void run_plan(Wizard *wizard);

/* Takes the job over. */
void run_job(Wizard *wizard, ReportJob *job);

/* `arguments` are taken over: see ReportJob. */
void run_start(Wizard *wizard, StudyKind kind, TextList *arguments);

/* Moves on if the run has ended. Returns the milliseconds to the next call; negative for never. */
int run_update(Wizard *wizard);

/* Cancels, and waits that long. A run that does not stop is left to end with the process. */
void run_stop(Wizard *wizard, int milliseconds);

#endif
