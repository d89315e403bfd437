#include "study/batch/grid.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "study/batch/case_label.h"
#include "study/common/input_names.h"

size_t grid_place(const Grid *self, size_t member, size_t key)
{
    return key == 0 ? member % self->keys[0].count : member / self->keys[0].count;
}

char *grid_setting(const Grid *self, size_t key, size_t place)
{
    return case_setting(self->keys[key].id, self->load,
                        variation_phrase(&self->keys[key], place).text);
}

void grid_add_key_columns(const Grid *self, Table *table, Column *columns[MAX_KEYS])
{
    for (size_t key = 0; key < self->key_count; key++) {
        ParameterId id = self->keys[key].id;
        DisplayUnit unit = inputs_unit(id);
        const char *name = strchr(parameter_get(id)->key, '.') + 1;
        columns[key] =
            table_add_column(table, report_text(table->report, "%s%s", name, unit.suffix),
                             case_input_name(id, self->load, false).text, unit.label);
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
    const Variation *key;
    const Member *members;
    size_t stride, count;
} Line;

/* "45.9 MPa at 30°" */
static const char *describe_point(Report *report, const Line *line, const Member *member,
                                  TheoryId theory, ResultId id)
{
    size_t place = 0;
    while (&line->members[place * line->stride] != member)
        place++;
    bool is_terse = line->key->id == PARAM_WALLS; /* "for none" would not be understood */
    return report_text(report, "%s %s %s", member_phrase(member, theory, id).text,
                       is_terse           ? "for walls ="
                       : line->key->names ? "for"
                                          : "at",
                       variation_phrase(line->key, place).text);
}

/* Choices have no order, so nothing rises or falls along them. */
static const char *describe_change(Report *report, const Line *line, TheoryId theory, ResultId id)
{
    const Member *first = NULL, *last = NULL, *lowest = NULL, *highest = NULL;
    bool rises = false, falls = false, has_gaps = false;
    for (size_t i = 0; i < line->count; i++) {
        const Member *member = &line->members[i * line->stride];
        if (isnan(member_value(member, theory, id))) {
            has_gaps = has_gaps || member_results(member, theory);
            continue;
        }
        if (!first)
            first = lowest = highest = member;
        rises = rises || member_order(member, lowest, theory, id) > 0;
        falls = falls || member_order(member, highest, theory, id) < 0;
        if (member_order(member, lowest, theory, id) < 0)
            lowest = member;
        if (member_order(member, highest, theory, id) > 0)
            highest = member;
        last = member;
    }
    if (!first)
        return "does not exist";
    Phrase from = member_phrase(first, theory, id), to = member_phrase(last, theory, id);
    const char *where = has_gaps ? " where there is one" : "";
    if (!rises && !falls)
        return report_text(report, "%s %s%s", has_gaps ? "is" : "stays at", from.text, where);
    if ((rises && falls) || line->key->names || has_gaps)
        return report_text(report, "%s between %s and %s%s",
                           rises && falls && !line->key->names ? "goes up and down" : "lies",
                           describe_point(report, line, lowest, theory, id),
                           describe_point(report, line, highest, theory, id),
                           has_gaps ? ", where there is one" : "");
    if (strcmp(from.text, to.text) == 0)
        return report_text(report, "barely %s from %s", rises ? "rises" : "falls", from.text);
    return report_text(report, "%s from %s to %s", rises ? "rises" : "falls", from.text, to.text);
}

/* The other key is held at its middle value. */
static void find_trend(Report *report, const Grid *self, size_t key)
{
    const Variation *variation = &self->keys[key];
    TheoryId theory = self->batch.lead;
    Line line = {variation, self->batch.members, key == 0 ? 1 : self->keys[0].count,
                 variation->count};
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
    if (first < last) {
        const char *span = variation->names ? ""
                                            : report_text(report, " from %s to %s",
                                                          variation_phrase(variation, first).text,
                                                          variation_phrase(variation, last).text);
        report_add_finding(report, FINDING_RESULT,
                           "%s%s%s%s: the yield stress of “%s” %s, and its peak stress %s.",
                           case_input_name(variation->id, self->load, false).text, span,
                           !held                       ? ""
                           : self->keys[1 - key].names ? ", for "
                                                       : ", at ",
                           held ? held : "", theory_get(theory)->name,
                           describe_change(report, &line, theory, RESULT_YIELD_STRESS),
                           describe_change(report, &line, theory, RESULT_PEAK_STRESS));
    }
    free(held);
}

void grid_add_findings(Report *report, const Grid *self)
{
    for (size_t key = 0; key < self->key_count; key++)
        find_trend(report, self, key);
}
