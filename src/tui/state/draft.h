/* Entries kept for the next start, as $XDG_STATE_HOME/cdtreport/draft-N.ini. A running wizard has a
 * lock on byte N of drafts.lock, and never writes or removes a draft whose lock it does not hold.
 */
#ifndef CDT_TUI_STATE_DRAFT_H
#define CDT_TUI_STATE_DRAFT_H

#include <time.h>

#include "tui/state/entries.h"

typedef struct {
    char *folder; /* NULL without a home */
    int lock_file;
    long number; /* of this wizard's draft; 0 while it has none */
} Drafts;

void drafts_open(Drafts *self);
void drafts_close(Drafts *self);

bool drafts_make_folder(const Drafts *self, Status *status);

/* For sorting files with the newer first. */
int drafts_order(struct timespec left, struct timespec right);

bool drafts_save(Drafts *self, const Entries *entries, Status *status);

/* Either way, the next save starts a new draft. */
void drafts_remove_own(Drafts *self);
void drafts_leave_own(Drafts *self);

typedef struct {
    long number;
    struct timespec saved;
    bool in_use; /* by a wizard that still runs, perhaps behind a dead link */
    Case typed;
    char *notes[NOTE_COUNT];
    char *lists[PARAM_COUNT];
    AsideValue aside[PARAM_COUNT];
    CaseList kept;
} Draft;

/* Fills `found` with the newest of the other drafts, newest first, and returns their number. */
size_t drafts_list(Drafts *self, Draft *found, size_t capacity);
void draft_free(Draft *self);

/* Makes the draft this wizard's own. False if another wizard has it. */
bool drafts_adopt(Drafts *self, const Draft *draft);

/* False if another wizard has it. */
bool drafts_remove(Drafts *self, const Draft *draft);

#endif
