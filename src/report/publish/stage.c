#include "report/publish/stage.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "report/publish/replace.h"
#include "report/publish/tree.h"

#define LOCK "lock"
#define TARGET "target" /* a file with the destination's path from the stage's place */

enum {
    ATTEMPTS = 20
};

static bool is_still_at(int descriptor, const char *path)
{
    struct stat held, named;
    return fstat(descriptor, &held) == 0 && stat(path, &named) == 0 &&
           held.st_dev == named.st_dev && held.st_ino == named.st_ino;
}

/* On a file system without locks it succeeds unless `strict`, so nothing is ever swept there. */
static int lock_path(const char *path, int flags, bool strict)
{
    int descriptor = open(path, flags | O_CLOEXEC, 0600);
    if (descriptor < 0)
        return -1;
    bool held = flock(descriptor, LOCK_EX | LOCK_NB) == 0 || (errno != EWOULDBLOCK && !strict);
    if (held && is_still_at(descriptor, path))
        return descriptor;
    close(descriptor);
    return FOLDER_BUSY;
}

int stage_lock_folder(const char *folder)
{
    return lock_path(folder, O_RDONLY | O_DIRECTORY, false);
}

static int lock_stage(const char *work, bool creating)
{
    char *path = path_join(work, LOCK);
    int lock = lock_path(path, O_RDWR | (creating ? O_CREAT : 0), !creating);
    free(path);
    return lock;
}

/* The lock goes last, so that a removal that is cut short is taken up again. It is closed first,
 * since NFS keeps an open file in its folder. */
static void remove_stage(const char *work, int lock)
{
    tree_remove_all(work, REPLACE_NEW);
    tree_remove(work, TARGET);
    close(lock);
    tree_remove(work, LOCK);
    rmdir(work);
}

/* Another run's sweep can take a stage in the moment before it is locked. */
static int create_locked(Stage *self, const char *place)
{
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        self->work = path_join(place, STAGE_PREFIX "XXXXXX");
        bool made = mkdtemp(self->work) != NULL;
        self->lock = made ? lock_stage(self->work, true) : -1;
        if (self->lock >= 0)
            return 0;
        int error = errno;
        if (made)
            rmdir(self->work);
        free(self->work);
        if (!made || (self->lock != FOLDER_BUSY && error != ENOENT))
            return error ? error : EIO;
    }
    return EBUSY;
}

int stage_open(Stage *self, const char *place, const char *target)
{
    int error = create_locked(self, place);
    if (error)
        return error;
    self->folder = path_join(self->work, REPLACE_NEW);
    char *note = path_join(self->work, TARGET);
    const char *from_place = target + strlen(place) + (target[strlen(place)] == '/');
    Status status;
    if (!file_create(note, from_place, strlen(from_place), &status) ||
        mkdir(self->folder, 0777) != 0) {
        error = errno;
        stage_close(self, target);
    }
    free(note);
    return error;
}

void stage_close(Stage *self, const char *target)
{
    if (replace_settle(self->work, target))
        remove_stage(self->work, self->lock);
    else
        close(self->lock);
    free(self->folder);
    free(self->work);
}

/* A replacement is only ever of `place` itself, or of a folder directly in it. */
static bool settle_dead(const char *place, const char *work, const char *locked)
{
    if (!replace_has_begun(work))
        return true;
    char *note = path_join(work, TARGET);
    TextBuffer name = {0};
    Status status;
    bool settled = false;
    if (file_read(note, NAME_MAX, "name length", &name, &status) && !strchr(name.data, '/') &&
        strcmp(name.data, "..") != 0) {
        char *target = name.length ? path_join(place, name.data) : text_copy(place);
        int lock = locked && strcmp(locked, target) == 0 ? -1 : stage_lock_folder(target);
        settled = lock != FOLDER_BUSY && replace_settle(work, target);
        if (lock >= 0)
            close(lock);
        free(target);
    }
    free(name.data);
    free(note);
    return settled;
}

static void sweep_one(const char *place, const char *work, const char *locked)
{
    struct stat facts;
    if (lstat(work, &facts) != 0 || !S_ISDIR(facts.st_mode) || facts.st_uid != geteuid())
        return;
    int lock = lock_stage(work, false);
    if (lock == -1)
        rmdir(work); /* killed before it had a lock, and so empty */
    else if (lock >= 0 && settle_dead(place, work, locked))
        remove_stage(work, lock);
    else if (lock >= 0)
        close(lock);
}

void stage_sweep(const char *place, const char *locked)
{
    DIR *entries = opendir(place);
    if (!entries)
        return;
    for (struct dirent *entry; (entry = readdir(entries));)
        if (strncmp(entry->d_name, STAGE_PREFIX, strlen(STAGE_PREFIX)) == 0) {
            char *work = path_join(place, entry->d_name);
            sweep_one(place, work, locked);
            free(work);
        }
    closedir(entries);
}
