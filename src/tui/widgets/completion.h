/* File names as they are typed in a field. */
#ifndef CDT_TUI_WIDGETS_COMPLETION_H
#define CDT_TUI_WIDGETS_COMPLETION_H

#include "base/text.h"

/* The path that the text stands for: "~/" is the home folder. The caller frees it. */
char *completion_expand(const char *typed);

/* Extends `typed` as far as all names that start with it agree, and lists those in `matches`,
 * sorted, folders with a slash. The caller frees the result. */
char *completion_extend(const char *typed, bool folders_only, TextList *matches);

#endif
