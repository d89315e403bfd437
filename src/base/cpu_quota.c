#include "base/cpu_quota.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"

enum {
    MOST_BYTES = 16 << 20
};

/* Empty if it cannot be read. The caller frees it. */
static char *read_text(const char *folder, const char *name)
{
    char *path = path_join(folder, name);
    TextBuffer text = {0};
    Status status;
    file_read(path, MOST_BYTES, "size", &text, &status);
    free(path);
    return text_take(&text);
}

static bool lists_cpu(const char *controllers)
{
    char *padded = text_format(",%s,", controllers);
    bool listed = strstr(padded, ",cpu,") != NULL;
    free(padded);
    return listed;
}

/* Version 2 has "QUOTA PERIOD" in one file, and version 1 a file each. No limit is "max" or -1. */
static long own_quota(const char *group, bool unified)
{
    char *text = read_text(group, unified ? "cpu.max" : "cpu.cfs_quota_us"), *rest;
    long quota = strtol(text, &rest, 10);
    char *second = quota > 0 && !unified ? read_text(group, "cpu.cfs_period_us") : NULL;
    long period = strtol(second ? second : rest, NULL, 10);
    free(second);
    free(text);
    return quota > 0 && period > 0 ? (quota - 1) / period + 1 : LONG_MAX;
}

/* `below` is the group's path from the mount: empty, or starting with a slash. */
static long least_quota(const char *mount, const char *below, bool unified)
{
    char *group = text_format("%s%s", mount, below);
    long least = LONG_MAX;
    for (char *end = strchr(group, '\0'); end; end = strrchr(group + strlen(mount), '/')) {
        *end = '\0';
        long quota = own_quota(group, unified);
        least = quota < least ? quota : least;
    }
    free(group);
    return least;
}

/* mountinfo writes spaces and backslashes as three octal digits. */
static char *unescape(char *path)
{
    char *to = path;
    for (const char *from = path; *from; from++, to++) {
        *to = *from;
        if (*from == '\\' && strspn(from + 1, "01234567") >= 3) {
            *to = (char)strtol((char[]){from[1], from[2], from[3], '\0'}, NULL, 8);
            from += 3;
        }
    }
    *to = '\0';
    return path;
}

/* The line is "ID PARENT DEVICE ROOT MOUNT ... - TYPE SOURCE OPTIONS". In a container, ROOT may be
 * a group some way down. */
static long quota_in_mount(char *line, const char *group, bool unified)
{
    const char *type = strstr(line, unified ? " - cgroup2 " : " - cgroup ");
    if (!type || (!unified && !lists_cpu(strrchr(type, ' ') + 1)))
        return LONG_MAX;
    for (int field = 0; field < 3; field++)
        strsep(&line, " ");
    char *root = strsep(&line, " "), *mount = strsep(&line, " ");
    if (!mount)
        return LONG_MAX;
    size_t length = strcmp(unescape(root), "/") == 0 ? 0 : strlen(root);
    if (strncmp(group, root, length) != 0 || !strchr("/", group[length]) ||
        strncmp(group + length, "/../", 4) == 0)
        return LONG_MAX;
    return least_quota(unescape(mount), group + length, unified);
}

/* The lines are "ID:CONTROLLERS:GROUP". Version 2's names no controllers, and has the processors
 * unless a line of version 1 has them. */
static const char *find_group(char *lines, bool *unified)
{
    const char *group = NULL;
    *unified = true;
    for (char *line; *unified && (line = strsep(&lines, "\n"));) {
        strsep(&line, ":");
        const char *controllers = strsep(&line, ":");
        if (line && (!*controllers || lists_cpu(controllers))) {
            group = line;
            *unified = !*controllers;
        }
    }
    return group;
}

long cpu_quota(const char *process)
{
    char *groups = read_text(process, "cgroup"), *mounts = read_text(process, "mountinfo");
    bool unified;
    const char *group = find_group(groups, &unified);
    long least = LONG_MAX;
    for (char *rest = mounts, *line; group && (line = strsep(&rest, "\n"));) {
        long quota = quota_in_mount(line, group, unified);
        least = quota < least ? quota : least;
    }
    free(mounts);
    free(groups);
    return least;
}
