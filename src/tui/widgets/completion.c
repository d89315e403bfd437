#include "tui/widgets/completion.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

char *completion_expand(const char *typed)
{
    const char *home = getenv("HOME");
    if (home && typed[0] == '~' && (typed[1] == '/' || typed[1] == '\0'))
        return text_format("%s%s", home, typed + 1);
    return text_copy(typed);
}

static bool is_folder(DIR *folder, const struct dirent *entry)
{
    if (entry->d_type != DT_LNK && entry->d_type != DT_UNKNOWN)
        return entry->d_type == DT_DIR;
    struct stat facts;
    return fstatat(dirfd(folder), entry->d_name, &facts, 0) == 0 && S_ISDIR(facts.st_mode);
}

static int compare_names(const void *left, const void *right)
{
    return strcmp(*(char *const *)left, *(char *const *)right);
}

static void list_matches(const char *path, const char *start, bool folders_only, TextList *matches)
{
    DIR *folder = opendir(*path ? path : ".");
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        const char *name = entry->d_name;
        bool hidden = name[0] == '.' && start[0] != '.';
        if (hidden || strncmp(name, start, strlen(start)) != 0 || !text_is_utf8(name))
            continue;
        if (is_folder(folder, entry))
            text_list_add(matches, "%s/", name);
        else if (!folders_only)
            text_list_add(matches, "%s", name);
    }
    closedir(folder);
    if (matches->count > 0)
        qsort(matches->items, matches->count, sizeof *matches->items, compare_names);
}

/* In whole characters. */
static size_t common_length(const char *first, const char *last)
{
    size_t length = 0;
    while (first[length] && first[length] == last[length])
        length++;
    while (length > 0 && (first[length] & 0xC0) == 0x80)
        length--;
    return length;
}

char *completion_extend(const char *typed, bool folders_only, TextList *matches)
{
    const char *slash = strrchr(typed, '/');
    const char *start = slash ? slash + 1 : typed;
    char *head = text_copy_part(typed, (size_t)(start - typed));
    char *path = completion_expand(head);
    list_matches(path, start, folders_only, matches);
    char *extended;
    if (matches->count == 0) {
        extended = text_copy(typed);
    } else {
        const char *first = matches->items[0], *last = matches->items[matches->count - 1];
        extended = text_format("%s%.*s", head, (int)common_length(first, last), first);
    }
    free(path);
    free(head);
    return extended;
}
