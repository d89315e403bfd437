/* Whole files, and their paths. A returned `char *` is the caller's to free. */
#ifndef CDT_BASE_FILE_H
#define CDT_BASE_FILE_H

#include <stddef.h>

#include "base/status.h"
#include "base/text.h"

/* Appends the file's bytes to `content`, which the caller frees whatever the outcome. Every
 * failure is bad input; a file over `limit` bytes is refused with `limit_name`. */
bool file_read(const char *path, size_t limit, const char *limit_name, TextBuffer *content,
               Status *status);

/* Creates a file that must not exist yet, and checks that every byte was taken. */
bool file_create(const char *path, const void *bytes, size_t length, Status *status);

/* Writes beside `path`, syncs and renames, so that `path` is always one whole version. */
bool file_replace(const char *path, const void *bytes, size_t length, Status *status);

/* Creates a folder and the missing ones above it. */
bool file_make_folders(const char *path, Status *status);

char *path_folder(const char *path);                   /* "a/b.ini" gives "a"; "b.ini", "." */
char *path_stem(const char *path);                     /* "a/b.ini" gives "b" */
char *path_join(const char *folder, const char *name); /* an absolute `name` stands alone */
char *path_absolute(const char *path);                 /* the file need not exist */

#endif
