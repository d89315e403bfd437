#include "study/batch/grid.h"

#include <stdlib.h>
#include <string.h>

#include "study/common/input_names.h"

size_t grid_place(const Grid *self, size_t member, size_t key)
{
    return key == 0 ? member % self->keys[0].count : member / self->keys[0].count;
}

char *grid_setting(const Grid *self, size_t key, size_t place)
{
    return inputs_setting(self->keys[key].id, variation_phrase(&self->keys[key], place).text);
}

void grid_add_key_columns(const Grid *self, Table *table, Column *columns[MAX_KEYS])
{
    for (size_t key = 0; key < self->key_count; key++) {
        ParameterId id = self->keys[key].id;
        DisplayUnit unit = inputs_unit(id);
        const char *name = strchr(parameter_get(id)->key, '.') + 1;
        columns[key] =
            table_add_column(table, report_text(table->report, "%s%s", name, unit.suffix),
                             inputs_name(id).text, unit.label);
    }
}

void grid_fill_key_columns(const Grid *self, Column *const columns[MAX_KEYS], size_t row,
                           size_t member, bool named)
{
    for (size_t key = 0; key < self->key_count; key++) {
        const Variation *variation = &self->keys[key];
        size_t place = grid_place(self, member, key);
        if (variation->names && named)
            column_set_text(columns[key], row, "%s", variation->names[place]);
        else
            columns[key]->numbers[row] =
                variation->numbers[place] * inputs_unit(variation->id).factor;
    }
}

/* The solved members along one key, the other key being held. */
typedef struct {
    const Member *members;
    size_t stride, count;
} Line;

static const char *describe_change(Report *report, const Line *line, TheoryId theory, ResultId id)
{
    const Member *first = NULL, *last = NULL, *lowest = NULL, *highest = NULL;
    bool rises = false, falls = false;
    for (size_t i = 0; i < line->count; i++) {
        const Member *member = &line->members[i * line->stride];
        if (!member_results(member, theory))
            continue;
        if (!first)
            first = lowest = highest = member;
        rises = rises || member_order(member, lowest, theory, id) > 0;
        falls = falls || member_order(member, highest, theory, id) < 0;
        if (member_value(member, theory, id) < member_value(lowest, theory, id))
            lowest = member;
        if (member_value(member, theory, id) > member_value(highest, theory, id))
            highest = member;
        last = member;
    }
    if (!rises && !falls)
        return report_text(report, "stays at %s", member_phrase(first, theory, id).text);
    if (rises && falls)
        return report_text(report, "goes up and down between %s and %s",
                           member_phrase(lowest, theory, id).text,
                           member_phrase(highest, theory, id).text);
    Phrase from = member_phrase(first, theory, id), to = member_phrase(last, theory, id);
    if (strcmp(from.text, to.text) == 0)
        return report_text(report, "barely %s from %s", rises ? "rises" : "falls", from.text);
    return report_text(report, "%s from %s to %s", rises ? "rises" : "falls", from.text, to.text);
}

/* The other key is held at its middle value. */
static void find_trend(Report *report, const Grid *self, size_t key)
{
    const Variation *variation = &self->keys[key];
    TheoryId theory = self->batch.lead;
    Line line = {self->batch.members, key == 0 ? 1 : self->keys[0].count, variation->count};
    char *held = NULL;
    if (self->key_count > 1) {
        size_t middle = (self->keys[1 - key].count - 1) / 2;
        line.members += middle * (key == 0 ? self->keys[0].count : 1);
        held = grid_setting(self, 1 - key, middle);
    }
    size_t first = line.count, last = 0;
    for (size_t i = 0; i < line.count; i++)
        if (member_results(&line.members[i * line.stride], theory)) {
            first = first < i ? first : i;
            last = i;
        }
    if (first < last)
        report_add_finding(
            report, FINDING_RESULT,
            "%s from %s to %s%s%s: the yield stress of “%s” %s, and its peak stress %s.",
            inputs_name(variation->id).text, variation_phrase(variation, first).text,
            variation_phrase(variation, last).text, held ? ", at " : "", held ? held : "",
            theory_get(theory)->name, describe_change(report, &line, theory, RESULT_YIELD_STRESS),
            describe_change(report, &line, theory, RESULT_PEAK_STRESS));
    free(held);
}

void grid_add_findings(Report *report, const Grid *self)
{
    for (size_t key = 0; key < self->key_count; key++)
        find_trend(report, self, key);
}
