#include "study/common/side_by_side.h"

#include <math.h>

static size_t choose_rows(ResultId *rows, const Contender *contenders, size_t count)
{
    size_t row_count = 0;
    for (ResultId id = 0; id < RESULT_COUNT; id++) {
        bool known = false;
        for (size_t i = 0; i < count; i++)
            known = known || isfinite(contenders[i].results->values[id]);
        if (known)
            rows[row_count++] = id;
    }
    return row_count;
}

static double shown_value(const SideBySide *self, const Contender *contender, size_t row)
{
    ResultId id = self->rows[row];
    Measure measure = result_quantity(id)->measure;
    const Scales *scales = display_unit(self->units, measure).physical ? contender->scales : NULL;
    return contender->results->values[id] * display_unit(scales, measure).factor;
}

static void add_contender(const SideBySide *self, const Contender *contender)
{
    Column *column = table_add_column(self->table, contender->name, contender->heading, "");
    for (size_t row = 0; row < self->table->row_count; row++) {
        column->numbers[row] = shown_value(self, contender, row);
        if (isnan(column->numbers[row]))
            column_set_text(column, row, "%s",
                            results_why_missing(contender->results, self->rows[row]));
    }
}

SideBySide side_by_side_add(Report *report, TableKind kind, const char *name, const char *sheet,
                            const char *title, const Scales *units, const Contender *contenders,
                            size_t count)
{
    SideBySide self = {.units = units, .contender_count = count};
    size_t rows = choose_rows(self.rows, contenders, count);
    self.table = report_add_table(report, kind, name, sheet, title, rows);
    results_add_row_labels(self.table, self.rows, units);
    for (size_t i = 0; i < count; i++)
        add_contender(&self, &contenders[i]);
    return self;
}

void side_by_side_add_normalised(const SideBySide *self, const Contender *contenders)
{
    if (!display_unit(self->units, MEASURE_STRESS).physical &&
        !display_unit(self->units, MEASURE_DENSITY).physical)
        return;
    Report *report = self->table->report;
    SideBySide normalised = *self;
    normalised.units = NULL;
    Column *unit = table_add_column(self->table, "normalised_unit", "Normalised", "");
    for (size_t row = 0; row < self->table->row_count; row++)
        column_set_text(unit, row, "%s",
                        display_unit(NULL, result_quantity(self->rows[row])->measure).label);
    for (size_t i = 0; i < self->contender_count; i++) {
        Contender contender = contenders[i];
        contender.name = report_text(report, "%s_normalised", contender.name);
        contender.heading = report_text(report, "%s, normalised", contender.mention);
        add_contender(&normalised, &contender);
    }
    if (self->table->kind == TABLE_SUMMARY)
        self->table->side_columns = 1 + self->contender_count;
}

void side_by_side_add_difference(const SideBySide *self, const Contender *contender,
                                 const Contender *base, bool relative)
{
    Report *report = self->table->report;
    Column *column = table_add_column(
        self->table,
        report_text(report, "%s_%s", contender->name, relative ? "relative" : "difference"),
        report_text(report, "%s %s %s", contender->mention, relative ? "against" : "minus",
                    base->mention),
        "");
    column->format = relative ? FORMAT_PERCENT : FORMAT_AUTO;
    for (size_t row = 0; row < self->table->row_count; row++) {
        double from = shown_value(self, base, row);
        double difference = shown_value(self, contender, row) - from;
        if (!relative)
            column->numbers[row] = difference;
        else if (from != 0)
            column->numbers[row] = difference / fabs(from);
    }
}
