#include "report/xlsx/contents.h"

#include <stdlib.h>
#include <strings.h>

#include "base/memory.h"

const char *contents_sheet_of_table(const Table *table)
{
    return table->kind == TABLE_SUMMARY ? SUMMARY_SHEET : table->sheet;
}

Tables contents_tables_on(const Report *report, const char *sheet)
{
    Tables tables = {0};
    for (size_t i = 0; i < report->table_count; i++)
        if (strcasecmp(contents_sheet_of_table(report->tables[i]), sheet) == 0)
            *MEMORY_APPEND(tables.items, tables.count) = report->tables[i];
    return tables;
}

bool contents_is_data_sheet(Tables tables)
{
    return tables.count == 1 && tables.items[0]->kind == TABLE_DATA;
}

const char *contents_sheet_of_figure(const Figure *figure)
{
    if (figure->map)
        return MAPS_SHEET;
    size_t rows = 0;
    for (size_t i = 0; i < figure->series_count; i++)
        rows += figure->series[i]->row_count;
    if (rows == 0)
        return NULL;
    Tables tables =
        contents_tables_on(figure->report, figure->sheet ? figure->sheet : FIGURES_SHEET);
    bool under_listings = tables.count > 0 && !contents_is_data_sheet(tables);
    free(tables.items);
    return under_listings ? figure->sheet : FIGURES_SHEET;
}

bool contents_is_on(const Figure *figure, const char *sheet)
{
    const char *name = contents_sheet_of_figure(figure);
    return name && strcasecmp(name, sheet) == 0;
}

bool contents_has_figures_on(const Report *report, const char *sheet)
{
    for (size_t i = 0; i < report->figure_count; i++)
        if (contents_is_on(report->figures[i], sheet))
            return true;
    return false;
}
