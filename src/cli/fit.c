#include <stdlib.h>

#include "cli/command.h"
#include "cli/reporting.h"
#include "fit/fit.h"
#include "report/cell.h"

/* A row holds a parameter's name, its unit, and then each theory's value. */
static void add_fitted_values(TextList *answers, const Table *table, size_t row)
{
    NumberText scratch;
    TextBuffer line = {0};
    text_append(&line, "%s", cell_text(table->columns[0], row, &scratch));
    const char *unit = cell_text(table->columns[1], row, &scratch);
    text_append(&line, "%s%s", *unit ? " in " : "", unit);
    for (size_t i = 2; i < table->column_count; i++)
        text_append(&line, "%s %s (%s)", i == 2 ? ":" : ",",
                    cell_text(table->columns[i], row, &scratch), table->columns[i]->heading);
    text_list_add(answers, "%s", line.data);
    free(line.data);
}

/* A fit's answer is a few numbers, which are worth having without fetching the workbook. */
static void add_answers(TextList *answers, const Report *report)
{
    for (size_t i = 0; i < report->finding_count; i++)
        if (report->findings[i].kind == FINDING_RESULT)
            text_list_add(answers, "%s", report->findings[i].text);
    const Table *values = report_find_table(report, "fit-summary");
    for (size_t row = 0; values && row < values->row_count; row++)
        add_fitted_values(answers, values, row);
}

static Report *study(const StudyRequest *request, Status *status)
{
    const TextList *lists = request->keys;
    TextBuffer keys = {0};
    for (size_t i = 0; i < lists->count; i++)
        text_append(&keys, "%s%s", i ? "," : "", lists->items[i]);
    Report *report = fit_study(request->cases, keys.data, &request->options, NULL, status);
    free(keys.data);
    if (report)
        add_answers(request->answers, report);
    return report;
}

bool command_fit(const Arguments *arguments, Status *status)
{
    return reporting_run(arguments, STUDY_FIT, study, status);
}
