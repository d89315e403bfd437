#include "report/publish/stage.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"
#include "report/publish/owner.h"
#include "report/publish/replace.h"
#include "report/publish/tree.h"

#define CLAIM "target"  /* a file with the destination's path from the stage's place */
#define OLD_LOCK "lock" /* in the stages that version 1.0.0 left */
#define UNIQUE "XXXXXX"

static bool is_still_at(int descriptor, const char *path)
{
    struct stat held, named;
    return fstat(descriptor, &held) == 0 && stat(path, &named) == 0 &&
           held.st_dev == named.st_dev && held.st_ino == named.st_ino;
}

/* On a file system without locks it succeeds. */
int stage_lock_folder(const char *folder)
{
    int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor < 0)
        return -1;
    bool held = flock(descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
    if (held && is_still_at(descriptor, folder))
        return descriptor;
    close(descriptor);
    return FOLDER_BUSY;
}

static char *stage_path(const char *place, const char *owner, const char *unique)
{
    char *name = text_format(STAGE_PREFIX "%s%s", owner, unique);
    char *path = path_join(place, name);
    free(name);
    return path;
}

/* Returns its new path, or NULL. Of several runs that try this at once, one succeeds. */
static char *hand_over(const char *work, const char *owner)
{
    char *place = path_folder(work);
    char *path = stage_path(place, owner, work + strlen(work) - strlen(UNIQUE));
    free(place);
    if (utimensat(AT_FDCWD, work, NULL, 0) == 0 && rename(work, path) == 0)
        return path;
    free(path);
    return NULL;
}

static void remove_stage(const char *work)
{
    tree_remove(work, CLAIM);
    tree_remove_all(work, REPLACE_NEW);
    tree_remove(work, OLD_LOCK);
    rmdir(work);
}

/* What could not be settled is left for any later run to try again. */
static void leave_stage(const char *work, bool settled)
{
    if (settled)
        remove_stage(work);
    else
        free(hand_over(work, OWNER_NOBODY));
}

int stage_open(Stage *self, const char *place)
{
    char *owner = owner_tag();
    self->work = stage_path(place, owner, UNIQUE);
    free(owner);
    int error = mkdtemp(self->work) ? 0 : errno;
    self->folder = path_join(self->work, REPLACE_NEW);
    if (!error && mkdir(self->folder, 0777) != 0) {
        error = errno;
        rmdir(self->work);
    }
    if (error) {
        free(self->folder);
        free(self->work);
    }
    return error;
}

void stage_close(Stage *self, const char *target)
{
    leave_stage(self->work, replace_settle(self->work, target));
    free(self->folder);
    free(self->work);
}

int stage_claim(const Stage *self, const char *target)
{
    char *place = path_folder(self->work), *claim = path_join(self->work, CLAIM);
    const char *from_place = target + strlen(place) + (target[strlen(place)] == '/');
    Status status;
    int error = file_create(claim, from_place, strlen(from_place), &status) ? 0 : errno;
    free(claim);
    free(place);
    return error;
}

void stage_withdraw_claim(const Stage *self)
{
    tree_remove(self->work, CLAIM);
}

/* NULL if it has no claim. One is only ever on `place` itself, or on a folder directly in it. */
static char *claimed_folder(const char *place, const char *work)
{
    char *claim = path_join(work, CLAIM), *target = NULL;
    TextBuffer name = {0};
    Status status;
    if (file_read(claim, NAME_MAX, "name length", &name, &status) && !strchr(name.data, '/') &&
        strcmp(name.data, "..") != 0)
        target = name.length ? path_join(place, name.data) : text_copy(place);
    free(name.data);
    free(claim);
    return target;
}

double stage_idle_seconds(const char *work)
{
    struct stat facts;
    return lstat(work, &facts) == 0 ? difftime(time(NULL), facts.st_mtime) : 0;
}

static bool is_dead(const char *work, bool in_the_way)
{
    OwnerState state = owner_state(basename(work) + strlen(STAGE_PREFIX));
    if (state != OWNER_UNKNOWN)
        return state == OWNER_DEAD;
    return stage_idle_seconds(work) >
           (in_the_way ? STAGE_CLAIM_DEAD_AFTER_MINUTES * 60 : STAGE_DEAD_AFTER_DAYS * 24 * 3600);
}

/* The paths of this user's. */
static void list_stages(const char *place, TextList *stages)
{
    DIR *entries = opendir(place);
    if (!entries)
        return;
    for (struct dirent *entry; (entry = readdir(entries));) {
        if (strncmp(entry->d_name, STAGE_PREFIX, strlen(STAGE_PREFIX)) != 0)
            continue;
        char *work = path_join(place, entry->d_name);
        struct stat facts;
        if (lstat(work, &facts) == 0 && S_ISDIR(facts.st_mode) && facts.st_uid == geteuid())
            text_list_add(stages, "%s", work);
        free(work);
    }
    closedir(entries);
}

/* It is taken over first, so that its claim is a live one, and nobody else settles it too. */
static void settle_dead(const char *work, const char *claimed, bool locked)
{
    char *owner = owner_tag(), *mine = hand_over(work, owner);
    if (mine) {
        int lock = locked ? -1 : stage_lock_folder(claimed);
        leave_stage(mine, lock != FOLDER_BUSY && replace_settle(mine, claimed));
        if (lock >= 0)
            close(lock);
    }
    free(mine);
    free(owner);
}

void stage_sweep(const char *place, const char *target, bool locked)
{
    TextList stages = {0};
    list_stages(place, &stages);
    for (size_t i = 0; i < stages.count; i++) {
        const char *work = stages.items[i];
        char *claimed = claimed_folder(place, work);
        bool in_the_way = claimed && strcmp(claimed, target) == 0;
        bool dead = is_dead(work, in_the_way);
        if (dead && !replace_has_begun(work))
            remove_stage(work);
        else if (dead && claimed)
            settle_dead(work, claimed, locked && in_the_way);
        free(claimed);
    }
    text_list_free(&stages);
}

/* A dead one counts while it has moves to undo, which would spoil a report that came after. */
char *stage_find_rival(const Stage *self, const char *place, const char *target)
{
    TextList stages = {0};
    list_stages(place, &stages);
    char *rival = NULL;
    for (size_t i = 0; !rival && i < stages.count; i++) {
        const char *work = stages.items[i];
        char *claimed = strcmp(work, self->work) == 0 ? NULL : claimed_folder(place, work);
        if (claimed && strcmp(claimed, target) == 0 &&
            (!is_dead(work, true) || replace_is_half_done(work)))
            rival = text_copy(work);
        free(claimed);
    }
    text_list_free(&stages);
    return rival;
}
