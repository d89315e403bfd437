/* A zip file of XML parts, such as a workbook, read as a stream with minizip and expat. */
#ifndef CDT_BASE_PACKAGE_H
#define CDT_BASE_PACKAGE_H

#include <stdint.h>
#include <stdio.h>

#include "base/progress.h"

typedef struct Package Package;

/* NULL if it is no zip file. The stream must outlive it, and stays the caller's. */
Package *package_open(FILE *stream);
void package_close(Package *self); /* NULL is allowed */

/* The sum of the sizes that the parts declare. No part is unpacked past its own. */
uint64_t package_unpacked_size(Package *self);

/* These go to a part, and return whether there is one. */
bool package_find(Package *self, const char *name);
bool package_go_to(Package *self, bool first); /* else to the next */

/* Names come without their prefixes. A call that returns false, having filled in the status, ends
 * the reading. Any may be NULL. */
typedef struct {
    bool (*open)(void *context, const char *name, const char **attributes);
    bool (*close)(void *context, const char *name);
    bool (*text)(void *context, const char *text, size_t length);
    void *context;
    const bool *has_enough; /* once true, the reading ends well, with the rest unchecked */
} XmlHandlers;

/* Reads the current part, which must be well-formed and match its checksum. */
bool package_read(Package *self, const XmlHandlers *handlers, const Progress *progress,
                  Status *status);

/* By its name without a prefix; "" if there is none. */
const char *xml_attribute(const char **attributes, const char *name);

#endif
