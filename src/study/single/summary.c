/* The theories side by side: on the Summary, and in more forms on the Key results sheet. */
#include <math.h>

#include "base/memory.h"
#include "base/number.h"
#include "study/common/columns.h"
#include "study/common/side_by_side.h"
#include "study/common/terms.h"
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

static void add_gap(Report *report, const Analysis *analysis)
{
    const Results *full = analysis_results(analysis, THEORY_FULL);
    const Results *ssd_only = analysis_results(analysis, THEORY_SSD_ONLY);
    const Results *base = analysis_results(analysis, THEORY_NO_TAYLOR);
    if (!full || !ssd_only || !base || results_peak_gap(full, base) == 0)
        return;
    double gap = results_peak_gap(full, base);
    double ssds = ssd_only->values[RESULT_PEAK_STRESS] - base->values[RESULT_PEAK_STRESS];
    const struct {
        const char *label;
        double value;
    } rows[] = {
        {"The gap: full minus no-taylor", gap},
        {"Due to SSDs: ssd-only minus no-taylor", ssds},
        {"Due to GNDs: full minus ssd-only", gap - ssds},
        {"For comparison: the SSD part of the yield stress", full->values[RESULT_YIELD_SSD]},
        {"Estimated numerical error of the gap", full->uncertainty + base->uncertainty},
    };
    Table *table =
        report_add_table(report, TABLE_LISTING, "gap", "Key results",
                         "What Taylor hardening adds to the peak stress", COUNT_OF(rows));
    table->note = "SSDs add less at the peak than at yield: they delay the slip, so "
                  "fewer GNDs have piled up by then.";
    Column *label = table_add_column(table, "part", "Part", "");
    ColumnPair stress =
        columns_add_pair(table, &(Quantity){"stress", "Stress", MEASURE_STRESS}, analysis->scales);
    Column *share = table_add_column(table, "share", "Share of the gap", "");
    share->format = FORMAT_PERCENT;
    for (size_t row = 0; row < COUNT_OF(rows); row++) {
        column_set_text(label, row, "%s", rows[row].label);
        column_pair_set(&stress, row, analysis->scales, rows[row].value);
        share->numbers[row] = rows[row].value / gap;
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
