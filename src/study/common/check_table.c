#include "study/common/check_table.h"

#include <math.h>

#include "study/common/columns.h"

const CheckLayout CHECKS_ALONG_PATH = {
    .name = "cross-check",
    .title = "Mean stress by two independent methods",
    .where = "At the end of each leg and at the profiles' strains.",
    .kind = TABLE_LISTING,
    .has_legs = true,
};

typedef struct {
    Column *label, *theory, *leg, *gamma, *difference; /* label and leg may be NULL */
    ColumnPair relaxation, layer;
} Columns;

static Columns add_columns(Table *table, const CheckLayout *layout, const LoadNames *load,
                           const Scales *scales)
{
    static const Quantity relaxation = {"relaxation_stress", "Relaxation", MEASURE_STRESS};
    static const Quantity layer = {"layer_stress", "Layer method", MEASURE_STRESS};
    Columns columns = {0};
    if (layout->label_name)
        columns.label = table_add_column(table, layout->label_name, layout->label_heading, "");
    columns.theory = table_add_column(table, "theory", "Theory", "");
    if (layout->has_legs) {
        columns.leg = table_add_column(table, "leg", "Leg", "");
        columns.leg->format = FORMAT_INTEGER;
    }
    columns.gamma = columns_add_load(table, load);
    columns.relaxation = columns_add_pair(table, &relaxation, scales);
    columns.layer = columns_add_pair(table, &layer, scales);
    columns.difference = table_add_column(table, "method_difference", "Difference", "of H");
    columns.difference->format = FORMAT_SCIENTIFIC;
    return columns;
}

static void fill_row(const Columns *columns, size_t row, const CheckGroup *group,
                     const Check *check)
{
    if (columns->label)
        column_set_text(columns->label, row, "%s", group->label);
    column_set_text(columns->theory, row, "%s", theory_get(check->theory)->name);
    if (columns->leg)
        columns->leg->numbers[row] = check->leg;
    columns->gamma->numbers[row] = check->gamma;
    column_pair_set(&columns->relaxation, row, group->scales, check->relaxation);
    column_pair_set(&columns->layer, row, group->scales, check->layer);
    columns->difference->numbers[row] = check->difference;
    if (isnan(check->layer))
        column_set_text(columns->difference, row, "not checked");
}

void check_table_add(Report *report, const CheckLayout *layout, const LoadNames *load,
                     const CheckGroup *groups, size_t count)
{
    size_t rows = 0;
    for (size_t i = 0; i < count; i++)
        rows += groups[i].checks.count;
    if (rows == 0)
        return;
    Table *table =
        report_add_table(report, layout->kind, layout->name, "Accuracy", layout->title, rows);
    table->note = report_text(report,
                              "%s The report's numbers come from the relaxation, on a mesh; the "
                              "layer method needs no mesh. H is the hardening.",
                              layout->where);
    Columns columns = add_columns(table, layout, load, groups[0].scales);
    size_t row = 0;
    for (const CheckGroup *group = groups; group < groups + count; group++)
        for (size_t i = 0; i < group->checks.count; i++)
            fill_row(&columns, row++, group, &group->checks.items[i]);
}
