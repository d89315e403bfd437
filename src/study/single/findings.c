/* What one case's results say, in sentences. Each is computed from this run, and none claims a
 * difference that the numerical error could explain. */
#include <math.h>

#include "base/memory.h"
#include "base/number.h"
#include "study/single/sections.h"

/* How closely the steps must bracket the widest gap, as a fraction of the peak strain. */
static const double CROSSOVER_RESOLUTION = 0.1;

static Phrase stress(const Analysis *analysis, double value)
{
    return display_value(analysis->scales, MEASURE_STRESS, value);
}

static const char *name_of(const Results *results)
{
    return theory_get(results->theory)->name;
}

/* The compared theory with the most Taylor hardening in it, or THEORY_COUNT. */
static TheoryId taylor_theory(const Analysis *analysis)
{
    static const TheoryId preferred[] = {THEORY_FULL, THEORY_SSD_ONLY, THEORY_GND_TAYLOR};
    for (size_t i = 0; i < COUNT_OF(preferred); i++)
        if (analysis_compares(analysis, preferred[i]))
            return preferred[i];
    return THEORY_COUNT;
}

static void find_yield(Report *report, const Analysis *analysis)
{
    TheoryId taylor = taylor_theory(analysis);
    const double *values =
        analysis->results[taylor == THEORY_COUNT ? analysis->lead->theory : taylor].values;
    double total = values[RESULT_YIELD_STRESS], ssd = values[RESULT_YIELD_SSD];
    Phrase size_share = display_percent(values[RESULT_YIELD_SIZE] / total);
    if (ssd > 0)
        report_add_finding(report, FINDING_RESULT,
                           "SSDs raise the yield stress by %s, from %s to %s. The size effect, the "
                           "cost of making the first GNDs, accounts for %s of the latter.",
                           display_percent(ssd / (total - ssd)).text,
                           stress(analysis, total - ssd).text, stress(analysis, total).text,
                           size_share.text);
    else
        report_add_finding(
            report, FINDING_RESULT,
            "No SSDs resist slip in any theory shown, so the yield stress is %s. "
            "The size effect, the cost of making the first GNDs, accounts for %s of it.",
            stress(analysis, total).text, size_share.text);
}

static const char *describe_gap(Report *report, const Analysis *analysis, const Results *theory,
                                const Results *base)
{
    double gap = results_peak_gap(theory, base);
    if (gap == 0)
        return report_text(report, "“%s” and “%s” agree within the numerical error",
                           name_of(theory), name_of(base));
    return report_text(report, "“%s” lies %s (%s) %s “%s”", name_of(theory),
                       stress(analysis, fabs(gap)).text,
                       display_percent(fabs(gap) / base->values[RESULT_PEAK_STRESS]).text,
                       gap > 0 ? "above" : "below", name_of(base));
}

static const char *describe_shares(Report *report, const Analysis *analysis, const Results *theory,
                                   const Results *base)
{
    const Results *ssd_only = analysis_results(analysis, THEORY_SSD_ONLY);
    double gap = results_peak_gap(theory, base);
    if (theory->theory != THEORY_FULL || !ssd_only || gap == 0)
        return "";
    double ssds = results_peak_gap(ssd_only, base), gnds = results_peak_gap(theory, ssd_only);
    if (ssds == 0 && gnds == 0)
        return "";
    if (ssds == 0 || gnds == 0)
        return report_text(report, " Within the numerical error, all of that gap is due to %s.",
                           gnds == 0 ? "SSDs" : "Taylor hardening by GNDs");
    return report_text(report, " SSDs cause %s of that gap, and Taylor hardening by GNDs %s.",
                       display_percent(ssds / gap).text, display_percent(gnds / gap).text);
}

typedef struct {
    double gap, gamma;    /* the widest gap, and the size of its strain */
    double before, after; /* the sizes of the neighbouring strains */
} Widest;

/* Only strains beyond all earlier ones lie on the curve of first loading. */
static Widest find_widest_gap(const Analysis *analysis, const Curve *upper, const Curve *lower)
{
    Widest widest = {0};
    double reached = 0;
    for (size_t row = 1; row <= analysis->peak_row; row++) {
        double gamma = fabs(analysis_strain(analysis, row));
        if (gamma <= reached)
            continue;
        double gap = fabs(upper->steps[row].stress) - fabs(lower->steps[row].stress);
        if (gap > widest.gap)
            widest = (Widest){gap, gamma, reached, gamma};
        else if (widest.gamma == reached)
            widest.after = gamma;
        reached = gamma;
    }
    return widest;
}

static const char *describe_crossover(Report *report, const Analysis *analysis,
                                      const Results *theory, const Results *base)
{
    const Curve *lower = solution_curve(&analysis->solution, base->theory);
    double gap = results_peak_gap(theory, base);
    if (!lower || gap <= 0)
        return "";
    Widest widest =
        find_widest_gap(analysis, solution_curve(&analysis->solution, theory->theory), lower);
    double peak = analysis_strain(analysis, analysis->peak_row);
    if (widest.gap - gap <= theory->uncertainty + base->uncertainty ||
        widest.after - widest.before > CROSSOVER_RESOLUTION * fabs(peak))
        return "";
    return report_text(
        report, " The gap is widest near %s = %s; from there to the peak “%s” hardens more.",
        analysis->load->symbol, number_short(copysign(widest.gamma, peak), 2).text, name_of(base));
}

static void find_gaps(Report *report, const Analysis *analysis)
{
    const Results *base = analysis_results(analysis, THEORY_NO_TAYLOR);
    const Results *taylor = analysis_results(analysis, taylor_theory(analysis));
    if (!base || !analysis_yields(analysis, THEORY_NO_TAYLOR))
        return;
    if (taylor)
        report_add_finding(report, FINDING_RESULT, "At the peak, %s.%s%s",
                           describe_gap(report, analysis, taylor, base),
                           describe_shares(report, analysis, taylor, base),
                           describe_crossover(report, analysis, taylor, base));
    if (analysis_compares(analysis, THEORY_LINEAR))
        report_add_finding(report, FINDING_RESULT,
                           "With the saturation of GNDs ignored, %s at the peak.",
                           describe_gap(report, analysis, &analysis->results[THEORY_LINEAR], base));
}

static void find_reversal(Report *report, const Analysis *analysis, const Results *lead)
{
    if (isnan(lead->turn_strain)) {
        report_add_finding(report, FINDING_RESULT,
                           "The path never goes back far enough for the slip of “%s” to reverse, "
                           "so it has no hysteresis loop, reverse yield or Bauschinger shift.",
                           name_of(lead));
        return;
    }
    double reverse = lead->values[RESULT_REVERSE_YIELD_STRESS];
    const char *as_tabled = "";
    if (lead->turn_strain < 0)
        as_tabled = report_text(report, " (%s in the direction of loading, as in the table)",
                                stress(analysis, reverse).text);
    report_add_finding(
        report, FINDING_RESULT,
        "After the turn at %s, “%s” yields backwards at %s%s%s: the GNDs' back stress has "
        "shifted its elastic range by %s (the Bauschinger effect).",
        display_load(analysis->load, lead->turn_strain).text, name_of(lead),
        stress(analysis, lead->turn_strain > 0 ? reverse : -reverse).text, as_tabled,
        reverse > lead->uncertainty ? ", before the load is even off" : "",
        stress(analysis, lead->values[RESULT_BAUSCHINGER_SHIFT]).text);
}

static void find_layer_and_energy(Report *report, const Analysis *analysis, const Results *lead)
{
    const Crystal *crystal = &analysis->problem->crystal;
    double thickness = lead->values[RESULT_LAYER_THICKNESS];
    const Step *peak = &analysis->lead->steps[analysis->peak_row];
    double heat = peak->peierls_dissipation + peak->taylor_dissipation;
    const char *physical = "";
    if (isfinite(analysis->scales->length))
        physical = report_text(report, " (%s)",
                               display_value(analysis->scales, MEASURE_LENGTH, thickness).text);
    report_add_finding(report, FINDING_RESULT,
                       "At the peak the GNDs of “%s” lie within %s of the width%s from %s wall. Of "
                       "the work done until then, %s has become heat and the rest is stored.",
                       name_of(lead), display_percent(thickness / crystal->a).text, physical,
                       crystal->walls == WALLS_ONE ? "the" : "each",
                       display_percent(heat / (heat + peak->stored_energy)).text);
}

void findings_add(Report *report, const Analysis *analysis)
{
    find_yield(report, analysis);
    find_gaps(report, analysis);
    const Results *lead = &analysis->results[analysis->lead->theory];
    if (lead->flags & FLAG_ELASTIC)
        return;
    find_reversal(report, analysis, lead);
    find_layer_and_energy(report, analysis, lead);
}
