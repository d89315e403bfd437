#include "report/publish/manifest.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "report/gnuplot/pictures.h"
#include "report/publish/tree.h"

enum {
    MANIFEST_BYTES_LIMIT = 1 << 20,
    UNDRAWN = '?',
};

bool manifest_write(const char *folder, const TextList *undrawn, Status *status)
{
    TextList names = {0};
    TextBuffer text = {0};
    tree_walk(folder, "", &names);
    text_append(&text, "# The files that cdtreport wrote here, and that --force replaces.\n");
    for (size_t i = 0; i < names.count; i++)
        if (tree_kind(folder, names.items[i]) == NODE_FILE && !strchr(names.items[i], '\n'))
            text_append(&text, "%s\n", names.items[i]);
    for (size_t i = 0; i < undrawn->count; i++)
        text_append(&text, "%c%s\n", UNDRAWN, undrawn->items[i]);
    char *path = path_join(folder, MANIFEST_NAME);
    bool written = file_create(path, text.data, text.length, status);
    free(path);
    free(text.data);
    text_list_free(&names);
    return written;
}

/* No part of the name is empty or hidden, as ".." is, and none leads through a link. */
static bool lies_within(const char *folder, char *name)
{
    for (char *part = name, *slash; *part && *part != '.' && *part != '/'; part = slash + 1) {
        if (!(slash = strchr(part, '/')))
            return true;
        *slash = '\0';
        NodeKind kind = tree_kind(folder, name);
        *slash = '/';
        if (kind == NODE_FILE)
            return false;
    }
    return false;
}

static bool is_in_view(const char *folder, const char *name, bool undrawn, ManifestView view)
{
    if (view == MANIFEST_WRITTEN)
        return !undrawn;
    char *path = path_join(folder, name);
    bool ours = tree_kind(folder, name) == NODE_FILE && (!undrawn || picture_is_from_gnuplot(path));
    free(path);
    return ours;
}

void manifest_read(const char *folder, ManifestView view, TextList *names)
{
    char *path = path_join(folder, MANIFEST_NAME), *rest;
    TextBuffer text = {0};
    Status status;
    if (file_read(path, MANIFEST_BYTES_LIMIT, "manifest size", &text, &status))
        for (char *line = strtok_r(text.data, "\r\n", &rest); line;
             line = strtok_r(NULL, "\r\n", &rest)) {
            char *name = line + (*line == UNDRAWN);
            if (*line != '#' && lies_within(folder, name) && !text_list_contains(names, name) &&
                is_in_view(folder, name, name != line, view))
                text_list_add(names, "%s", name);
        }
    free(text.data);
    free(path);
}

bool manifest_has_below(const TextList *names, const char *folder_name)
{
    size_t length = strlen(folder_name);
    for (size_t i = 0; i < names->count; i++)
        if (strncmp(names->items[i], folder_name, length) == 0 && names->items[i][length] == '/')
            return true;
    return false;
}
