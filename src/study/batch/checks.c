/* The Accuracy sheet of many cases: which check each got, and what that found. */
#include <stdlib.h>

#include "base/memory.h"
#include "study/batch/sections.h"
#include "study/common/check_table.h"

static bool add_refinements(Report *report, const Batch *batch, const char *which)
{
    CheckedCurve *curves = NULL;
    size_t count = 0;
    for (const Member *member = batch->members; member < batch->members + batch->count; member++)
        for (size_t i = 0; member->solution && i < member->theory_count; i++)
            *MEMORY_APPEND(curves, count) =
                (CheckedCurve){member->label, &member->solution->curves[i], &member->results[i]};
    Table *table = check_table_add_refinements(report, "accuracy", curves, count);
    if (table)
        table->note = report_text(report, "%s%s", table->note, which);
    free(curves);
    return table != NULL;
}

void batch_add_checks(Report *report, const Batch *batch)
{
    CheckGroup *groups = NULL;
    size_t count = 0;
    for (const Member *member = batch->members; member < batch->members + batch->count; member++)
        if (member->solution)
            *MEMORY_APPEND(groups, count) =
                (CheckGroup){member->label, &member->scales, solution_checks(member->solution)};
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
