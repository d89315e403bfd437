#include "report/publish/tree.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"

bool tree_list(const char *folder, const char *below, TextList *names)
{
    char *path = *below ? path_join(folder, below) : text_copy(folder);
    struct dirent **entries = NULL;
    int count = scandir(path, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0)
            text_list_add(names, "%s%s%s", below, *below ? "/" : "", name);
        free(entries[i]);
    }
    free(entries);
    free(path);
    return count >= 0;
}

void tree_walk(const char *folder, const char *below, TextList *names)
{
    TextList here = {0};
    tree_list(folder, below, &here);
    for (size_t i = 0; i < here.count; i++) {
        if (tree_kind(folder, here.items[i]) == NODE_FOLDER)
            tree_walk(folder, here.items[i], names);
        text_list_add(names, "%s", here.items[i]);
    }
    text_list_free(&here);
}

NodeKind tree_kind(const char *folder, const char *name)
{
    char *path = path_join(folder, name);
    struct stat facts;
    bool exists = lstat(path, &facts) == 0;
    free(path);
    return !exists ? NODE_NONE : S_ISDIR(facts.st_mode) ? NODE_FOLDER : NODE_FILE;
}

static int transfer(int (*act)(const char *, const char *), const char *from, const char *to,
                    const char *name)
{
    char *source = path_join(from, name), *target = path_join(to, name);
    char *folder = path_folder(target);
    Status status;
    int error = file_make_folders(folder, &status) && act(source, target) == 0 ? 0 : errno;
    free(folder);
    free(target);
    free(source);
    return error;
}

int tree_move(const char *from, const char *to, const char *name)
{
    return transfer(rename, from, to, name);
}

int tree_link(const char *from, const char *to, const char *name)
{
    return transfer(link, from, to, name);
}

bool tree_remove(const char *folder, const char *name)
{
    char *path = path_join(folder, name);
    bool removed = remove(path) == 0;
    free(path);
    return removed;
}

void tree_remove_all(const char *folder, const char *name)
{
    TextList names = {0};
    if (tree_kind(folder, name) == NODE_FOLDER)
        tree_walk(folder, name, &names);
    for (size_t i = 0; i < names.count; i++)
        tree_remove(folder, names.items[i]);
    tree_remove(folder, name);
    text_list_free(&names);
}
