/* What one case's results say, in sentences. Each is computed from this run, and none claims a
 * difference that the numerical error could explain. */
#include <ctype.h>
#include <math.h>

#include "base/memory.h"
#include "base/number.h"
#include "study/single/gap.h"
#include "study/single/groups.h"
#include "study/single/sections.h"

/* How closely the steps must bracket the widest gap, as a fraction of the peak strain. */
static const double CROSSOVER_RESOLUTION = 0.1;

/* A gap is not given in percent of a stress that is less than this fraction of it. */
static const double LEAST_BASE = 0.1;

/* A boundary layer beyond this fraction of the half width leaves no plateau to speak of. */
static const double FILLED = 0.99;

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
    static const TheoryId preferred[] = {THEORY_SSD_GROWTH, THEORY_FULL, THEORY_SSD_ONLY,
                                         THEORY_GND_TAYLOR};
    for (size_t i = 0; i < COUNT_OF(preferred); i++)
        if (analysis_compares(analysis, preferred[i]))
            return preferred[i];
    return THEORY_COUNT;
}

static const char *describe_size_part(Report *report, const Analysis *analysis, Yield yield,
                                      const char *whole)
{
    if (!analysis->has_walls)
        return "";
    if (analysis->systems.items[yield.system].gnd_factor == 0)
        return " The first slip runs parallel to the layer, so the width plays no part in it.";
    return report_text(
        report, " The size effect, the cost of making the first GNDs, accounts for %s of %s.",
        display_percent(yield.size / yield.stress).text, whole);
}

static void find_yield(Report *report, const Analysis *analysis)
{
    TheoryId taylor = taylor_theory(analysis);
    Yield yield = taylor == THEORY_COUNT ? analysis->lead->yield
                                         : solution_curve(&analysis->solution, taylor)->yield;
    if (yield.ssd == 0) {
        report_add_finding(report, FINDING_RESULT,
                           "No SSDs resist %s in any theory shown, so the yield stress is %s.%s",
                           taylor == THEORY_SSD_GROWTH ? "the first slip" : "slip",
                           stress(analysis, yield.stress).text,
                           describe_size_part(report, analysis, yield, "it"));
        return;
    }
    /* Without SSDs another system may slip first, so this is more than a subtraction. */
    double bare = solution_yield(THEORY_NO_TAYLOR, &analysis->problem->crystal).stress;
    report_add_finding(
        report, FINDING_RESULT, "SSDs raise the yield stress%s from %s to %s.%s",
        bare > 0 ? report_text(report, " by %s,", display_percent(yield.stress / bare - 1).text)
                 : "",
        stress(analysis, bare).text, stress(analysis, yield.stress).text,
        describe_size_part(report, analysis, yield, "the latter"));
}

static const char *describe_gap(Report *report, const Analysis *analysis, const Results *theory,
                                const Results *base)
{
    double gap = results_peak_gap(theory, base);
    if (gap == 0)
        return report_text(report, "“%s” and “%s” agree within the numerical error",
                           name_of(theory), name_of(base));
    double from = base->values[RESULT_PEAK_STRESS];
    const char *relative = "";
    if (from > LEAST_BASE * fabs(gap))
        relative = report_text(report, " (%s)", display_percent(fabs(gap) / from).text);
    return report_text(report, "“%s” lies %s%s %s “%s”", name_of(theory),
                       stress(analysis, fabs(gap)).text, relative, gap > 0 ? "above" : "below",
                       name_of(base));
}

static const char *describe_shares(Report *report, const Analysis *analysis)
{
    Gap gap = gap_split(analysis);
    const GapPart *clear[COUNT_OF(gap.parts)];
    const char *lost = NULL;
    size_t count = 0;
    for (const GapPart *part = gap.parts; part < gap.parts + gap.count; part++)
        if (results_peak_gap(part->with, part->without) != 0)
            clear[count++] = part;
        else
            lost = part->mention;
    if (count == 0)
        return "";
    if (count == 1)
        return report_text(report, " %s of that gap is due to %s.",
                           lost ? "Within the numerical error, all" : "All", clear[0]->mention);
    const char *text = "";
    for (size_t i = 0; i < count; i++) {
        Phrase share = display_percent(results_peak_gap(clear[i]->with, clear[i]->without) /
                                       results_peak_gap(gap.top, gap.base));
        const char *cause = clear[i]->mention;
        text = i == 0 ? report_text(report, " %c%s cause%s %s of that gap",
                                    toupper((unsigned char)*cause), cause + 1,
                                    clear[0] == gap.parts ? "" : "s", share.text)
                      : report_text(report, "%s, %s%s %s", text, i + 1 == count ? "and " : "",
                                    cause, share.text);
    }
    if (lost)
        return report_text(report, "%s; the part of %s is within the numerical error.", text, lost);
    return report_text(report, "%s.", text);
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
                           describe_shares(report, analysis),
                           describe_crossover(report, analysis, taylor, base));
    if (analysis_compares(analysis, THEORY_LINEAR) && analysis_has_gnds(analysis, NULL))
        report_add_finding(report, FINDING_RESULT,
                           "With the saturation of GNDs ignored, %s at the peak.",
                           describe_gap(report, analysis, &analysis->results[THEORY_LINEAR], base));
}

static const char *describe_shift(Report *report, const Analysis *analysis, const Results *lead)
{
    double shift = lead->values[RESULT_BAUSCHINGER_SHIFT];
    if (fabs(shift) <= 2 * lead->uncertainty)
        return "within the numerical error its elastic range has not shifted, so there is no "
               "Bauschinger effect";
    const char *cause = "the stresses that slip has left in it have";
    if (analysis->families.count == 1 && slip_locked_modulus(&analysis->systems) == 0)
        cause = analysis_has_gnds(analysis, analysis->lead) ? "the GNDs' back stress has" : cause;
    return report_text(report, "%s shifted its elastic range by %s (the Bauschinger effect)", cause,
                       stress(analysis, shift).text);
}

/* After a space, or nothing. A minor system may turn back while the rest are still locked. */
static const char *qualify_reversal(const Analysis *analysis)
{
    if (groups_find(analysis, analysis->lead).count < 2)
        return "";
    return " That is the first stirring of any system, however minor; the curve may bend only "
           "later.";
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
    report_add_finding(report, FINDING_RESULT,
                       "After the turn at %s, “%s” yields backwards at %s%s%s: %s.%s",
                       display_load(analysis->load, lead->turn_strain).text, name_of(lead),
                       stress(analysis, lead->turn_strain > 0 ? reverse : -reverse).text, as_tabled,
                       reverse > lead->uncertainty ? ", before the load is even off" : "",
                       describe_shift(report, analysis, lead), qualify_reversal(analysis));
}

/* A sentence and a space, or nothing. */
static const char *describe_layer(Report *report, const Analysis *analysis, const Results *lead)
{
    const Crystal *crystal = &analysis->problem->crystal;
    double thickness = lead->values[RESULT_LAYER_THICKNESS];
    if (!(thickness > 0))
        return "";
    const char *whose = analysis->families.held_count > 1 ? "the most active system in " : "";
    if (thickness > FILLED * crystal_half_width(crystal))
        return report_text(report,
                           "At the peak the GNDs of %s“%s” are spread over the whole width. ",
                           whose, name_of(lead));
    const char *physical = "";
    if (isfinite(analysis->scales->length))
        physical = report_text(report, " (%s)",
                               display_value(analysis->scales, MEASURE_LENGTH, thickness).text);
    return report_text(report,
                       "At the peak the GNDs of %s“%s” lie within %s of the width%s from %s wall. ",
                       whose, name_of(lead), display_percent(thickness / crystal->a).text, physical,
                       crystal->walls == WALLS_ONE ? "the" : "each");
}

static void find_layer_and_energy(Report *report, const Analysis *analysis, const Results *lead)
{
    const Step *peak = &analysis->lead->steps[analysis->peak_row];
    double heat = peak->peierls_dissipation + peak->taylor_dissipation;
    const char *layer = describe_layer(report, analysis, lead);
    if (lead->values[RESULT_PEAK_STRESS] > lead->uncertainty && heat + peak->stored_energy > 0)
        report_add_finding(
            report, FINDING_RESULT,
            "%sOf the work done %s, %s has become heat and the rest is stored.", layer,
            *layer ? "until then" : report_text(report, "on “%s” up to the peak", name_of(lead)),
            display_percent(heat / (heat + peak->stored_energy)).text);
}

void findings_add(Report *report, const Analysis *analysis)
{
    if (!analysis_is_loaded(analysis)) {
        report_add_finding(report, FINDING_RESULT,
                           "No slip system feels this load, so the crystal has no yield stress. "
                           "All of its stress is elastic, at %s times the strain.",
                           stress(analysis, slip_elastic_modulus(&analysis->systems)).text);
        return;
    }
    find_yield(report, analysis);
    find_gaps(report, analysis);
    const Results *lead = &analysis->results[analysis->lead->theory];
    if (lead->flags & FLAG_ELASTIC)
        return;
    crystal_findings_add(report, analysis);
    find_reversal(report, analysis, lead);
    find_layer_and_energy(report, analysis, lead);
}
