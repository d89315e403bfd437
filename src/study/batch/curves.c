/* The curves of several cases, overlaid. Each case has strains of its own, and so a block of
 * rows of its own. */
#include "base/memory.h"
#include "study/batch/sections.h"
#include "study/common/columns.h"
#include "study/common/series.h"
#include "study/common/steps.h"

static const StepField quantities[] = {STEP_STRESS, STEP_LAYER_THICKNESS, STEP_WALL_DENSITY};

typedef struct {
    const Batch *batch;
    TheoryId theories[THEORY_COUNT];
    size_t theory_count, drawn_count;
    bool has_walls; /* in some drawn member */
    Table *table;
    Column *label, *leg, *gamma;
    Column *test; /* or NULL */
    ColumnPair pairs[COUNT_OF(quantities)][THEORY_COUNT];
} CurvesSheet;

/* All but the stress are of the GNDs at a wall. */
static size_t count_quantities(bool has_walls)
{
    return has_walls ? COUNT_OF(quantities) : 1;
}

static void fill_block(const CurvesSheet *sheet, const Member *member, size_t first_row)
{
    const Schedule *schedule = &member->solution->schedule;
    steps_fill_strains(sheet->leg, sheet->gamma, first_row, schedule);
    for (size_t step = 0; step < schedule->count; step++) {
        column_set_text(sheet->label, first_row + step, "%s", member->label);
        if (sheet->test)
            column_set_text(sheet->test, first_row + step, "%s", test_get(member->test)->name);
    }
    for (size_t i = 0; i < sheet->theory_count; i++) {
        const Curve *curve = solution_curve(member->solution, sheet->theories[i]);
        for (size_t q = 0; curve && q < count_quantities(member->has_walls); q++)
            for (size_t step = 0; step < schedule->count; step++)
                column_pair_set(&sheet->pairs[q][i], first_row + step, &member->scales,
                                step_read(&curve->steps[step], quantities[q]));
    }
}

static void add_table(CurvesSheet *sheet, Report *report, size_t rows)
{
    const Batch *batch = sheet->batch;
    sheet->table = report_add_table(report, TABLE_DATA, "curves", "Curves",
                                    "Curves along the loading path", rows);
    sheet->table->note =
        sheet->drawn_count == batch->count
            ? "A block of rows for each case; a leg is one entry of its path."
            : report_text(report,
                          "A block of rows for each of %zu cases, chosen to span the %zu; a leg "
                          "is one entry of the path.",
                          sheet->drawn_count, batch->count);
    sheet->label = table_add_column(sheet->table, "label", "Case", "");
    steps_add_strain_columns(sheet->table, batch->load, &sheet->leg, &sheet->gamma);
    for (size_t q = 0; q < count_quantities(sheet->has_walls); q++)
        columns_add_pairs(sheet->table, step_quantity(quantities[q]), batch->units, sheet->theories,
                          sheet->theory_count, sheet->pairs[q]);
    sheet->test = batch_add_test_column(sheet->table, batch);
    size_t row = 0;
    for (const Member *member = batch->members; member < batch->members + batch->count; member++)
        if (member->solution) {
            fill_block(sheet, member, row);
            row += member->solution->schedule.count;
        }
}

static const char *label_curve(Report *report, const Batch *batch, const Member *member)
{
    if (!batch->mixes_loads)
        return member->label;
    return report_text(report, "%s, against %s", member->label,
                       test_get(member->test)->load->symbol);
}

/* In the lead theory's figures every case appears: in its own first theory, if it lacks that.
 * Only the stress is drawn beyond the peak: other loops would be a tangle. */
static void add_series(Figure *figure, const CurvesSheet *sheet, const Quantity *quantity,
                       TheoryId theory)
{
    const Batch *batch = sheet->batch;
    size_t row = 0, drawn = 0;
    for (const Member *member = batch->members; member < batch->members + batch->count; member++) {
        if (!member->solution)
            continue;
        TheoryId shown = member_results(member, theory) ? theory : member->theories[0];
        bool is_stress = quantity == step_quantity(STEP_STRESS);
        if ((shown == theory || theory == batch->lead) && (is_stress || member->has_walls)) {
            const char *label = label_curve(figure->report, batch, member);
            if (shown != theory)
                label = display_title(figure->report, label, shown);
            Series *series =
                figure_add_series(figure, label, sheet->gamma,
                                  columns_find(sheet->table, quantity, batch->units, shown),
                                  series_family_pen(drawn, sheet->drawn_count, shown));
            series->first_row = row;
            series->row_count = is_stress ? member->solution->schedule.count : member->peak_row + 1;
        }
        row += member->solution->schedule.count;
        drawn++;
    }
}

static Figure *add_figure(const CurvesSheet *sheet, const char *name, const char *title,
                          const Quantity *quantity, TheoryId theory, const char *caption)
{
    Report *report = sheet->table->report;
    Figure *figure = report_add_figure(
        report, name, display_title(report, title, theory), sheet->gamma->heading,
        display_label(report, quantity->label, sheet->batch->units, quantity->measure));
    if (sheet->batch->mixes_loads)
        caption = report_text(
            report, "%s The horizontal axis holds two different strains; the key says which.",
            caption);
    figure->caption = sheet->drawn_count == sheet->batch->count
                          ? caption
                          : report_text(report, "%s Drawn for %zu of the %zu cases.", caption,
                                        sheet->drawn_count, sheet->batch->count);
    add_series(figure, sheet, quantity, theory);
    return figure;
}

/* Whether one drawn case may hide another, as they do that differ only in what the theory ignores.
 */
static bool any_coincide(const Batch *batch, TheoryId theory)
{
    for (const Member *one = batch->members; one < batch->members + batch->count; one++)
        for (const Member *other = batch->members; one->solution && other < one; other++)
            if (other->solution && member_value(one, theory, RESULT_PEAK_STRESS) ==
                                       member_value(other, theory, RESULT_PEAK_STRESS))
                return true;
    return false;
}

static Figure *add_stress_figure(const CurvesSheet *sheet, TheoryId theory)
{
    Report *report = sheet->table->report;
    const char *name = theory == sheet->batch->lead
                           ? "stress-strain"
                           : report_text(report, "stress-strain-%s", theory_get(theory)->name);
    return add_figure(sheet, name, "Stress against strain", step_quantity(STEP_STRESS), theory,
                      report_text(report,
                                  "The %s%s along each case's loading path. Theory “%s”: %s.%s",
                                  sheet->batch->load->stress,
                                  sheet->has_walls ? ", averaged over the width," : "",
                                  theory_get(theory)->name, theory_get(theory)->summary,
                                  any_coincide(sheet->batch, theory)
                                      ? " Cases that differ only in what it ignores coincide."
                                      : ""));
}

static bool any_drawn_has_gnds(const Batch *batch)
{
    for (const Member *member = batch->members; member < batch->members + batch->count; member++) {
        const Results *results = member_results(member, batch->lead);
        if (member->solution && results && results->values[RESULT_PEAK_DENSITY] > 0)
            return true;
    }
    return false;
}

const Figure *batch_add_curves(Report *report, const Batch *batch)
{
    CurvesSheet sheet = {.batch = batch};
    sheet.theory_count = batch_theories(batch, sheet.theories);
    size_t rows = 0;
    for (const Member *member = batch->members; member < batch->members + batch->count; member++)
        if (member->solution) {
            sheet.drawn_count++;
            sheet.has_walls = sheet.has_walls || member->has_walls;
            rows += member->solution->schedule.count;
        }
    if (rows == 0)
        return NULL;
    add_table(&sheet, report, rows);
    const Figure *lead = add_stress_figure(&sheet, batch->lead);
    for (size_t i = 0; i < sheet.theory_count; i++)
        if (sheet.theories[i] != batch->lead)
            add_stress_figure(&sheet, sheet.theories[i]);
    if (!any_drawn_has_gnds(batch))
        return lead;
    add_figure(&sheet, "layer-thickness", "Thickness of the boundary layer",
               step_quantity(STEP_LAYER_THICKNESS), batch->lead,
               "How far from a wall the GNDs reach, up to each case's largest strain.");
    add_figure(&sheet, "wall-density", "GND density at the wall", step_quantity(STEP_WALL_DENSITY),
               batch->lead,
               "The density at the head of the pile-up, up to each case's largest strain. A "
               "curve that levels off is nearing saturation.");
    return lead;
}
