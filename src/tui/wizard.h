/* The wizard's front door. */
#ifndef CDT_TUI_WIZARD_H
#define CDT_TUI_WIZARD_H

#include "base/status.h"
#include "input/case.h"
#include "report/publish/publish.h"

/* `start` fills the fields in; NULL begins at the choice of a preset. `output` holds the command
 * line's choices, and its folder may be NULL. The wizard handles signals while it runs, and prints
 * its parting lines after it has restored the terminal. */
bool wizard_run(const Case *start, const PublishOptions *output, Status *status);

/* Restores the terminal, if the wizard has it, for a program that must end at once. */
void wizard_abandon(void);

#endif
