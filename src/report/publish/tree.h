/* Files below a folder, named by relative paths. Symbolic links are never followed. */
#ifndef CDT_REPORT_PUBLISH_TREE_H
#define CDT_REPORT_PUBLISH_TREE_H

#include "base/text.h"

/* Adds the entries of `folder`/`below`, sorted, as paths from `folder`. `below` may be "". */
bool tree_list(const char *folder, const char *below, TextList *names);

/* The same at any depth: each folder comes after all that it holds. */
void tree_walk(const char *folder, const char *below, TextList *names);

typedef enum {
    NODE_NONE,
    NODE_FILE, /* or anything else but a folder */
    NODE_FOLDER,
} NodeKind;

NodeKind tree_kind(const char *folder, const char *name);

/* These two create the folders that `name` lacks in `to`. They return 0 or an errno. */
int tree_move(const char *from, const char *to, const char *name);
int tree_link(const char *from, const char *to, const char *name);

/* A file or an empty folder. */
bool tree_remove(const char *folder, const char *name);

/* Everything in `folder`/`name`, and then itself. */
void tree_remove_all(const char *folder, const char *name);

#endif
