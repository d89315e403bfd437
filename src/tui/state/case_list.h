/* Cases that are to be solved side by side. */
#ifndef CDT_TUI_STATE_CASE_LIST_H
#define CDT_TUI_STATE_CASE_LIST_H

#include "input/case.h"

/* Start from {0}. */
typedef struct {
    Case *items;
    size_t count;
} CaseList;

/* Appends copies. */
void case_list_add(CaseList *self, const Case *cases, size_t count);
void case_list_free(CaseList *self);

#endif
