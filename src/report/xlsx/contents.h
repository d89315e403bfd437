/* On which sheet each of a report's tables and figures goes. */
#ifndef CDT_REPORT_XLSX_CONTENTS_H
#define CDT_REPORT_XLSX_CONTENTS_H

#include "report/report.h"

#define SUMMARY_SHEET "Summary"
#define FIGURES_SHEET "Figures"
#define MAPS_SHEET "Maps"

typedef struct {
    const Table **items;
    size_t count;
} Tables;

const char *contents_sheet_of_table(const Table *table);

/* The caller frees the items. */
Tables contents_tables_on(const Report *report, const char *sheet);

/* Whether the sheet is one long table, below which no chart would be found. */
bool contents_is_data_sheet(Tables tables);

/* NULL for a figure without a row to draw. */
const char *contents_sheet_of_figure(const Figure *figure);

bool contents_is_on(const Figure *figure, const char *sheet);
bool contents_has_figures_on(const Report *report, const char *sheet);

#endif
