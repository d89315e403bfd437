/* The comparison of several cases. */
#include <math.h>
#include <stdlib.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "base/number.h"
#include "study/batch/case_label.h"
#include "study/batch/sections.h"
#include "study/batch/studies.h"
#include "study/common/input_cautions.h"
#include "study/common/input_names.h"
#include "study/common/inputs.h"
#include "study/common/side_by_side.h"
#include "study/common/statement.h"
#include "study/common/terms.h"

enum {
    SUMMARY_CASES = 6, /* as many columns as fit the Summary's page */
};

typedef struct {
    const Case *cases;
    Setup setups[LIMIT_COMPARED_CASES];
    size_t count;
    Batch batch;
    Column *label; /* of the Results sheet */
} Comparison;

static const char *column_name(Report *report, size_t index)
{
    return report_text(report, "case_%c", (char)('a' + index));
}

static const char *file_name(Report *report, size_t index)
{
    return report_text(report, "cases/%c.ini", (char)('a' + index));
}

static Report *new_report(const Comparison *self)
{
    Report *report = statement_new_report(&self->setups[0]);
    report->title = report_text(report, "Comparison of %zu cases", self->count);
    report->notes = NULL;
    const char *cases = report_text(report, "%zu cases", self->count);
    report->problem = statement_of_variants(report, cases, &self->setups[0], self->batch.varies,
                                            self->batch.load, self->batch.units);
    return report;
}

static TableKind wide_table_kind(const Comparison *self)
{
    return self->count <= SUMMARY_CASES ? TABLE_SUMMARY : TABLE_LISTING;
}

static bool is_difference(const Comparison *self, ParameterId id)
{
    return cases_differ_in(self->setups, self->count, id);
}

static bool is_any_input(const Comparison *self, ParameterId id)
{
    return inputs_affects_results(id) && id != PARAM_PROFILES &&
           (self->batch.varies[id] || setup_mentions(&self->setups[0], id));
}

static size_t select_inputs(const Comparison *self, ParameterId *ids,
                            bool (*is_wanted)(const Comparison *, ParameterId))
{
    size_t count = 0;
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        if (is_wanted(self, id))
            ids[count++] = id;
    return count;
}

static void fill_inputs(Table *table, const Comparison *self, const ParameterId *ids)
{
    Report *report = table->report;
    Column *label = table_add_column(table, "input", "Input", "");
    Column *unit = table_add_column(table, "unit", "Unit", "");
    for (size_t row = 0; row < table->row_count; row++) {
        column_set_text(label, row, "%s", case_input_name(ids[row], self->batch.load, false).text);
        column_set_text(unit, row, "%s", inputs_unit(ids[row]).label);
    }
    for (size_t index = 0; index < self->count; index++) {
        Column *column = table_add_column(table, column_name(report, index),
                                          self->batch.members[index].label, "");
        for (size_t row = 0; row < table->row_count; row++)
            if (setup_applies(&self->setups[index], ids[row]))
                inputs_set_cell(column, row, ids[row], &self->setups[index].values[ids[row]]);
            else
                column_set_text(column, row, "no effect");
    }
}

static void add_differing_inputs(Report *report, const Comparison *self)
{
    ParameterId ids[PARAM_COUNT];
    size_t rows = select_inputs(self, ids, is_difference);
    if (rows == 0) {
        report_add_finding(report, FINDING_RESULT, "The cases do not differ in any input.");
        return;
    }
    TableKind kind = wide_table_kind(self);
    fill_inputs(report_add_table(report, kind, "differing-inputs",
                                 kind == TABLE_SUMMARY ? "Summary" : "Inputs", "Inputs that differ",
                                 rows),
                self, ids);
}

static void add_all_inputs(Report *report, const Comparison *self)
{
    Table *table = report_add_table(report, TABLE_LISTING, "cases", "Inputs", "Cases", self->count);
    Column *label = table_add_column(table, "label", "Case", "");
    Column *title = table_add_column(table, "title", "Title", "");
    Column *file = table_add_column(table, "file", "Kept in the report's folder as", "");
    Column *name = table_add_column(table, "name", "In figures and tables", "");
    for (size_t index = 0; index < self->count; index++) {
        column_set_text(label, index, "%c", case_letter(index));
        column_set_text(name, index, "%s", self->batch.members[index].label);
        column_set_text(title, index, "%s", self->setups[index].values[PARAM_TITLE].text);
        column_set_text(file, index, "%s", file_name(report, index));
    }
    ParameterId ids[PARAM_COUNT];
    table = report_add_table(report, TABLE_LISTING, "inputs", "Inputs", "All inputs",
                             select_inputs(self, ids, is_any_input));
    table->note = inputs_describe_convention(report, self->batch.load, self->batch.traits);
    fill_inputs(table, self, ids);
}

/* On the Summary, a case that lacks the theory takes part with its own first one. */
static SideBySide add_side_by_side(Report *report, const Comparison *self, TheoryId theory,
                                   TableKind kind, Contender *contenders)
{
    bool on_summary = kind == TABLE_SUMMARY;
    size_t count = 0;
    for (size_t index = 0; index < self->count; index++) {
        const Member *member = &self->batch.members[index];
        Contender contender = {column_name(report, index), member->label,
                               report_text(report, "%c", case_letter(index)),
                               member_results(member, theory), &member->scales};
        if (!contender.results && on_summary) {
            contender.results = &member->results[0];
            contender.heading = display_title(report, member->label, member->theories[0]);
        }
        if (contender.results)
            contenders[count++] = contender;
    }
    const char *name =
        on_summary ? "summary" : report_text(report, "key-results-%s", theory_get(theory)->name);
    return side_by_side_add(report, kind, name, on_summary ? "Summary" : "Key results",
                            display_title(report, "Key results", theory), self->batch.units,
                            contenders, count);
}

static void add_summary(Report *report, const Comparison *self)
{
    if (wide_table_kind(self) != TABLE_SUMMARY) {
        batch_add_ranges(report, &self->batch);
        add_differing_inputs(report, self);
        return;
    }
    add_differing_inputs(report, self);
    Contender contenders[LIMIT_COMPARED_CASES];
    SideBySide table = add_side_by_side(report, self, self->batch.lead, TABLE_SUMMARY, contenders);
    side_by_side_add_normalised(&table, contenders);
    table.table->note = batch_describe_theories(report, &self->batch);
}

static void add_key_results(Report *report, const Comparison *self)
{
    TheoryId theories[THEORY_COUNT];
    size_t count = batch_theories(&self->batch, theories);
    for (size_t i = 0; i < count; i++) {
        Contender contenders[LIMIT_COMPARED_CASES];
        SideBySide table = add_side_by_side(report, self, theories[i], TABLE_LISTING, contenders);
        side_by_side_add_normalised(&table, contenders);
        for (size_t other = 1; other < table.contender_count; other++)
            side_by_side_add_difference(&table, &contenders[other], &contenders[0], true);
    }
}

static const char *lead_words(Report *report, double ratio)
{
    if (ratio < 3)
        return report_text(report, "; the first is %s higher", display_percent(ratio - 1).text);
    return report_text(report, "; the first is %s times as high", number_short(ratio, 3).text);
}

static void find_extremes(Report *report, const Batch *batch, ResultId id, const char *words)
{
    TheoryId theory = batch->lead;
    size_t sharing = 0, known = 0;
    for (const Member *member = batch->members; member < batch->members + batch->count; member++) {
        sharing += member_results(member, theory) != NULL;
        known += isnan(member_value(member, theory, id)) == 0;
    }
    if (known < 2)
        return;
    Extremes ends = batch_extremes(batch, theory, id);
    const char *opening = report_text(
        report, "%s “%s” the %s%s", sharing < batch->count ? "Among the cases with" : "In",
        theory_get(theory)->name, words, known < sharing ? ", where there is one," : "");
    if (member_order(ends.highest, ends.lowest, theory, id) == 0) {
        report_add_finding(report, FINDING_RESULT, "%s is the same throughout: %s.", opening,
                           member_phrase(ends.highest, theory, id).text);
        return;
    }
    double low = member_value(ends.lowest, theory, id);
    const char *ratio =
        low > 0 ? lead_words(report, member_value(ends.highest, theory, id) / low) : "";
    const LoadNames *first = test_get(ends.highest->test)->load;
    if (first != test_get(ends.lowest->test)->load)
        ratio = first == test_get(TEST_TENSION)->load
                    ? "; but the first is a normal stress and the second a shear stress"
                    : "; but the first is a shear stress and the second a normal stress";
    report_add_finding(report, FINDING_RESULT,
                       "%s is highest for %s, at %s, and lowest for %s, at %s%s.", opening,
                       ends.highest->mention, member_phrase(ends.highest, theory, id).text,
                       ends.lowest->mention, member_phrase(ends.lowest, theory, id).text, ratio);
}

static void add_findings(Report *report, const Comparison *self, TextList *warnings)
{
    const Batch *batch = &self->batch;
    find_extremes(report, batch, RESULT_YIELD_STRESS, "yield stress");
    find_extremes(report, batch, RESULT_PEAK_STRESS, "peak stress");
    batch_find_gaps(report, batch);
    batch_find_free_slip(report, batch);
    bool peaks_differ = false, has_data = false;
    for (size_t index = 0; index < self->count; index++) {
        peaks_differ |= fabs(batch->members[index].peak) != fabs(batch->members[0].peak);
        has_data |= self->cases[index].data_count > 0;
    }
    if (peaks_differ)
        report_add_finding(report, FINDING_CAUTION,
                           "The paths reach different strains, so results at the peak are not "
                           "taken at one strain.%s",
                           batch->mixes_loads ? ""
                                              : " The curves show the cases at equal strains.");
    batch_add_cautions(report, batch, warnings);
    if (has_data)
        inputs_caution_data_left_out(report, warnings);
}

static void add_label_column(void *context, Table *table)
{
    Comparison *self = context;
    self->label = table_add_column(table, "label", "Name", "");
}

static void fill_label(void *context, size_t row, size_t member)
{
    const Comparison *self = context;
    column_set_text(self->label, row, "%s", self->batch.members[member].label);
}

static Report *describe(Comparison *self, TextList *warnings)
{
    Report *report = new_report(self);
    add_summary(report, self);
    add_findings(report, self, warnings);
    add_all_inputs(report, self);
    add_key_results(report, self);
    report->main_figure = batch_add_curves(report, &self->batch);
    batch_add_results(report, &self->batch, &(CaseColumns){add_label_column, fill_label, self});
    batch_add_checks(report, &self->batch);
    terms_add_tables(report, self->batch.load, self->batch.traits);
    for (size_t index = 0; index < self->count; index++) {
        inputs_drop_data(&self->setups[index].complete);
        inputs_attach_case(report, file_name(report, index), &self->setups[index].complete);
    }
    return report;
}

static void make_case(const void *context, size_t index, Case *made)
{
    const Comparison *self = context;
    case_copy(made, &self->cases[index]);
}

/* Unlike a sweep, a comparison is pointless without one of its cases. */
static bool solve(Comparison *self, const StudyOptions *options, Status *status)
{
    Batch *batch = &self->batch;
    batch_init(batch, self->count);
    for (size_t index = 0; index < self->count; index++)
        batch->members[index].is_drawn = true;
    cases_name(batch->members, self->setups, self->cases, self->count);
    if (!batch_solve(batch, &(BatchSource){make_case, self, &self->setups[0], false}, options,
                     status))
        return false;
    for (const Member *member = batch->members; member < batch->members + batch->count; member++)
        if (member->failure)
            return status_fail(status, "case %s: %s", member->label, member->failure);
    return true;
}

Report *study_compare(const Case *cases, size_t count, const StudyOptions *options, Status *status)
{
    if (count < 2 || count > LIMIT_COMPARED_CASES) {
        status_set(status, STATUS_BAD_INPUT,
                   "a comparison takes from 2 cases up to the limit on compared cases, %d; not %zu",
                   LIMIT_COMPARED_CASES, count);
        return NULL;
    }
    Comparison *self = memory_alloc(1, sizeof *self);
    self->cases = cases;
    while (self->count < count &&
           setup_resolve(&self->setups[self->count], &cases[self->count], status))
        self->count++;
    Report *report = NULL;
    if (self->count == count && solve(self, options, status))
        report = describe(self, options->warnings);
    batch_free(&self->batch);
    for (size_t index = 0; index < self->count; index++)
        setup_free(&self->setups[index]);
    free(self);
    return report;
}
