/* The hidden work folder that a report is written in, on the same disk as its destination. Its
 * lock lasts as long as the process, which is how a later run knows a killed one's leftovers. */
#ifndef CDT_REPORT_PUBLISH_STAGE_H
#define CDT_REPORT_PUBLISH_STAGE_H

#include "base/status.h"

#define STAGE_PREFIX ".cdtreport-work-"

typedef struct {
    char *work;
    char *folder; /* within it, for the report */
    int lock;
} Stage;

/* Makes one in the folder `place`, for a report that will go to `target`, which starts with it.
 * Returns 0 or an errno; after an error there is nothing to close. */
int stage_open(Stage *self, const char *place, const char *target);

/* Settles any replacement that it began, and removes it. */
void stage_close(Stage *self, const char *target);

/* Does the same for this user's dead stages in `place`. `locked` is a folder whose lock the
 * caller holds, or NULL. */
void stage_sweep(const char *place, const char *locked);

enum {
    FOLDER_BUSY = -2
};

/* The lock that a folder's report is replaced under: a descriptor to close, FOLDER_BUSY, or -1
 * with errno set. */
int stage_lock_folder(const char *folder);

#endif
