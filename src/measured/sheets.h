/* Which sheet of a workbook holds the curve. */
#ifndef CDT_MEASURED_SHEETS_H
#define CDT_MEASURED_SHEETS_H

#include "measured/reading.h"
#include "measured/table/spreadsheet.h"

/* Chooses the sheet, reads it, and prepares the reading for its text. */
bool sheets_read(Reading *self, Spreadsheet *workbook, SheetText *sheet);

#endif
