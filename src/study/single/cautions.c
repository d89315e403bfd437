/* The cautions of one case's report. */
#include "study/common/cautions.h"

#include <ctype.h>
#include <math.h>

#include "base/number.h"
#include "study/single/sections.h"

/* With fewer steps a leg, the figures look angular. */
enum {
    SMOOTH_STEPS = 10
};

/* The compared theories that have a flag. */
typedef struct {
    const char *names; /* “full” and “linear”; NULL if there are none */
    size_t count;
    double density, difference; /* the largest among them */
} FlaggedTheories;

static FlaggedTheories find_flagged(Report *report, const Analysis *analysis, ResultFlag flag)
{
    FlaggedTheories flagged = {0};
    bool theories[THEORY_COUNT] = {0};
    for (size_t i = 0; i < analysis->problem->theory_count; i++) {
        const Results *results = &analysis->results[analysis->problem->theories[i]];
        if (!(results->flags & flag))
            continue;
        theories[results->theory] = true;
        flagged.count++;
        flagged.density = fmax(flagged.density, results->values[RESULT_PEAK_DENSITY]);
        flagged.difference = fmax(flagged.difference, results->method_difference);
    }
    flagged.names = display_theory_names(report, theories, "and");
    return flagged;
}

static void caution_elastic(Report *report, const Analysis *analysis, TextList *warnings)
{
    FlaggedTheories elastic = find_flagged(report, analysis, FLAG_ELASTIC);
    /* If no system feels the load, the warning on the inputs says what would change that. */
    if (!elastic.names || !analysis_is_loaded(analysis))
        return;
    double needed = INFINITY;
    for (size_t i = 0; i < analysis->problem->theory_count; i++) {
        const Results *results = &analysis->results[analysis->problem->theories[i]];
        if (results->flags & FLAG_ELASTIC)
            needed = fmin(needed, results->yield_strain);
    }
    bool all = elastic.count == analysis->problem->theory_count;
    cautions_warn(report, warnings,
                  "The sample never yielded%s%s: that takes a strain above %s, and the path "
                  "reaches only %s.%s",
                  all ? "" : " in ", all ? "" : elastic.names, display_strain(needed).text,
                  display_strain(fabs(loading_peak(&analysis->problem->loading))).text,
                  all ? " It stays elastic, with no slip, GNDs or dissipation, so their tables and "
                        "figures are left out."
                      : "");
}

static void caution_saturation(Report *report, const Analysis *analysis)
{
    FlaggedTheories near = find_flagged(report, analysis, FLAG_NEAR_SATURATION);
    FlaggedTheories past = find_flagged(report, analysis, FLAG_PAST_SATURATION);
    if (near.names)
        cautions_near_saturation(report, near.names, near.density);
    if (past.names)
        cautions_past_saturation(report, past.names, past.density);
}

static void caution_accuracy(Report *report, const Analysis *analysis, TextList *warnings)
{
    TextList missed = {0};
    solution_warn(&analysis->solution, analysis->problem->tolerance, &missed);
    for (size_t i = 0; i < missed.count; i++)
        cautions_warn(report, warnings, "%c%s.", toupper((unsigned char)missed.items[i][0]),
                      missed.items[i] + 1);
    text_list_free(&missed);

    FlaggedTheories disagree = find_flagged(report, analysis, FLAG_METHODS_DISAGREE);
    if (disagree.names)
        cautions_warn(report, warnings,
                      "In %s the two methods of solving differ by %s of the hardening, more than "
                      "the tolerance allows. Take that as the error.",
                      disagree.names, number_short(disagree.difference, 2).text);
    if (!analysis->solved[THEORY_NO_TAYLOR])
        cautions_warn(report, warnings,
                      "The reference theory “no-taylor” could not be solved, so the differences "
                      "from it are left out.");
}

static void caution_coarse(Report *report, const Analysis *analysis)
{
    size_t steps = analysis->problem->loading.steps;
    if (steps < SMOOTH_STEPS && analysis_yields(analysis, analysis->lead->theory))
        report_add_finding(
            report, FINDING_CAUTION,
            "With only %zu step%s a leg, the figures show straight lines where the curves bend. "
            "The computed points and the key results are as accurate as with more steps.",
            steps, steps == 1 ? "" : "s");
}

void cautions_add(Report *report, const Analysis *analysis, TextList *warnings)
{
    ErrorTally tally = {0};
    for (size_t i = 0; i < analysis->problem->theory_count; i++)
        error_tally_add(&tally, &analysis->results[analysis->problem->theories[i]]);
    error_tally_report(&tally, report);

    caution_elastic(report, analysis, warnings);
    caution_accuracy(report, analysis, warnings);
    caution_saturation(report, analysis);
    caution_coarse(report, analysis);
    if (find_flagged(report, analysis, FLAG_LARGE_STRAIN).names)
        cautions_large_strain(report, "The strain");
}
