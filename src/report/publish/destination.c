#include "report/publish/destination.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "report/publish/manifest.h"
#include "report/publish/replace.h"
#include "report/publish/tree.h"

enum {
    LOCK_PAUSE_MILLISECONDS = 10, /* on average */
    LOCK_PATIENCE_SECONDS = 30,
};

static bool fail_to_write(const Destination *self, int error, Status *status)
{
    return status_fail(status, "cannot write the report to %s: %s", self->name, strerror(error));
}

static bool exists(const char *path)
{
    return tree_kind("", path) != NODE_NONE;
}

/* Absolute, and without links or dots as far as it exists. */
static char *resolve(const char *path)
{
    char *real = realpath(path, NULL);
    if (real)
        return real;
    char *whole = text_copy(path), *folder = path_folder(path);
    for (size_t end = strlen(whole); end > 1 && whole[end - 1] == '/';)
        whole[--end] = '\0';
    char *above = strcmp(folder, whole) == 0 ? path_absolute(folder) : resolve(folder);
    const char *name = basename(whole);
    real = strcmp(name, ".") == 0    ? text_copy(above)
           : strcmp(name, "..") == 0 ? path_folder(above)
                                     : path_join(above, name);
    free(above);
    free(folder);
    free(whole);
    return real;
}

char *destination_free_folder(const char *folder)
{
    int length = (int)strlen(folder);
    while (length > 1 && folder[length - 1] == '/')
        length--;
    char *name = text_copy_part(folder, (size_t)length);
    for (unsigned number = 2; exists(name); number++) {
        free(name);
        name = text_format("%.*s-%u", length, folder, number);
    }
    return name;
}

static void choose_name(Destination *self)
{
    const PublishOptions *options = self->options;
    free(self->name);
    free(self->path);
    self->name = options->fresh && !options->force ? destination_free_folder(options->folder)
                                                   : text_copy(options->folder);
    self->path = resolve(self->name);
}

/* The caller frees it. */
static char *nearest_above(const char *path)
{
    char *folder = path_folder(path);
    if (exists(folder) || strcmp(folder, path) == 0)
        return folder;
    char *above = nearest_above(folder);
    free(folder);
    return above;
}

static void sweep(const Destination *self, bool locked)
{
    char *above = nearest_above(self->path);
    stage_sweep(above, self->path, locked);
    stage_sweep(self->path, self->path, locked);
    free(above);
}

/* It looks empty to its user after `rm -r *`, which leaves the manifest. */
static bool is_empty(const char *folder)
{
    TextList names = {0};
    bool empty = tree_list(folder, "", &names);
    for (size_t i = 0; i < names.count; i++)
        empty = empty && (strcmp(names.items[i], MANIFEST_NAME) == 0 ||
                          strncmp(names.items[i], STAGE_PREFIX, strlen(STAGE_PREFIX)) == 0);
    text_list_free(&names);
    return empty;
}

/* Neither the file nor a folder above it may be something else of the user's. */
static bool has_room_for(const Destination *self, const TextList *ours, const char *wanted,
                         Status *status)
{
    char *name = text_copy(wanted);
    bool taken = tree_kind(self->path, name) != NODE_NONE && !text_list_contains(ours, name);
    for (char *slash; !taken && (slash = strrchr(name, '/'));) {
        *slash = '\0';
        taken = tree_kind(self->path, name) == NODE_FILE;
    }
    if (taken)
        status_set(status, STATUS_BAD_INPUT,
                   "%s holds a %s that cdtreport did not write, and will not replace; move it, or "
                   "choose another folder",
                   self->name, name);
    free(name);
    return !taken;
}

static bool admits(const Destination *self, const TextList *wanted, Status *status)
{
    if (tree_kind("", self->path) != NODE_FOLDER)
        return status_reject(status, "%s exists and is not a folder", self->name);
    if (access(self->path, R_OK | W_OK | X_OK) != 0)
        return fail_to_write(self, errno, status);
    TextList ours = {0};
    manifest_read(self->path, MANIFEST_PRESENT, &ours);
    bool room =
        self->options->force || is_empty(self->path) ||
        status_reject(status, "%s %s", self->name,
                      ours.count ? "already holds a report; --force replaces it"
                                 : "is not empty; --force puts the report beside its files");
    for (size_t i = 0; room && i < wanted->count; i++)
        room = has_room_for(self, &ours, wanted->items[i], status);
    text_list_free(&ours);
    return room;
}

static bool holds_working_directory(const char *folder)
{
    char *here = getcwd(NULL, 0);
    size_t length = strlen(folder);
    bool holds = here && strncmp(here, folder, length) == 0 && strchr("/", here[length]);
    free(here);
    return holds;
}

/* NFSv4 shows a list for every folder, if only the one that its mode implies. */
static bool has_access_list(const char *folder)
{
    static const char *const kinds[] = {"system.posix_acl_access", "system.posix_acl_default",
                                        "system.nfs4_acl", "system.nfs4_acl_xdr"};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (getxattr(folder, kinds[i], NULL, 0) > 0)
            return true;
    return false;
}

/* An earlier report's folder is exchanged for one made beside it, if nobody can tell: it must not
 * be a mount point, someone else's, shared by an access list, or where the user's shell is. Nor may
 * the new one have inherited a list from the folder above. */
static bool open_stage_beside(Destination *self, const char *above)
{
    struct stat old, parent;
    if (tree_kind(self->path, MANIFEST_NAME) == NODE_NONE || stat(self->path, &old) != 0 ||
        stat(above, &parent) != 0 || old.st_dev != parent.st_dev || old.st_uid != geteuid() ||
        has_access_list(self->path) || holds_working_directory(self->path) ||
        stage_open(&self->stage, above) != 0)
        return false;
    if (!has_access_list(self->stage.folder) &&
        chown(self->stage.folder, old.st_uid, old.st_gid) == 0 &&
        chmod(self->stage.folder, old.st_mode & ALLPERMS) == 0)
        return true;
    stage_close(&self->stage, self->path);
    return false;
}

static bool open_stage(Destination *self, Status *status)
{
    char *above = nearest_above(self->path);
    int error = 0;
    if (!exists(self->path))
        error = errno == ENAMETOOLONG ? errno : stage_open(&self->stage, above);
    else if (!open_stage_beside(self, above))
        error = stage_open(&self->stage, self->path);
    free(above);
    return !error || fail_to_write(self, error, status);
}

bool destination_open(Destination *self, const PublishOptions *options, Status *status)
{
    if (!options->folder || !*options->folder)
        return status_reject(status, "the report folder's name is empty");
    *self = (Destination){.options = options, .lock = -1};
    choose_name(self);
    sweep(self, false);
    TextList in_every_report = {(char *[]){"report.xlsx", "report.gp"}, 2};
    bool fresh = options->fresh && !options->force; /* and so free, but for a run beside this one */
    if ((fresh || !exists(self->path) || admits(self, &in_every_report, status)) &&
        open_stage(self, status))
        return true;
    free(self->name);
    free(self->path);
    return false;
}

/* Returns 0 or an errno. */
static int commit_as_new(const Destination *self)
{
    char *above = path_folder(self->path);
    Status status;
    int error = file_make_folders(above, &status) && rename(self->stage.folder, self->path) == 0
                    ? 0
                    : errno;
    free(above);
    return error;
}

/* Returns 0 or an errno. */
static int sync_file(const char *folder, const char *name, bool waiting)
{
    char *path = path_join(folder, name);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    free(path);
    if (descriptor < 0)
        return errno;
    if (!waiting)
        sync_file_range(descriptor, 0, 0, SYNC_FILE_RANGE_WRITE);
    int error = waiting && fdatasync(descriptor) != 0 && errno != EINVAL ? errno : 0;
    close(descriptor);
    return error;
}

/* Or else a power cut soon after could take both the earlier report and this one. All writes are
 * started before any is waited for, so that the disk does them together. */
static bool sync_files(const Destination *self, const TextList *names, Status *status)
{
    for (int waiting = 0; waiting <= 1; waiting++)
        for (size_t i = 0; i < names->count; i++) {
            int error = sync_file(self->stage.folder, names->items[i], waiting);
            if (error)
                return fail_to_write(self, error, status);
            if (!progress_poll(self->options->progress, status))
                return false;
        }
    return true;
}

static char *find_rival(const Destination *self)
{
    char *above = nearest_above(self->path);
    char *rival = stage_find_rival(&self->stage, above, self->path);
    free(above);
    return rival ? rival : stage_find_rival(&self->stage, self->path, self->path);
}

/* Leaves FOLDER_BUSY in self->lock if it is worth trying again. */
static bool try_to_lock(Destination *self, bool last_time, Status *status)
{
    self->lock = stage_lock_folder(self->path);
    if (self->lock == FOLDER_BUSY)
        return !last_time || status_fail(status, "%s is locked by another process", self->name);
    int error = self->lock < 0 ? errno : stage_claim(&self->stage, self->path);
    if (error)
        return fail_to_write(self, error, status);
    sweep(self, true);
    char *rival = find_rival(self);
    if (!rival)
        return true;
    stage_withdraw_claim(&self->stage);
    close(self->lock);
    self->lock = FOLDER_BUSY;
    bool hopeful =
        (!last_time && stage_idle_seconds(rival) < LOCK_PATIENCE_SECONDS) ||
        status_fail(status,
                    "another run stopped while replacing %s, and may still be alive; try "
                    "again in %d minutes, or choose another folder. Its files are in %s",
                    self->name, STAGE_CLAIM_DEAD_AFTER_MINUTES, rival);
    free(rival);
    return hopeful;
}

/* The pauses vary, so that two runs do not keep giving way to each other. */
static bool lock_folder(Destination *self, Status *status)
{
    const int attempts = LOCK_PATIENCE_SECONDS * 1000 / LOCK_PAUSE_MILLISECONDS;
    for (int attempt = 1; try_to_lock(self, attempt == attempts, status); attempt++) {
        if (self->lock != FOLDER_BUSY)
            return true;
        if (!progress_poll(self->options->progress, status))
            return false;
        struct timespec now;
        clock_gettime(CLOCK_MONOTONIC, &now);
        poll(NULL, 0, 1 + (int)(now.tv_nsec / 1000 % (2 * LOCK_PAUSE_MILLISECONDS - 1)));
    }
    return false;
}

static bool commit_as_replacement(Destination *self, Status *status)
{
    TextList coming = {0};
    manifest_read(self->stage.folder, MANIFEST_WRITTEN, &coming);
    bool ready =
        (tree_kind(self->path, MANIFEST_NAME) == NODE_NONE || sync_files(self, &coming, status)) &&
        lock_folder(self, status) && admits(self, &coming, status);
    text_list_free(&coming);
    if (!ready)
        return false;
    const char *work = self->stage.work;
    int error = replace_by_exchange(work, self->path) ? 0 : replace_by_moving(work, self->path);
    return !error || fail_to_write(self, error, status);
}

bool destination_commit(Destination *self, Status *status)
{
    bool fresh = self->options->fresh && !self->options->force;
    /* Another run can take the name at any moment; then the rename fails, and this looks again. */
    while (progress_poll(self->options->progress, status)) {
        if (fresh)
            choose_name(self);
        else if (exists(self->path))
            return commit_as_replacement(self, status);
        int error = commit_as_new(self);
        if (error != ENOTEMPTY && error != EEXIST)
            return !error || fail_to_write(self, error, status);
    }
    return false;
}

void destination_close(Destination *self)
{
    stage_close(&self->stage, self->path);
    if (self->lock >= 0)
        close(self->lock);
    free(self->name);
    free(self->path);
}
