#include "report/publish/owner.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "base/file.h"

#define NO_SYSTEM "unknown-"

/* Where process numbers mean the same as here; NULL if that cannot be told. The host's name is not
 * enough, since nodes and containers can share one. */
static char *system_tag(void)
{
    char host[HOST_NAME_MAX + 1] = "";
    gethostname(host, sizeof host - 1);
    for (char *letter = host; *letter; letter++)
        if (!isascii(*letter) || !isalnum(*letter))
            *letter = '_';
    TextBuffer identity = {0};
    Status status;
    struct stat numbering;
    char *tag = NULL;
    if (file_read("/proc/sys/kernel/random/boot_id", 64, "size", &identity, &status) &&
        stat("/proc/self/ns/pid", &numbering) == 0) {
        text_append(&identity, "%ju", (uintmax_t)numbering.st_ino);
        tag = text_format("%s-%08lx-", host,
                          crc32(0, (const Bytef *)identity.data, (uInt)identity.length));
    }
    free(identity.data);
    return tag;
}

char *owner_tag(void)
{
    char *system = system_tag();
    char *tag = text_format("%s%ld-", system ? system : NO_SYSTEM, (long)getpid());
    free(system);
    return tag;
}

OwnerState owner_state(const char *name)
{
    /* A host may have that name too, but its tag has more parts. */
    if (strncmp(name, OWNER_NOBODY, strlen(OWNER_NOBODY)) == 0 &&
        !strchr(name + strlen(OWNER_NOBODY), '-'))
        return OWNER_DEAD;
    char *system = system_tag();
    bool is_here = system && strncmp(name, system, strlen(system)) == 0;
    long process = is_here ? strtol(name + strlen(system), NULL, 10) : 0;
    free(system);
    if (process <= 0 || process > INT_MAX)
        return OWNER_UNKNOWN;
    return kill((pid_t)process, 0) != 0 && errno == ESRCH ? OWNER_DEAD : OWNER_ALIVE;
}
