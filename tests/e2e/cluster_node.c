/* Preloaded, it makes a process behave as on a cluster's node. Every lock is granted, as each
 * machine's is on NFS with `nolock`, and two folders cannot be exchanged.
 *   NODE          the host's name
 *   DIE_AT        kills the process when it renames something to a path that ends so
 *   SLOW_RENAMES  widens the time in which two runs can meet
 *   NFS4_ACL      a path that ends so has an NFSv4 access list; exchanges then work */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/syscall.h>
#include <sys/xattr.h>
#include <unistd.h>

static bool ends_as(const char *path, const char *variable)
{
    const char *end = getenv(variable);
    return end && strlen(path) >= strlen(end) && !strcmp(path + strlen(path) - strlen(end), end);
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
int flock(int descriptor, int operation)
{
    (void)descriptor, (void)operation;
    return 0;
}

int gethostname(char *name, size_t size)
{
    return snprintf(name, size, "%s", getenv("NODE")) < 0 ? -1 : 0;
}

int rename(const char *from, const char *to)
{
    if (ends_as(to, "DIE_AT"))
        raise(SIGKILL);
    if (getenv("SLOW_RENAMES"))
        usleep(2000);
    return renameat(AT_FDCWD, from, AT_FDCWD, to);
}

int renameat2(int from_folder, const char *from, int to_folder, const char *to, unsigned flags)
{
    if (getenv("NFS4_ACL"))
        return (int)syscall(SYS_renameat2, from_folder, from, to_folder, to, flags);
    errno = EINVAL;
    return -1;
}

ssize_t getxattr(const char *path, const char *name, void *value, size_t size)
{
    (void)value, (void)size;
    errno = ENODATA;
    return strcmp(name, "system.nfs4_acl") == 0 && ends_as(path, "NFS4_ACL") ? 80 : -1;
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
