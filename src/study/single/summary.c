/* The theories side by side: on the Summary, and in more forms on the Key results sheet. */
#include <math.h>

#include "base/memory.h"
#include "base/number.h"
#include "study/common/columns.h"
#include "study/common/side_by_side.h"
#include "study/common/terms.h"
#include "study/single/gap.h"
#include "study/single/sections.h"

/* The compared theories, then no-taylor if it was only solved as their reference. */
typedef struct {
    TheoryId theories[THEORY_COUNT];
    Contender contenders[THEORY_COUNT];
    size_t count;
    const Contender *base; /* NULL if no-taylor could not be solved */
} Lineup;

static void enter(Lineup *self, Report *report, const Analysis *analysis, TheoryId theory)
{
    Contender *contender = &self->contenders[self->count];
    self->theories[self->count++] = theory;
    *contender = (Contender){report_text(report, "%s", display_theory_key(theory).text),
                             theory_get(theory)->name, theory_get(theory)->name,
                             &analysis->results[theory], analysis->scales};
    if (theory == THEORY_NO_TAYLOR)
        self->base = contender;
}

static void gather(Lineup *self, Report *report, const Analysis *analysis)
{
    *self = (Lineup){0};
    for (size_t i = 0; i < analysis->problem->theory_count; i++)
        enter(self, report, analysis, analysis->problem->theories[i]);
    if (!self->base && analysis->solved[THEORY_NO_TAYLOR])
        enter(self, report, analysis, THEORY_NO_TAYLOR);
}

static void add_differences(const SideBySide *table, const Lineup *lineup, bool relative)
{
    for (size_t i = 0; lineup->base && i < lineup->count; i++)
        if (&lineup->contenders[i] != lineup->base)
            side_by_side_add_difference(table, &lineup->contenders[i], lineup->base, relative);
}

static const char *describe_uncertainty(Report *report, const Analysis *analysis,
                                        const Lineup *lineup)
{
    double uncertainty = 0;
    for (size_t i = 0; i < lineup->count; i++)
        uncertainty = fmax(uncertainty, lineup->contenders[i].results->uncertainty);
    if (uncertainty == 0)
        return "";
    DisplayUnit unit = display_unit(analysis->scales, MEASURE_STRESS);
    return report_text(report, " Stresses after yield are good to ±%s %s.",
                       number_short(uncertainty * unit.factor, 2).text, unit.symbol);
}

void summary_add(Report *report, const Analysis *analysis)
{
    Lineup lineup;
    gather(&lineup, report, analysis);
    SideBySide table =
        side_by_side_add(report, TABLE_SUMMARY, "summary", "Summary", "The theories side by side",
                         analysis->scales, lineup.contenders, lineup.count);
    add_differences(&table, &lineup, false);
    side_by_side_add_normalised(&table, lineup.contenders);
    double peak = analysis_strain(analysis, analysis->peak_row);
    bool negative = peak < 0 || analysis->results[analysis->lead->theory].turn_strain < 0;
    table.table->note =
        report_text(report, "%s The peak is at %s%s.%s",
                    terms_describe_theories(report, lineup.theories, lineup.count),
                    display_load(analysis->load, peak).text,
                    negative ? "; stresses count positive in the direction of loading" : "",
                    describe_uncertainty(report, analysis, &lineup));
}

typedef struct {
    const char *label;
    double value;
} GapRow;

static GapRow gap_row(Report *report, const char *start, const Results *with,
                      const Results *without)
{
    return (GapRow){report_text(report, "%s: %s minus %s", start, theory_get(with->theory)->name,
                                theory_get(without->theory)->name),
                    with->values[RESULT_PEAK_STRESS] - without->values[RESULT_PEAK_STRESS]};
}

static const char *explain_gap(const Analysis *analysis)
{
    if (analysis->traits & TRAIT_BEYOND_PAPER)
        return analysis->has_walls && analysis->families.count > 1
                   ? "The causes are switched on in turn, so their parts add up to the gap. To "
                     "save time, theories that the case does not compare are solved less closely."
                   : "The causes are switched on in turn, so their parts add up to the gap.";
    return "SSDs add less at the peak than at yield: they delay the slip, so fewer GNDs have piled "
           "up by then.";
}

static void add_gap(Report *report, const Analysis *analysis)
{
    Gap gap = gap_split(analysis);
    if (gap.count < 2)
        return;
    GapRow rows[COUNT_OF(gap.parts) + 3] = {gap_row(report, "The gap", gap.top, gap.base)};
    size_t count = 1;
    double of_parts = 0;
    for (const GapPart *part = gap.parts; part < gap.parts + gap.count; part++) {
        rows[count++] = gap_row(report, report_text(report, "Due to %s", part->cause), part->with,
                                part->without);
        of_parts = fmax(of_parts, part->with->uncertainty + part->without->uncertainty);
    }
    rows[count++] = (GapRow){"For comparison: the SSD part of the yield stress",
                             gap.top->values[RESULT_YIELD_SSD]};
    rows[count++] = analysis->traits & TRAIT_BEYOND_PAPER
                        ? (GapRow){"Estimated numerical error of a part, at most", of_parts}
                        : (GapRow){"Estimated numerical error of the gap",
                                   gap.top->uncertainty + gap.base->uncertainty};
    Table *table = report_add_table(report, TABLE_LISTING, "gap", "Key results",
                                    "What Taylor hardening adds to the peak stress", count);
    table->note = explain_gap(analysis);
    Column *label = table_add_column(table, "part", "Part", "");
    ColumnPair stress =
        columns_add_pair(table, &(Quantity){"stress", "Stress", MEASURE_STRESS}, analysis->scales);
    Column *share = table_add_column(table, "share", "Share of the gap", "");
    share->format = FORMAT_PERCENT;
    for (size_t row = 0; row < count; row++) {
        column_set_text(label, row, "%s", rows[row].label);
        column_pair_set(&stress, row, analysis->scales, rows[row].value);
        share->numbers[row] = rows[row].value / rows[0].value;
    }
}

void summary_add_details(Report *report, const Analysis *analysis)
{
    Lineup lineup;
    gather(&lineup, report, analysis);
    SideBySide table = side_by_side_add(report, TABLE_LISTING, "key-results", "Key results",
                                        "Key results, with relative differences", analysis->scales,
                                        lineup.contenders, lineup.count);
    side_by_side_add_normalised(&table, lineup.contenders);
    add_differences(&table, &lineup, true);
    table.table->note = "A relative difference is empty where the value of no-taylor is zero or "
                        "missing. The Terms sheet explains each quantity.";
    add_gap(report, analysis);
}
