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
                              "%s The report's numbers come from the relaxation; the layer method "
                              "shares no mesh and no iteration with it. H is the hardening.",
                              layout->where);
    Columns columns = add_columns(table, layout, load, groups[0].scales);
    size_t row = 0;
    for (const CheckGroup *group = groups; group < groups + count; group++)
        for (size_t i = 0; i < group->checks.count; i++)
            fill_row(&columns, row++, group, &group->checks.items[i]);
}

static const char *describe_check(const CheckedCurve *checked)
{
    if (checked->results->flags & FLAG_ELASTIC)
        return "none: it stays elastic";
    bool has_work = checked->curve->method == METHOD_COUPLED;
    if (checked->results->method_difference >= 0)
        return has_work ? "refinement, the balance of work and the layer method"
                        : "refinement and the layer method";
    return has_work ? "refinement and the balance of work" : "refinement alone";
}

static Column *add_error_column(Table *table, const char *name, const char *heading,
                                const char *unit)
{
    Column *column = table_add_column(table, name, heading, unit);
    column->format = FORMAT_SCIENTIFIC;
    return column;
}

static void fill_refinements(Table *table, const CheckedCurve *curves)
{
    Column *label = curves->label ? table_add_column(table, "label", "Case", "") : NULL;
    Column *theory = table_add_column(table, "theory", "Theory", "");
    Column *check = table_add_column(table, "check", "Checked by", "");
    Column *error = add_error_column(table, "error", "Estimated error", "of H");
    Column *mesh = add_error_column(table, "mesh_error", "From the mesh", "of H");
    Column *steps = add_error_column(table, "step_error", "From the strain steps", "of H");
    Column *work = add_error_column(table, "work_imbalance", "Work unaccounted for", "of the work");
    for (size_t row = 0; row < table->row_count; row++) {
        const Curve *curve = curves[row].curve;
        if (label)
            column_set_text(label, row, "%s", curves[row].label);
        column_set_text(theory, row, "%s", theory_get(curve->theory)->name);
        column_set_text(check, row, "%s", describe_check(&curves[row]));
        error->numbers[row] = curve->error;
        if (curve->method != METHOD_COUPLED || curves[row].results->flags & FLAG_ELASTIC)
            continue;
        mesh->numbers[row] = curve->refinement.mesh_error;
        if (curve->cells == 0)
            column_set_text(mesh, row, "no mesh");
        steps->numbers[row] = curve->refinement.step_error;
        work->numbers[row] = curve->refinement.work_imbalance;
        if (isnan(curve->refinement.work_imbalance))
            column_set_text(work, row, "no work");
    }
}

Table *check_table_add_refinements(Report *report, const char *name, const CheckedCurve *curves,
                                   size_t count)
{
    bool is_needed = false, lacks_method = false;
    for (size_t i = 0; i < count; i++) {
        is_needed = is_needed || curves[i].curve->method == METHOD_COUPLED;
        lacks_method = lacks_method || !curves[i].curve->has_second_method;
    }
    if (!is_needed)
        return NULL;
    Table *table = report_add_table(report, TABLE_LISTING, name, "Accuracy",
                                    "How each curve was checked", count);
    table->note = report_text(
        report,
        "Refinement compares the solution with those for other strain steps and, where GNDs form, "
        "another mesh. The work done must equal what is stored and dissipated. H is the "
        "hardening.%s",
        lacks_method
            ? " A second method exists only for systems that all slip alike, with constant SSDs."
            : "");
    fill_refinements(table, curves);
    return table;
}
