/* What a workbook says of itself: its title, author, maker and date. */
#ifndef CDT_REPORT_XLSX_PROPERTIES_H
#define CDT_REPORT_XLSX_PROPERTIES_H

#include "report/report.h"
#include "report/xlsx/sheet.h"

void properties_set(Book *book, const Report *report);

#endif
