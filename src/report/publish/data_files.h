/* A report's tables as CSV files, and its attachments. */
#ifndef CDT_REPORT_PUBLISH_DATA_FILES_H
#define CDT_REPORT_PUBLISH_DATA_FILES_H

#include "report/report.h"

/* Writes into the working directory. Attachments' relative sources start from `origin`. */
bool data_files_write(const Report *report, const char *origin, Status *status);

#endif
