/* The Accuracy sheet of many cases: which check each got, and what that found. */
#include <stdlib.h>

#include "base/memory.h"
#include "study/batch/sections.h"
#include "study/common/check_table.h"

typedef struct {
    Column *label, *theory, *check, *error, *mesh, *steps, *work;
} RefinementColumns;

static RefinementColumns add_columns(Table *table)
{
    RefinementColumns columns;
    columns.label = table_add_column(table, "label", "Case", "");
    columns.theory = table_add_column(table, "theory", "Theory", "");
    columns.check = table_add_column(table, "check", "Checked by", "");
    columns.error = table_add_column(table, "error", "Estimated error", "of H");
    columns.mesh = table_add_column(table, "mesh_error", "From the mesh", "of H");
    columns.steps = table_add_column(table, "step_error", "From the strain steps", "of H");
    columns.work = table_add_column(table, "work_imbalance", "Work unaccounted for", "of the work");
    columns.error->format = columns.mesh->format = FORMAT_SCIENTIFIC;
    columns.steps->format = columns.work->format = FORMAT_SCIENTIFIC;
    return columns;
}

static const char *describe_check(const Results *results)
{
    if (results->flags & FLAG_ELASTIC)
        return "none: it stays elastic";
    return results->method_difference >= 0 ? "refinement and the layer method" : "refinement alone";
}

static void fill_row(const RefinementColumns *columns, size_t row, const Member *member, size_t i)
{
    const Curve *curve = &member->solution->curves[i];
    column_set_text(columns->label, row, "%s", member->label);
    column_set_text(columns->theory, row, "%s", theory_get(curve->theory)->name);
    column_set_text(columns->check, row, "%s", describe_check(&member->results[i]));
    columns->error->numbers[row] = curve->error;
    if (curve->method != METHOD_COUPLED)
        return;
    columns->mesh->numbers[row] = curve->refinement.mesh_error;
    columns->steps->numbers[row] = curve->refinement.step_error;
    columns->work->numbers[row] = curve->refinement.work_imbalance;
}

/* The paper's problem has both methods throughout, and needs no such table. */
static bool add_refinements(Report *report, const Batch *batch, const char *which)
{
    size_t rows = 0;
    bool is_needed = false;
    for (const Member *member = batch->members; member < batch->members + batch->count; member++)
        for (size_t i = 0; member->solution && i < member->theory_count; i++, rows++)
            is_needed = is_needed || member->solution->curves[i].method == METHOD_COUPLED;
    if (!is_needed)
        return false;
    Table *table = report_add_table(report, TABLE_LISTING, "accuracy", "Accuracy",
                                    "How each curve was checked", rows);
    table->note = report_text(report,
                              "The error is estimated by solving again with finer strain steps "
                              "and, between walls, a finer mesh. The independent layer method "
                              "applies only where all slipping systems slip alike. H is the "
                              "hardening.%s",
                              which);
    RefinementColumns columns = add_columns(table);
    size_t row = 0;
    for (const Member *member = batch->members; member < batch->members + batch->count; member++)
        for (size_t i = 0; member->solution && i < member->theory_count; i++)
            fill_row(&columns, row++, member, i);
    return true;
}

/* Without rows that would only say "not checked". */
static Checks checks_that_apply(const Solution *solution)
{
    Checks checks = solution_checks(solution);
    size_t kept = 0;
    for (size_t i = 0; i < checks.count; i++)
        if (solution_curve(solution, checks.items[i].theory)->has_second_method)
            checks.items[kept++] = checks.items[i];
    checks.count = kept;
    return checks;
}

void batch_add_checks(Report *report, const Batch *batch)
{
    CheckGroup *groups = NULL;
    size_t count = 0;
    for (const Member *member = batch->members; member < batch->members + batch->count; member++)
        if (member->solution)
            *MEMORY_APPEND(groups, count) =
                (CheckGroup){member->label, &member->scales, checks_that_apply(member->solution)};
    const char *which = count < batch->count ? " These are the cases of the Curves sheet; the "
                                               "Results sheet has every case's error."
                                             : "";
    CheckLayout layout = CHECKS_ALONG_PATH;
    layout.kind = add_refinements(report, batch, which) ? TABLE_LISTING : TABLE_DATA;
    layout.label_name = "label";
    layout.label_heading = "Case";
    layout.where = report_text(report, "%s%s", layout.where, which);
    check_table_add(report, &layout, batch->load, groups, count);
    for (size_t i = 0; i < count; i++)
        free(groups[i].checks.items);
    free(groups);
}
