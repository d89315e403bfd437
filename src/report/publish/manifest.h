/* The list, kept in a report folder, of the files that the program wrote there. Only those are
 * ever replaced or removed. */
#ifndef CDT_REPORT_PUBLISH_MANIFEST_H
#define CDT_REPORT_PUBLISH_MANIFEST_H

#include "base/text.h"

#define MANIFEST_NAME ".cdtreport-files"

/* Lists all that is in the folder, and the `undrawn` pictures that its scripts would add. */
bool manifest_write(const char *folder, const TextList *undrawn, Status *status);

typedef enum {
    MANIFEST_WRITTEN, /* by the program, whether still there or not */
    MANIFEST_PRESENT, /* there now, with the pictures that the user has had gnuplot draw */
} ManifestView;

/* Adds the names. They all lie within the folder, whoever has edited the list. */
void manifest_read(const char *folder, ManifestView view, TextList *names);

bool manifest_has_below(const TextList *names, const char *folder_name);

#endif
