#include "study/steps.h"

#include <math.h>

const Quantity MEAN_STRESS = {"stress", "Mean stress", MEASURE_STRESS};

StepTable step_table_add(Report *report, const char *name, const char *sheet, const char *title,
                         const Solution *solution, const Scales *scales)
{
    const Schedule *schedule = &solution->schedule;
    Table *table = report_add_table(report, TABLE_DATA, name, sheet, title, schedule->count);
    Column *leg = table_add_column(table, "leg", "Leg", "");
    Column *gamma = table_add_column(table, "gamma", "Shear strain γ", "");
    leg->format = FORMAT_INTEGER;
    for (size_t row = 0; row < schedule->count; row++) {
        const Strain *strain = &schedule->strains[row];
        leg->numbers[row] = strain->leg;
        gamma->numbers[row] = strain->gamma;
        if (strain->ends_leg || strain->is_corner || strain->has_profile)
            table_keep_row(table, row);
    }
    return (StepTable){table, gamma, solution, scales};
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

void step_table_add_quantity(const StepTable *self, const Quantity *quantity,
                             double (*read)(const Step *step))
{
    const Solution *solution = self->solution;
    TheoryId theories[THEORY_COUNT];
    for (size_t i = 0; i < solution->curve_count; i++)
        theories[i] = solution->curves[i].theory;
    ColumnPair pairs[THEORY_COUNT];
    display_add_pairs(self->table, quantity, self->scales, theories, solution->curve_count, pairs);
    for (size_t i = 0; i < solution->curve_count; i++)
        for (size_t row = 0; row < self->table->row_count; row++)
            column_pair_set(&pairs[i], row, self->scales, read(&solution->curves[i].steps[row]));
}

Figure *step_table_add_figure(const StepTable *self, const char *name, const char *title,
                              const Column *x, const Quantity *quantity)
{
    Report *report = self->table->report;
    Figure *figure =
        report_add_figure(report, name, title, x->heading,
                          display_label(report, quantity->label, self->scales, quantity->measure));
    display_add_theory_series(figure, x, quantity, self->scales);
    return figure;
}

static double read_stress(const Step *step)
{
    return step->stress;
}

void step_table_add_stress(const StepTable *self)
{
    step_table_add_quantity(self, &MEAN_STRESS, read_stress);
    Figure *figure = step_table_add_figure(self, "stress-strain", "Stress against strain",
                                           self->gamma, &MEAN_STRESS);
    figure->caption = "The shear stress, averaged over the width, along the whole loading path. "
                      "It follows the elastic line until the crystal yields; any further rise is "
                      "the hardening caused by GNDs piling up.";
    self->table->report->main_figure = figure;
}
