/* Naming the few points that spoil a fit, and the `lines` that would leave them out. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "fit/outcome.h"
#include "fit/wording.h"
#include "input/data_key.h"
#include "study/common/cautions.h"

typedef struct {
    unsigned number;
    bool is_kept, is_outlier;
} Line;

static int compare_lines(const void *one, const void *other)
{
    unsigned a = ((const Line *)one)->number, b = ((const Line *)other)->number;
    return (a > b) - (a < b);
}

/* Those that were left out already are among them, since `lines` would bring them back. */
static Line *list_lines(const Sample *sample, const Outliers *outliers, size_t count)
{
    const Measured *curve = &sample->curve;
    Line *lines = memory_alloc(count, sizeof *lines);
    for (size_t i = 0; i < curve->count; i++) {
        bool is_outlier = outliers_include(outliers, sample->first + i);
        lines[i] = (Line){curve->lines[i], !is_outlier, is_outlier};
    }
    for (size_t i = 0; i < curve->omitted_count; i++)
        lines[curve->count + i].number = curve->omitted[i].line;
    qsort(lines, count, sizeof *lines, compare_lines);
    return lines;
}

/* A thinned curve lacks lines, so a range reaches to the line beside the next that is left out.
 * NULL if they are too many for the key. */
static const char *kept_ranges(Report *report, const Line *lines, size_t count)
{
    const char *text = "";
    size_t ranges = 0;
    for (size_t i = 0; i < count; i++) {
        if (!lines[i].is_kept)
            continue;
        unsigned from = i > 0 ? lines[i - 1].number + 1 : lines[i].number;
        while (i + 1 < count && lines[i + 1].is_kept)
            i++;
        unsigned to = i + 1 < count ? lines[i + 1].number - 1 : lines[i].number;
        text = report_text(report, "%s%s%u:%u", text, ranges++ ? ", " : "", from, to);
    }
    return ranges <= MOST_LINE_RANGES ? text : NULL;
}

static void add_sample(Report *report, const Sample *sample, const Outliers *outliers,
                       Listing *places, Listing *cures)
{
    size_t count = sample->curve.count + sample->curve.omitted_count;
    Line *lines = list_lines(sample, outliers, count);
    Listing numbers = {0};
    for (size_t i = 0; i < count; i++)
        if (lines[i].is_outlier)
            listing_add(&numbers, report, report_text(report, "%u", lines[i].number));
    if (numbers.count > 0) {
        const char *ranges = kept_ranges(report, lines, count);
        listing_add(places, report,
                    report_text(report, "%s%s %s of %s", sample->curve.is_workbook ? "row" : "line",
                                numbers.count > 1 ? "s" : "", numbers.text,
                                basename(sample->path)));
        listing_add(cures, report,
                    report_text(report, "lines%s%s in [data.%s]", ranges ? " = " : "",
                                ranges ? ranges : "", sample->name));
    }
    free(lines);
}

void outcome_name_outliers(const Outcome *self, const TheoryFit *fit, Report *report,
                           TextList *warnings)
{
    const Outliers *outliers = &fit->outliers;
    Listing places = {0}, cures = {0};
    for (size_t i = 0; i < self->samples->count; i++)
        add_sample(report, &self->samples->items[i], outliers, &places, &cures);
    bool is_one = outliers->count == 1;
    const char *them = is_one ? "it" : "them";
    cautions_warn(
        report, warnings,
        "In %s, %s %s of the squared misfit: %s. Without %s the misfit would be about %s of the "
        "stress. Check %s before blaming the theory; to leave %s out, give %s.",
        wording_theory(report, fit),
        is_one ? "one point causes" : report_text(report, "%zu points cause", outliers->count),
        display_percent(outliers->share).text, places.text, them,
        display_percent(outliers->rest.misfit / samples_weighted_level(self->samples)).text, them,
        them, cures.text);
}
