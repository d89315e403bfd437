/* Finding a table's headings and its row of units among the lines above it. */
#ifndef CDT_MEASURED_TABLE_TABLE_HEAD_H
#define CDT_MEASURED_TABLE_TABLE_HEAD_H

#include "measured/table/heading.h"
#include "measured/table/layout.h"

typedef struct {
    Heading *columns; /* one for each column, even without a header */
    size_t count;
    size_t line;        /* of the names, else of the units; 0 if there are neither */
    size_t units_line;  /* 0 if they have none of their own */
    size_t misfit_line; /* of names that do not match the columns in number; or 0 */
    size_t misfit_count;
    bool hints_at_percent; /* the preamble has a % that may be the strain's unit */
} TableHead;

void table_head_read(TableHead *self, const Block *block, char delimiter);
void table_head_free(TableHead *self);

#endif
