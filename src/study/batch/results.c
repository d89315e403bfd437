/* The key results of many cases and their checks, as tables. */
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "study/batch/sections.h"
#include "study/common/columns.h"
#include "study/common/terms.h"

typedef struct {
    Column *number, *theory, *status, *peak, *error, *method_difference, *note;
    Column *test; /* NULL if all have one */
    ColumnPair results[RESULT_COUNT];
} ResultColumns;

Column *batch_add_test_column(Table *table, const Batch *batch)
{
    bool is_needed = batch->varies[PARAM_TEST] && !table_find_column(table, "test");
    return is_needed ? table_add_column(table, "test", "Test", "") : NULL;
}

static ResultColumns add_columns(Table *table, const Batch *batch, const CaseColumns *cases)
{
    ResultColumns columns;
    columns.number = table_add_column(table, "case", "Case", "");
    cases->add(cases->context, table);
    columns.theory = table_add_column(table, "theory", "Theory", "");
    table->key_columns = table->column_count;
    columns.status = table_add_column(table, "status", "Status", "");
    columns.peak =
        table_add_column(table, report_text(table->report, "peak_%s", batch->load->column),
                         report_text(table->report, "Peak strain %s", batch->load->symbol), "");
    for (ResultId id = 0; id < RESULT_COUNT; id++)
        columns.results[id] = columns_add_pair(table, result_quantity(id), batch->units);
    columns.error = table_add_column(table, "error", "Estimated error", "of H");
    columns.method_difference =
        table_add_column(table, "method_difference", "Difference of the two methods", "of H");
    columns.note = table_add_column(table, "note", "Note", "");
    columns.test = batch_add_test_column(table, batch);
    columns.number->format = FORMAT_INTEGER;
    columns.error->format = columns.method_difference->format = FORMAT_SCIENTIFIC;
    return columns;
}

static void note_flags(Column *note, size_t row, unsigned flags)
{
    static const struct {
        ResultFlag flag;
        const char *words;
    } notes[] = {
        {FLAG_ELASTIC, "never yields"},
        {FLAG_UNLOADED, "no slip system feels the load"},
        {FLAG_NO_WALLS, "no walls"},
        {FLAG_ONE_METHOD, "no second method applies"},
        {FLAG_NEAR_SATURATION, "nears saturation"},
        {FLAG_PAST_SATURATION, "passes saturation"},
        {FLAG_LARGE_STRAIN, "large strain"},
        {FLAG_METHODS_DISAGREE, "the two methods disagree"},
        {FLAG_MAY_BAND, "more than one solution"},
    };
    TextBuffer text = {0};
    for (size_t i = 0; i < COUNT_OF(notes); i++)
        if (flags & notes[i].flag)
            text_append(&text, "%s%s", text.length ? "; " : "", notes[i].words);
    if (text.length)
        column_set_text(note, row, "%s", text.data);
    free(text.data);
}

static void fill_row(const ResultColumns *columns, size_t row, const Member *member,
                     TheoryId theory)
{
    const Results *results = member_results(member, theory);
    column_set_text(columns->theory, row, "%s", theory_get(theory)->name);
    if (!results) {
        column_set_text(columns->status, row, "failed");
        column_set_text(columns->note, row, "%s", member->failure);
        return;
    }
    column_set_text(columns->status, row, "%s",
                    results->flags & FLAG_MISSED_TOLERANCE ? "tolerance missed" : "ok");
    if (columns->test)
        column_set_text(columns->test, row, "%s", test_get(member->test)->name);
    columns->peak->numbers[row] = member->peak;
    for (ResultId id = 0; id < RESULT_COUNT; id++)
        column_pair_set(&columns->results[id], row, &member->scales, results->values[id]);
    columns->error->numbers[row] = results->error;
    columns->method_difference->numbers[row] = results->method_difference;
    note_flags(columns->note, row, results->flags);
}

void batch_add_results(Report *report, const Batch *batch, const CaseColumns *cases)
{
    size_t rows = 0;
    for (size_t index = 0; index < batch->count; index++)
        rows += batch->members[index].theory_count;
    Table *table = report_add_table(report, TABLE_DATA, "results", "Results",
                                    "Key results of each case and theory", rows);
    table->note = "A cell is empty where the path gives no such result. The Terms sheet explains "
                  "each quantity, and the hardening H.";
    ResultColumns columns = add_columns(table, batch, cases);
    size_t row = 0;
    for (size_t index = 0; index < batch->count; index++) {
        const Member *member = &batch->members[index];
        for (size_t i = 0; i < member->theory_count; i++, row++) {
            columns.number->numbers[row] = (double)(index + 1);
            cases->fill(cases->context, row, index);
            fill_row(&columns, row, member, member->theories[i]);
        }
    }
}

const char *batch_describe_theories(Report *report, const Batch *batch)
{
    TheoryId theories[THEORY_COUNT];
    size_t count = batch_theories(batch, theories);
    bool negative = false;
    for (size_t index = 0; index < batch->count; index++)
        negative = negative || batch->members[index].peak < 0;
    return report_text(report, "%s The peak is at a path's largest strain%s.",
                       terms_describe_theories(report, theories, count),
                       negative ? "; stresses count positive in the direction of loading" : "");
}

typedef struct {
    Column *value, *where;
} ExtremeColumns;

static ExtremeColumns add_extreme_columns(Table *table, const char *name, const char *heading)
{
    ExtremeColumns columns;
    columns.value = table_add_column(table, name, heading, "");
    columns.where =
        table_add_column(table, report_text(table->report, "%s_case", name), "Where", "");
    return columns;
}

static void fill_extreme(const ExtremeColumns *columns, size_t row, const Batch *batch, ResultId id,
                         const Member *extreme)
{
    double value = member_value(extreme, batch->lead, id);
    size_t equal = 0;
    for (const Member *member = batch->members; member < batch->members + batch->count; member++)
        equal += fabs(member_value(member, batch->lead, id) - value) <= ROUNDING * fabs(value);
    columns->value->numbers[row] = value;
    if (equal == batch->count - batch->failed_count)
        column_set_text(columns->where, row, "all");
    else if (equal > 1)
        column_set_text(columns->where, row, "%s and %zu more", extreme->label, equal - 1);
    else
        column_set_text(columns->where, row, "%s", extreme->label);
}

void batch_add_ranges(Report *report, const Batch *batch)
{
    ResultId ids[RESULT_COUNT];
    size_t rows = 0;
    for (ResultId id = 0; id < RESULT_COUNT; id++)
        if (batch_extremes(batch, batch->lead, id).lowest)
            ids[rows++] = id;
    Table *table =
        report_add_table(report, TABLE_SUMMARY, "summary", "Summary",
                         display_title(report, "Range of the key results", batch->lead), rows);
    table->note = batch_describe_theories(report, batch);
    results_add_row_labels(table, ids, batch->units);
    ExtremeColumns lowest = add_extreme_columns(table, "lowest", "Lowest");
    ExtremeColumns highest = add_extreme_columns(table, "highest", "Highest");
    for (size_t row = 0; row < rows; row++) {
        Extremes extremes = batch_extremes(batch, batch->lead, ids[row]);
        fill_extreme(&lowest, row, batch, ids[row], extremes.lowest);
        fill_extreme(&highest, row, batch, ids[row], extremes.highest);
    }
}
