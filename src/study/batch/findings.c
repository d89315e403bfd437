/* What the results of many cases say together, and what a reader must know before using them. */
#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "study/batch/sections.h"
#include "study/common/cautions.h"
#include "study/common/input_cautions.h"

static const char *describe_gap(Report *report, double gap)
{
    if (gap == 0)
        return "level with";
    return report_text(report, "%s %s", display_percent(fabs(gap)).text,
                       gap > 0 ? "above" : "below");
}

/* Then all theories follow one line, which says nothing about them. */
static bool is_elastic(const Member *member)
{
    const Results *weakest = member_results(member, THEORY_NO_TAYLOR);
    return weakest && weakest->flags & FLAG_ELASTIC;
}

static void find_gap(Report *report, const Batch *batch, TheoryId theory)
{
    const Member *nearest = NULL, *farthest = NULL;
    double least = INFINITY, most = -1;
    size_t count = 0, elastic = 0;
    for (const Member *member = batch->members; member < batch->members + batch->count; member++) {
        if (is_elastic(member)) {
            elastic++;
            continue;
        }
        double gap = fabs(member_relative_gap(member, theory));
        count += isfinite(gap) != 0;
        if (gap < least)
            least = gap, nearest = member;
        if (gap > most)
            most = gap, farthest = member;
    }
    if (!nearest || !farthest)
        return;
    const char *name = theory_get(theory)->name;
    const char *opening = elastic ? "At the peak, among the cases that yield" : "At the peak";
    const char *near = describe_gap(report, member_relative_gap(nearest, theory));
    const char *far = describe_gap(report, member_relative_gap(farthest, theory));
    if (strcmp(near, far) == 0)
        report_add_finding(
            report, FINDING_RESULT, "%s, “%s” lies %s “no-taylor” in %s.", opening, name, near,
            count + elastic == batch->count ? "every case" : "every case with results for both");
    else
        report_add_finding(report, FINDING_RESULT,
                           "%s, “%s” lies farthest from “no-taylor” for %s (%s it) and "
                           "nearest for %s (%s it).",
                           opening, name, farthest->mention, far, nearest->mention, near);
}

void batch_find_gaps(Report *report, const Batch *batch)
{
    TheoryId theories[THEORY_COUNT];
    size_t count = batch_theories(batch, theories);
    for (size_t i = 0; i < count; i++)
        find_gap(report, batch, theories[i]);
}

/* The members and theories that have a flag. */
typedef struct {
    size_t count, pair_count; /* of members, and of a member with a theory */
    const Member *first;
    bool theories[THEORY_COUNT];
    double density; /* the largest among them */
} Flagged;

/* That a crystal cannot yield at all has a caution of its own. */
static bool has_flag(const Results *results, ResultFlag flag)
{
    return results->flags & flag && !(flag == FLAG_ELASTIC && results->flags & FLAG_UNLOADED);
}

static Flagged find_flagged(const Batch *batch, ResultFlag flag)
{
    Flagged flagged = {0};
    for (const Member *member = batch->members; member < batch->members + batch->count; member++) {
        bool found = false;
        for (size_t i = 0; !member->failure && i < member->theory_count; i++)
            if (has_flag(&member->results[i], flag)) {
                found = flagged.theories[member->theories[i]] = true;
                flagged.pair_count++;
                flagged.density =
                    fmax(flagged.density, member->results[i].values[RESULT_PEAK_DENSITY]);
            }
        if (found && flagged.count++ == 0)
            flagged.first = member;
    }
    return flagged;
}

/* "3 of the 25 cases (the first is a = 1)" */
static const char *describe_cases(Report *report, const Batch *batch, size_t count,
                                  const Member *first)
{
    if (count == batch->count)
        return "every case";
    if (count == 1)
        return report_text(report, "one case (%s)", first->mention);
    return report_text(report, "%zu of the %zu cases (the first is %s)", count, batch->count,
                       first->mention);
}

void batch_find_free_slip(Report *report, const Batch *batch)
{
    const Member *first = NULL;
    size_t count = 0;
    for (const Member *member = batch->members; member < batch->members + batch->count; member++) {
        const Results *results = member_results(member, batch->lead);
        if (results && !(results->flags & FLAG_ELASTIC) &&
            results->values[RESULT_PEAK_DENSITY] == 0 && results->values[RESULT_YIELD_SIZE] == 0 &&
            count++ == 0)
            first = member;
    }
    if (first)
        report_add_finding(
            report, FINDING_RESULT,
            "In %s the slip of “%s” runs parallel to the layer, so no GNDs pile up at a wall.",
            describe_cases(report, batch, count, first), theory_get(batch->lead)->name);
}

/* NULL if nothing has the flag. */
static const char *describe_flagged(Report *report, const Batch *batch, ResultFlag flag)
{
    Flagged flagged = find_flagged(batch, flag);
    if (flagged.count == 0)
        return NULL;
    const char *cases = describe_cases(report, batch, flagged.count, flagged.first);
    if (flag == FLAG_LARGE_STRAIN || flag == FLAG_UNLOADED)
        return cases;
    size_t theories = 0;
    for (TheoryId id = 0; id < THEORY_COUNT; id++)
        theories += flagged.theories[id];
    bool in_each = flagged.pair_count == flagged.count * theories;
    return report_text(report, "%s, in %s,", cases,
                       display_theory_names(report, flagged.theories, in_each ? "and" : "or"));
}

static void caution_accuracy(Report *report, const Batch *batch, TextList *warnings)
{
    ErrorTally tally = {0};
    for (const Member *member = batch->members; member < batch->members + batch->count; member++)
        for (size_t i = 0; !member->failure && i < member->theory_count; i++)
            error_tally_add(&tally, &member->results[i]);
    error_tally_report(&tally, report);
    const char *missed = describe_flagged(report, batch, FLAG_MISSED_TOLERANCE);
    if (missed)
        cautions_warn(report, warnings,
                      "In %s the tolerance was missed: the error reaches %s of the hardening. The "
                      "Results sheet marks those rows.",
                      missed, number_short(tally.error, 2).text);
    const char *disagree = describe_flagged(report, batch, FLAG_METHODS_DISAGREE);
    if (disagree)
        cautions_warn(report, warnings,
                      "In %s the two methods of solving differ by more than the tolerance allows, "
                      "up to %s of the hardening. Take that as the error.",
                      disagree, number_short(tally.method_difference, 2).text);
    const char *softening = describe_flagged(report, batch, FLAG_MAY_BAND);
    if (softening)
        cautions_warn(report, warnings, "In %s there is " MAY_BAND_WORDS ".", softening);
}

static void caution_validity(Report *report, const Batch *batch, TextList *warnings)
{
    const char *where = describe_flagged(report, batch, FLAG_UNLOADED);
    if (where)
        cautions_warn(report, warnings,
                      "In %s the load puts no shear stress on any slip system, so the crystal "
                      "never yields at any strain: it has no yield stress, and its peak stress is "
                      "elastic.",
                      where);
    where = describe_flagged(report, batch, FLAG_ELASTIC);
    if (where)
        cautions_warn(report, warnings,
                      "In %s the sample never yielded: its peak stress is elastic, and it has no "
                      "hardening, boundary layer or reverse yield.",
                      where);
    where = describe_flagged(report, batch, FLAG_NEAR_SATURATION);
    if (where)
        cautions_near_saturation(report, where, find_flagged(batch, FLAG_NEAR_SATURATION).density);
    where = describe_flagged(report, batch, FLAG_PAST_SATURATION);
    if (where)
        cautions_past_saturation(report, where, find_flagged(batch, FLAG_PAST_SATURATION).density);
    where = describe_flagged(report, batch, FLAG_LARGE_STRAIN);
    if (where)
        cautions_large_strain(report, report_text(report, "In %s the strain", where));
}

static void caution_members(Report *report, const Batch *batch, TextList *warnings)
{
    const Member *failed = NULL, *doubted = NULL;
    size_t doubts = 0;
    for (size_t index = batch->count; index-- > 0;) {
        const Member *member = &batch->members[index];
        failed = member->failure ? member : failed;
        doubted = member->doubt ? member : doubted;
        doubts += member->doubt != NULL;
    }
    if (failed)
        cautions_warn(report, warnings,
                      "Solving failed for %s: %s. The Results sheet marks each failure, and the "
                      "figures leave it out.",
                      describe_cases(report, batch, batch->failed_count, failed), failed->failure);
    if (doubted)
        cautions_warn(report, warnings, "An input is in doubt in %s. %s%s",
                      describe_cases(report, batch, doubts, doubted),
                      doubts > 1 ? "In the first: " : "", doubted->doubt);
}

static void caution_units(Report *report, const Batch *batch, TextList *warnings)
{
    if (!batch->drops_scales)
        return;
    static const struct {
        Measure measure;
        const char *words;
    } kinds[] = {{MEASURE_STRESS, "stresses and energies in units of the shear modulus µ"},
                 {MEASURE_LENGTH, "lengths in units of 1/bρₛ"},
                 {MEASURE_DENSITY, "densities in units of ρₛ"}};
    const char *list = NULL;
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (!display_unit(batch->units, kinds[i].measure).physical)
            list = list ? report_text(report, "%s, %s", list, kinds[i].words) : kinds[i].words;
    cautions_warn(report, warnings,
                  "Some cases lack a physical scale that others have, so all are compared in "
                  "normalised form, each by its own scale: %s.",
                  list);
}

static void caution_tests(Report *report, const Batch *batch, TextList *warnings)
{
    if (batch->mixes_loads)
        cautions_warn(report, warnings,
                      "The loads are different quantities: some cases have a shear strain γ and a "
                      "shear stress, the others a normal strain ε and a normal stress. Figures and "
                      "tables set them side by side unconverted, so equal numbers do not mean "
                      "equal loading.");
    else if (batch->varies[PARAM_TEST])
        report_add_finding(report, FINDING_CAUTION,
                           "The tests differ. Each has a %s %s, but they strain and hold the "
                           "crystal in different directions, so equal strains do not mean equal "
                           "loading.",
                           batch->load->strain, batch->load->symbol);
}

void batch_add_cautions(Report *report, const Batch *batch, TextList *warnings)
{
    caution_members(report, batch, warnings);
    caution_tests(report, batch, warnings);
    caution_units(report, batch, warnings);
    caution_accuracy(report, batch, warnings);
    caution_validity(report, batch, warnings);
    inputs_caution_illustrative(report, batch->illustrative);
}
