/* The hidden work folder that a report is written in, on the same disk as its destination. Its name
 * says whose it is, which is how a later run knows a killed one's leftovers. A lock could not: on
 * many shared file systems every machine is granted it. */
#ifndef CDT_REPORT_PUBLISH_STAGE_H
#define CDT_REPORT_PUBLISH_STAGE_H

#include "base/status.h"

#define STAGE_PREFIX ".cdtreport-work-"

/* How long a stage must lie unchanged to count as dead, when its process cannot be asked. */
enum {
    STAGE_DEAD_AFTER_DAYS = 7,
    STAGE_CLAIM_DEAD_AFTER_MINUTES = 10, /* if its claim is in the way; one lasts milliseconds */
};

typedef struct {
    char *work;
    char *folder; /* within it, for the report */
} Stage;

/* Makes one in the folder `place`. Returns 0 or an errno, after which there is nothing to close. */
int stage_open(Stage *self, const char *place);

/* Settles any replacement of `target` that it began, and removes it. */
void stage_close(Stage *self, const char *target);

/* Does the same for this user's dead stages in `place`. `target` is the caller's destination, and
 * `locked` says whether it holds that folder's lock. */
void stage_sweep(const char *place, const char *target, bool locked);

enum {
    FOLDER_BUSY = -2
};

/* Keeps other users on this machine from replacing the folder's report: a descriptor to close,
 * FOLDER_BUSY, or -1 with errno set. */
int stage_lock_folder(const char *folder);

/* A claim does that for this user's runs on all machines: make one, and go ahead only if there is
 * no rival, or else withdraw it. `target` starts with the stage's place. Returns 0 or an errno. */
int stage_claim(const Stage *self, const char *target);
void stage_withdraw_claim(const Stage *self);

/* The path of another stage in `place` that claims `target`, or NULL. The caller frees it. */
char *stage_find_rival(const Stage *self, const char *place, const char *target);

/* Since the last step of the stage at that path; 0 if it is gone. */
double stage_idle_seconds(const char *work);

#endif
