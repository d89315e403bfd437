#include "report/report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "report/drawing.h"

static void *own(Report *self, void *block)
{
    *MEMORY_APPEND(self->owned, self->owned_count) = block;
    return block;
}

static const char *own_printable(Report *self, const char *format, va_list arguments)
{
    char *text = text_vformat(format, arguments);
    text_make_printable(text);
    return own(self, text);
}

const char *report_text(Report *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = own_printable(self, format, arguments);
    va_end(arguments);
    return text;
}

static const char *copy(Report *self, const char *text)
{
    return report_text(self, "%s", text ? text : "");
}

Report *report_new(const char *title)
{
    Report *self = memory_alloc(1, sizeof *self);
    self->title = copy(self, title);
    return self;
}

void report_free(Report *self)
{
    if (!self)
        return;
    for (size_t i = 0; i < self->table_count; i++)
        free(self->tables[i]->columns);
    for (size_t i = 0; i < self->figure_count; i++) {
        free(self->figures[i]->series);
        free(self->figures[i]->marks);
    }
    for (size_t i = 0; i < self->owned_count; i++)
        free(self->owned[i]);
    drawing_free(self->drawing);
    free(self->tables);
    free(self->figures);
    free(self->findings);
    free(self->attachments);
    free(self->owned);
    free(self);
}

void report_add_finding(Report *self, FindingKind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Finding finding = {kind, own_printable(self, format, arguments)};
    va_end(arguments);
    *MEMORY_APPEND(self->findings, self->finding_count) = finding;
}

void report_attach_text(Report *self, const char *name, const char *text)
{
    Attachment attachment = {.name = copy(self, name), .text = own(self, text_copy(text))};
    *MEMORY_APPEND(self->attachments, self->attachment_count) = attachment;
}

void report_attach_copy(Report *self, const char *name, const char *source_path)
{
    Attachment attachment = {copy(self, name), NULL, own(self, text_copy(source_path))};
    *MEMORY_APPEND(self->attachments, self->attachment_count) = attachment;
}

Table *report_add_table(Report *self, TableKind kind, const char *name, const char *sheet,
                        const char *title, size_t row_count)
{
    Table *table = own(self, memory_alloc(1, sizeof *table));
    *table = (Table){.report = self,
                     .kind = kind,
                     .name = copy(self, name),
                     .sheet = copy(self, sheet),
                     .title = copy(self, title),
                     .row_count = row_count};
    *MEMORY_APPEND(self->tables, self->table_count) = table;
    return table;
}

Table *report_find_table(const Report *self, const char *name)
{
    for (size_t i = 0; i < self->table_count; i++)
        if (strcmp(self->tables[i]->name, name) == 0)
            return self->tables[i];
    return NULL;
}

/* A zeroed item for each row. */
static void *allocate_rows(const Table *table, size_t size)
{
    return own(table->report, memory_alloc(table->row_count, size));
}

void table_keep_row(Table *self, size_t row)
{
    if (!self->landmarks)
        self->landmarks = allocate_rows(self, sizeof *self->landmarks);
    self->landmarks[row] = true;
}

size_t table_page_columns(const Table *self)
{
    return self->column_count - self->side_columns;
}

Column *table_add_column(Table *self, const char *name, const char *heading, const char *unit)
{
    Report *report = self->report;
    Column *column = own(report, memory_alloc(1, sizeof *column));
    *column = (Column){.table = self,
                       .index = self->column_count,
                       .name = copy(report, name),
                       .heading = copy(report, heading),
                       .unit = copy(report, unit),
                       .numbers = allocate_rows(self, sizeof *column->numbers)};
    for (size_t row = 0; row < self->row_count; row++)
        column->numbers[row] = NAN;
    *MEMORY_APPEND(self->columns, self->column_count) = column;
    return column;
}

Column *table_find_column(const Table *self, const char *name)
{
    for (size_t i = 0; i < self->column_count; i++)
        if (strcmp(self->columns[i]->name, name) == 0)
            return self->columns[i];
    return NULL;
}

void column_set_text(Column *self, size_t row, const char *format, ...)
{
    if (!self->texts)
        self->texts = allocate_rows(self->table, sizeof *self->texts);
    va_list arguments;
    va_start(arguments, format);
    self->texts[row] = own_printable(self->table->report, format, arguments);
    va_end(arguments);
}

void column_set_formula(Column *self, size_t row, const char *formula, double result)
{
    if (!self->formulas)
        self->formulas = allocate_rows(self->table, sizeof *self->formulas);
    self->formulas[row] = copy(self->table->report, formula);
    self->numbers[row] = result;
}

static Axis free_axis(Report *report, const char *label)
{
    return (Axis){.label = copy(report, label), .min = NAN, .max = NAN};
}

void axis_name_ticks(Axis *self, Report *report, const char *const *names, size_t count)
{
    self->ticks = (TickNames){self->label, own(report, memory_alloc(count, sizeof *names)), count};
    self->min = 0.5;
    self->max = (double)count + 0.5;
    for (size_t i = 0; i < count; i++) {
        self->ticks.names[i] = copy(report, names[i]);
        self->label =
            report_text(report, "%s%s %zu = %s", self->label, i ? "," : ":", i + 1, names[i]);
    }
}

Figure *report_add_figure(Report *self, const char *name, const char *title, const char *x_label,
                          const char *y_label)
{
    Figure *figure = own(self, memory_alloc(1, sizeof *figure));
    *figure = (Figure){.report = self,
                       .name = copy(self, name),
                       .title = copy(self, title),
                       .x = free_axis(self, x_label),
                       .y = free_axis(self, y_label)};
    *MEMORY_APPEND(self->figures, self->figure_count) = figure;
    return figure;
}

Figure *report_find_figure(const Report *self, const char *name)
{
    for (size_t i = 0; i < self->figure_count; i++)
        if (strcmp(self->figures[i]->name, name) == 0)
            return self->figures[i];
    return NULL;
}

Series *figure_add_series(Figure *self, const char *label, const Column *x, const Column *y,
                          Pen pen)
{
    Series *series = own(self->report, memory_alloc(1, sizeof *series));
    *series = (Series){.label = label ? copy(self->report, label) : NULL,
                       .x = x,
                       .y = y,
                       .row_count = x->table->row_count,
                       .pen = pen};
    *MEMORY_APPEND(self->series, self->series_count) = series;
    return series;
}

void figure_add_mark(Figure *self, const char *label, const Column *x, const Column *y, size_t row)
{
    Mark *mark = own(self->report, memory_alloc(1, sizeof *mark));
    *mark = (Mark){copy(self->report, label), x, y, row};
    *MEMORY_APPEND(self->marks, self->mark_count) = mark;
}

Map *figure_set_map(Figure *self, const Column *x, const Column *y, const Column *z, size_t x_count,
                    const char *z_label)
{
    size_t y_count = x_count ? x->table->row_count / x_count : 0;
    self->map = own(self->report, memory_alloc(1, sizeof *self->map));
    *self->map = (Map){x, y, z, x_count, y_count, free_axis(self->report, z_label)};
    return self->map;
}
