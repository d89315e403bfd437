/* Putting a finished report into a folder that exists. The report is in `work`/new, and the
 * folder is `target`, whose lock the caller holds. The user's own files stay. */
#ifndef CDT_REPORT_PUBLISH_REPLACE_H
#define CDT_REPORT_PUBLISH_REPLACE_H

#include <stdbool.h>

#define REPLACE_NEW "new"

/* In one step, by exchanging the two folders. False if that is not possible here. */
bool replace_by_exchange(const char *work, const char *target);

/* File by file, with the manifest as the last and deciding one. Returns 0 or an errno. */
int replace_by_moving(const char *work, const char *target);

/* Call after either, however far it got: it undoes an unfinished replacement, and removes the
 * report that is left over. False if `work` still holds something that must not be lost. */
bool replace_settle(const char *work, const char *target);

/* Whether settling has anything to do. */
bool replace_has_begun(const char *work);

/* Whether it has moves to undo. */
bool replace_is_half_done(const char *work);

#endif
