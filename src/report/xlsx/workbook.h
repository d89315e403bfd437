/* report.xlsx: which sheets it has, and what goes on each. */
#ifndef CDT_REPORT_XLSX_WORKBOOK_H
#define CDT_REPORT_XLSX_WORKBOOK_H

#include "report/report.h"

/* Writes the file and reads it back. `extra_caution` joins the report's own; it may be NULL.
 * libxlsxwriter prints its warnings and cannot be interrupted, so run this as a job. */
bool workbook_write(const Report *report, const char *extra_caution, const char *path,
                    Status *status);

#endif
