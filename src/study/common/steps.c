#include "study/common/steps.h"

#include <math.h>

#include "study/common/columns.h"
#include "study/common/series.h"

void steps_add_strain_columns(Table *table, const LoadNames *load, Column **leg, Column **gamma)
{
    *leg = table_add_column(table, "leg", "Leg", "");
    *gamma = columns_add_load(table, load);
    (*leg)->format = FORMAT_INTEGER;
    table->key_columns = table->column_count;
}

void steps_fill_strains(Column *leg, Column *gamma, size_t first_row, const Schedule *schedule)
{
    for (size_t step = 0; step < schedule->count; step++) {
        const Strain *strain = &schedule->strains[step];
        leg->numbers[first_row + step] = strain->leg;
        gamma->numbers[first_row + step] = strain->gamma;
        if (step == 0 || strain->ends_leg || strain->is_corner || strain->has_profile)
            table_keep_row(gamma->table, first_row + step);
    }
}

StepTable step_table_add(Report *report, const char *name, const char *sheet, const char *title,
                         const Solution *solution, const Setup *setup)
{
    Table *table =
        report_add_table(report, TABLE_DATA, name, sheet, title, solution->schedule.count);
    const LoadNames *load = display_load_names(&setup->problem.crystal);
    Column *leg, *gamma;
    steps_add_strain_columns(table, load, &leg, &gamma);
    steps_fill_strains(leg, gamma, 0, &solution->schedule);
    return (StepTable){table, gamma, solution, &setup->scales, load};
}

const Column *step_table_add_travel(const StepTable *self)
{
    Column *travel =
        table_add_column(self->table, "strain_travelled", "Strain travelled along the path", "");
    const double *gamma = self->gamma->numbers;
    travel->numbers[0] = 0;
    for (size_t row = 1; row < self->table->row_count; row++)
        travel->numbers[row] = travel->numbers[row - 1] + fabs(gamma[row] - gamma[row - 1]);
    return travel;
}

void step_table_add_sum(const StepTable *self, const Quantity *sum, const StepField *parts,
                        size_t count)
{
    const Solution *solution = self->solution;
    TheoryId theories[THEORY_COUNT];
    for (size_t i = 0; i < solution->curve_count; i++)
        theories[i] = solution->curves[i].theory;
    ColumnPair pairs[THEORY_COUNT];
    columns_add_pairs(self->table, sum, self->scales, theories, solution->curve_count, pairs);
    for (size_t i = 0; i < solution->curve_count; i++)
        for (size_t row = 0; row < self->table->row_count; row++) {
            double value = 0;
            for (size_t part = 0; part < count; part++)
                value += step_read(&solution->curves[i].steps[row], parts[part]);
            column_pair_set(&pairs[i], row, self->scales, value);
        }
}

void step_table_add_quantity(const StepTable *self, StepField field)
{
    step_table_add_sum(self, step_quantity(field), &field, 1);
}

Figure *step_table_add_figure(const StepTable *self, const char *name, const char *title,
                              const Column *x, const Quantity *quantity)
{
    Report *report = self->table->report;
    Figure *figure =
        report_add_figure(report, name, title, x->heading,
                          display_label(report, quantity->label, self->scales, quantity->measure));
    series_add_theories(figure, x, quantity, self->scales);
    return figure;
}

Figure *step_table_add_stress(const StepTable *self)
{
    step_table_add_quantity(self, STEP_STRESS);
    Figure *figure = step_table_add_figure(self, "stress-strain", "Stress against strain",
                                           self->gamma, step_quantity(STEP_STRESS));
    figure->caption =
        report_text(figure->report, "The %s along the whole loading path.", self->load->stress);
    self->table->report->main_figure = figure;
    return figure;
}
