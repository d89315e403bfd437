/* Where and how the next report is written. */
#ifndef CDT_TUI_SCREENS_OUTPUT_H
#define CDT_TUI_SCREENS_OUTPUT_H

#include "tui/screens/screen.h"

/* The typed folder, else a free one. The caller frees it. */
char *output_folder(const Wizard *wizard);

const char *output_pictures(const Wizard *wizard);

/* A job without cases, aimed at the folder. NULL, with the reason beside the folder's field, if a
 * report could not be written there. */
Job *output_new_job(Wizard *wizard, JobKind kind);

/* After a report was written: the next one gets a free folder beside it. */
void output_move_on(Wizard *wizard);

#endif
