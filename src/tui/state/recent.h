/* Reports and saved cases to come back to: those in a folder, and those that a wizard has written
 * or opened anywhere. The file `recent`, beside the drafts, has the latter's paths, a line each. */
#ifndef CDT_TUI_STATE_RECENT_H
#define CDT_TUI_STATE_RECENT_H

#include <time.h>

#include "tui/state/draft.h"

typedef struct {
    char *path; /* relative, if it lies below the working directory */
    char *title;
    const char *kind; /* "run", "comparison", "sweep", "fit" or "case" */
    time_t date;
    bool marked;
} Recent;

/* Start from {0}. */
typedef struct {
    Recent *items; /* the newest first */
    size_t count;
} Recents;

/* Of that folder alone; for NULL, of the working directory and from the file. */
void recents_list(Recents *self, const Drafts *drafts, const char *folder);
void recents_free(Recents *self);

/* A failure goes unmentioned: it costs only a line of the list. */
void recents_remember(const Drafts *drafts, const char *path);

#endif
