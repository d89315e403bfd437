/* The wizard's front door. */
#ifndef CDT_TUI_WIZARD_H
#define CDT_TUI_WIZARD_H

#include "base/status.h"
#include "report/publish/publish.h"
#include "study/common/stored.h"

/* With neither a case nor a report, the wizard begins at the choice of one. */
typedef struct {
    const Case *typed;          /* fills the fields in */
    const StoredReport *report; /* opens on its results, */
    bool is_changed;            /* or on its fields, if the cases are no longer the folder's */
    const char *path;
} WizardStart;

/* `output` holds the command line's choices, and its folder may be NULL. The wizard handles signals
 * while it runs, and prints its parting lines after it has restored the terminal. */
bool wizard_run(const WizardStart *start, const PublishOptions *output, Status *status);

/* Restores the terminal, if the wizard has it, for a program that must end at once. */
void wizard_abandon(void);

#endif
