#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Returns 0 or an errno. The size is checked as it grows too, since a pipe has none. */
static int read_all(int descriptor, size_t limit, TextBuffer *content)
{
    struct stat facts;
    if (fstat(descriptor, &facts) == 0 && S_ISREG(facts.st_mode) && (size_t)facts.st_size > limit)
        return EFBIG;
    text_append_bytes(content, "", 0);
    char block[16384];
    for (size_t total = 0;;) {
        ssize_t length = read(descriptor, block, sizeof block);
        if (length <= 0)
            return length ? errno : 0;
        total += (size_t)length;
        if (total > limit)
            return EFBIG;
        text_append_bytes(content, block, (size_t)length);
    }
}

bool file_read(const char *path, size_t limit, const char *limit_name, TextBuffer *content,
               Status *status)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return status_reject(status, "cannot read %s: %s", path, strerror(errno));
    int error = read_all(descriptor, limit, content);
    close(descriptor);
    if (error == EFBIG)
        return status_reject(status, "%s is over the %s limit of %zu bytes", path, limit_name,
                             limit);
    return !error || status_reject(status, "cannot read %s: %s", path, strerror(error));
}

static int write_all(int descriptor, const char *bytes, size_t length)
{
    while (length > 0) {
        ssize_t written = write(descriptor, bytes, length);
        if (written < 0 && errno != EINTR)
            return errno;
        if (written > 0) {
            bytes += written;
            length -= (size_t)written;
        }
    }
    return 0;
}

/* Returns 0 or an errno, and leaves no partial file. */
static int create(const char *path, const void *bytes, size_t length, bool synced)
{
    int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return errno;
    int error = write_all(descriptor, bytes, length);
    if (!error && synced && fsync(descriptor) != 0)
        error = errno;
    if (close(descriptor) != 0 && !error)
        error = errno;
    if (error)
        unlink(path);
    return error;
}

bool file_create(const char *path, const void *bytes, size_t length, Status *status)
{
    int error = create(path, bytes, length, false);
    return !error || status_fail(status, "cannot write %s: %s", path, strerror(error));
}

bool file_replace(const char *path, const void *bytes, size_t length, Status *status)
{
    char *temporary = text_format("%s.%ld.tmp", path, (long)getpid());
    int error = create(temporary, bytes, length, true);
    if (!error && rename(temporary, path) != 0) {
        error = errno;
        unlink(temporary);
    }
    free(temporary);
    return !error || status_fail(status, "cannot write %s: %s", path, strerror(error));
}

bool file_make_folders(const char *path, Status *status)
{
    char *partial = text_format("%s/", path);
    int error = 0;
    for (char *slash = partial; !error && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        if (mkdir(partial, 0777) != 0 && errno != EEXIST)
            error = errno;
        *slash = '/';
    }
    free(partial);
    return !error || status_fail(status, "cannot create the folder %s: %s", path, strerror(error));
}

char *path_folder(const char *path)
{
    char *scratch = text_copy(path);
    char *folder = text_copy(dirname(scratch));
    free(scratch);
    return folder;
}

char *path_stem(const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    return text_copy_part(name, dot && dot != name ? (size_t)(dot - name) : strlen(name));
}

char *path_join(const char *folder, const char *name)
{
    if (name[0] == '/' || folder[0] == '\0' || strcmp(folder, ".") == 0)
        return text_copy(name);
    return text_format("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
}

char *path_absolute(const char *path)
{
    while (strncmp(path, "./", 2) == 0)
        path += 1 + strspn(path + 1, "/");
    char *here = getcwd(NULL, 0);
    char *absolute = path_join(here ? here : ".", path);
    free(here);
    return absolute;
}
