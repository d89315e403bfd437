/* Every state that these steps pass through can be settled from what is on the disk alone:
 *   work/swap  is one of the two reports, with links to the user's files;
 *   work/old   has the earlier report's files, which go back while work/new has its manifest. */
#include "report/publish/replace.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "report/publish/manifest.h"
#include "report/publish/tree.h"

#define SWAP "swap"
#define OLD "old"

/* A folder of the user's cannot be linked, and a copy would not be the same folder. */
static bool link_users_files(const char *target, const char *below, const TextList *ours,
                             const char *to)
{
    TextList names = {0};
    char *path = path_join(target, below);
    bool linked = access(path, W_OK) == 0 && tree_list(target, below, &names);
    for (size_t i = 0; linked && i < names.count; i++) {
        const char *name = names.items[i];
        if (tree_kind(target, name) == NODE_FOLDER)
            linked = manifest_has_below(ours, name) && link_users_files(target, name, ours, to);
        else if (!text_list_contains(ours, name) && strcmp(name, MANIFEST_NAME) != 0)
            linked = tree_link(target, to, name) == 0;
    }
    free(path);
    text_list_free(&names);
    return linked;
}

bool replace_by_exchange(const char *work, const char *target)
{
    char *fresh = path_join(work, REPLACE_NEW), *swap = path_join(work, SWAP);
    TextList ours = {0};
    manifest_read(target, MANIFEST_PRESENT, &ours);
    bool ready =
        ours.count > 0 && link_users_files(target, "", &ours, fresh) && rename(fresh, swap) == 0;
    bool exchanged = ready && renameat2(AT_FDCWD, swap, AT_FDCWD, target, RENAME_EXCHANGE) == 0;
    if (ready && !exchanged)
        rename(swap, fresh);
    text_list_free(&ours);
    free(swap);
    free(fresh);
    return exchanged;
}

static bool is_same_file(const char *a, const char *b)
{
    struct stat first, second;
    return lstat(a, &first) == 0 && lstat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

/* The user may have made or replaced the file while the folders changed places. */
static void hand_back(const char *swap, const char *target, const char *name)
{
    char *here = path_join(swap, name), *there = path_join(target, name);
    char *beside = text_format("%s.recovered", there);
    if (is_same_file(here, there))
        unlink(here);
    else if (tree_kind(target, name) == NODE_NONE)
        tree_move(swap, target, name);
    else if (tree_kind("", beside) == NODE_NONE)
        rename(here, beside);
    free(beside);
    free(there);
    free(here);
}

static bool settle_exchange(const char *swap, const char *target)
{
    TextList ours = {0}, names = {0};
    manifest_read(swap, MANIFEST_PRESENT, &ours);
    tree_walk(swap, "", &names);
    bool emptied = true;
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        if (strcmp(name, MANIFEST_NAME) == 0)
            continue;
        if (text_list_contains(&ours, name) || tree_kind(swap, name) == NODE_FOLDER)
            tree_remove(swap, name);
        else
            hand_back(swap, target, name);
        emptied = emptied && tree_kind(swap, name) == NODE_NONE;
    }
    text_list_free(&names);
    text_list_free(&ours);
    if (emptied)
        tree_remove(swap, MANIFEST_NAME);
    return emptied && rmdir(swap) == 0;
}

/* Nobody should find a workbook beside another report's files. Sorted by name it is the last of
 * a report, so it comes in last, and going backwards it leaves first. */
static int move_files(const char *from, const char *to, const TextList *names, bool backwards)
{
    int error = 0;
    for (size_t i = 0; !error && i < names->count; i++)
        error = tree_move(from, to, names->items[backwards ? names->count - 1 - i : i]);
    return error;
}

/* Of the folders that held these files, those that are empty now. */
static void remove_emptied_folders(const char *folder, const TextList *names)
{
    for (size_t i = 0; i < names->count; i++) {
        char *name = text_copy(names->items[i]);
        for (char *slash; (slash = strrchr(name, '/'));) {
            *slash = '\0';
            if (tree_kind(folder, name) == NODE_FOLDER)
                tree_remove(folder, name);
        }
        free(name);
    }
}

int replace_by_moving(const char *work, const char *target)
{
    char *fresh = path_join(work, REPLACE_NEW), *old = path_join(work, OLD);
    TextList leaving = {0}, coming = {0};
    manifest_read(target, MANIFEST_PRESENT, &leaving);
    manifest_read(fresh, MANIFEST_WRITTEN, &coming);
    int error = mkdir(old, 0700) == 0 ? move_files(target, old, &leaving, true) : errno;
    if (!error)
        error = move_files(fresh, target, &coming, false);
    if (!error)
        error = tree_move(fresh, target, MANIFEST_NAME);
    text_list_free(&coming);
    text_list_free(&leaving);
    free(old);
    free(fresh);
    return error;
}

static bool undo_moving(const char *fresh, const char *old, const char *target)
{
    TextList coming = {0}, left = {0};
    manifest_read(fresh, MANIFEST_WRITTEN, &coming);
    bool undone = true;
    for (size_t i = coming.count; undone && i-- > 0;) {
        const char *name = coming.items[i];
        if (tree_kind(fresh, name) == NODE_NONE && tree_kind(target, name) == NODE_FILE)
            undone = tree_move(target, fresh, name) == 0;
    }
    remove_emptied_folders(target, &coming);
    tree_walk(old, "", &left);
    for (size_t i = 0; undone && i < left.count; i++)
        if (tree_kind(old, left.items[i]) == NODE_FILE)
            undone = tree_move(old, target, left.items[i]) == 0;
    text_list_free(&left);
    text_list_free(&coming);
    return undone;
}

bool replace_has_begun(const char *work)
{
    return tree_kind(work, SWAP) != NODE_NONE || tree_kind(work, OLD) != NODE_NONE;
}

bool replace_is_half_done(const char *work)
{
    return tree_kind(work, OLD) != NODE_NONE &&
           tree_kind(work, REPLACE_NEW "/" MANIFEST_NAME) != NODE_NONE;
}

bool replace_settle(const char *work, const char *target)
{
    char *fresh = path_join(work, REPLACE_NEW), *swap = path_join(work, SWAP);
    char *old = path_join(work, OLD);
    bool settled = tree_kind(work, SWAP) == NODE_NONE || settle_exchange(swap, target);
    if (replace_is_half_done(work))
        settled = undo_moving(fresh, old, target) && settled;
    if (settled && tree_kind(work, OLD) != NODE_NONE) {
        TextList replaced = {0};
        tree_walk(old, "", &replaced);
        remove_emptied_folders(target, &replaced);
        text_list_free(&replaced);
        tree_remove_all(work, OLD);
    }
    free(old);
    free(swap);
    free(fresh);
    return settled && !replace_has_begun(work);
}
