/* Reading a workbook back. When libxlsxwriter cannot write its temporary files in full, it still
 * reports success, and packs what it got. */
#ifndef CDT_REPORT_XLSX_WORKBOOK_CHECK_H
#define CDT_REPORT_XLSX_WORKBOOK_CHECK_H

#include <stddef.h>

#include "base/status.h"

/* Every part must match its checksum and close each element that it opens, and the sheets must
 * hold `value_count` values in all. */
bool workbook_check(const char *path, size_t value_count, Status *status);

#endif
