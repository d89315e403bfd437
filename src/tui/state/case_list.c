#include "tui/state/case_list.h"

#include <stdlib.h>

#include "base/memory.h"

void case_list_add(CaseList *self, const Case *cases, size_t count)
{
    for (size_t i = 0; i < count; i++)
        case_copy(MEMORY_APPEND(self->items, self->count), &cases[i]);
}

void case_list_free(CaseList *self)
{
    for (size_t i = 0; i < self->count; i++)
        case_free(&self->items[i]);
    free(self->items);
    *self = (CaseList){0};
}
