/* Where and how the next report is written. */
#ifndef CDT_TUI_CORE_OUTPUT_H
#define CDT_TUI_CORE_OUTPUT_H

#include "tui/core/screen.h"

/* The typed folder, else a free one. The caller frees it. */
char *output_folder(const Wizard *wizard);

/* A free one, whatever was typed. The caller frees it. */
char *output_free_folder(const Wizard *wizard);

/* Ends with NULL. Drafts hold these words. */
extern const char *const output_picture_names[];

const char *output_pictures(const Wizard *wizard);
bool output_has_pictures(const Wizard *wizard);

/* A job without cases, aimed at the folder. NULL, with the reason beside the folder's field, if a
 * report could not be written there. */
ReportJob *output_new_job(Wizard *wizard, StudyKind kind);

/* Renews that reason, and starts nothing. */
void output_check_folder(Wizard *wizard);

/* After a report was written: the next one gets a free folder beside it. */
void output_move_on(Wizard *wizard);

#endif
