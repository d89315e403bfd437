#include "study/overlay/overlay.h"

#include <math.h>

#include "base/number.h"
#include "study/overlay/figures.h"

/* Misfits within this ratio are called equal. */
#define SAME_MISFIT 1.02

/* The Summary has room for only a few samples' rows; the Misfit sheet has them all. */
enum {
    SUMMARY_SAMPLES = 3
};

static void add_summary(const Overlay *self, Report *report)
{
    const Samples *samples = self->samples;
    size_t listed = samples->count <= SUMMARY_SAMPLES ? samples->count : 0;
    size_t rows = listed + (samples->count > 1);
    Table *table = report_add_table(report, TABLE_SUMMARY, "misfit", "Summary",
                                    "RMS misfit to the measured curves", rows);
    Column *name = table_add_column(table, "sample", "Sample", "");
    for (size_t row = 0; row < listed; row++)
        column_set_text(name, row, "%s", samples->items[row].name);
    if (rows > listed)
        column_set_text(name, listed, "All samples");
    for (size_t i = 0; i < self->model_count; i++) {
        Column *misfit = overlay_add_column(self, i, table, &RMS_MISFIT);
        misfit->heading = theory_get(self->models[i].theory)->name;
        for (size_t row = 0; row < listed; row++)
            misfit->numbers[row] =
                samples_misfit(samples, self->predicted[i], samples->items[row].first,
                               samples->items[row].curve.count);
        if (rows > listed)
            misfit->numbers[listed] = overlay_misfit(self, i);
    }
}

static void add_finding(const Overlay *self, Report *report)
{
    size_t best = 0, equals = 0;
    for (size_t i = 1; i < self->model_count; i++)
        if (overlay_misfit(self, i) < overlay_misfit(self, best))
            best = i;
    double misfit = overlay_misfit(self, best);
    for (size_t i = 0; i < self->model_count; i++)
        equals += i != best && overlay_misfit(self, i) <= SAME_MISFIT * misfit;
    const char *standing = self->model_count == 1 ? "is off the measured stresses by"
                           : equals ? "lies closest to the measured stresses, though not clearly, "
                                      "and is off by"
                                    : "lies closest to the measured stresses, and is off by";
    double level = samples_stress_level(self->samples);
    report_add_finding(
        report, FINDING_RESULT, "With the case's parameters, “%s” %s %s MPa (RMS)%s.",
        theory_get(self->models[best].theory)->name, standing, number_short(misfit, 3).text,
        level > 0 ? report_text(report, ", or %s", display_percent(misfit / level).text) : "");
}

static bool is_like_specimen(const Sample *sample, const Setup *setup)
{
    Crystal own = sample_crystal(sample, setup);
    const Crystal *specimen = &setup->problem.crystal;
    return own.walls == specimen->walls &&
           (own.walls == WALLS_NONE || fabs(own.a / specimen->a - 1) < 1e-6);
}

/* The main figure shows the specimen, so only samples of its width and walls belong in it. */
static void add_to_main_figure(Report *report, const Samples *samples, const Setup *setup)
{
    Figure *figure = report_find_figure(report, "stress-strain");
    bool added = false;
    for (size_t i = 0; figure && i < samples->count; i++)
        if (is_like_specimen(&samples->items[i], setup)) {
            overlay_draw_points(figure, samples, i, setup);
            added = true;
        }
    if (added)
        figure->caption = report_text(report, "%s Points are measured.", figure->caption);
}

static bool add_samples(Report *report, const Setup *setup, const Samples *samples,
                        const StudyOptions *options, Status *status)
{
    const Problem *problem = &setup->problem;
    Overlay overlay = {.samples = samples, .model_count = problem->theory_count};
    for (size_t i = 0; i < problem->theory_count; i++)
        overlay.models[i] =
            (Model){setup, problem->theories[i], problem->tolerance, options->progress};
    bool added = overlay_predict(&overlay, report, options, status) &&
                 overlay_add_sheets(&overlay, report, options, status);
    if (added) {
        add_summary(&overlay, report);
        add_finding(&overlay, report);
        add_to_main_figure(report, samples, setup);
    }
    overlay_free(&overlay);
    return added;
}

bool overlay_add(Report *report, const Setup *setup, Case *stored, const StudyOptions *options,
                 Status *status)
{
    if (setup->complete.data_count == 0)
        return true;
    Samples samples;
    bool added = samples_load(&samples, setup, options->progress, status) &&
                 add_samples(report, setup, &samples, options, status);
    if (added)
        overlay_keep_files(report, &samples, stored);
    samples_free(&samples);
    return added;
}

bool overlay_add_points(Figure *figure, const Setup *setup, SampleCache *cache,
                        const Progress *progress, Status *status)
{
    if (setup->complete.data_count == 0)
        return true;
    const Samples *samples = sample_cache_load(cache, setup, progress, status);
    if (!samples)
        return false;
    overlay_add_point_table(figure->report, samples);
    for (size_t i = 0; i < samples->count; i++)
        overlay_draw_points(figure, samples, i, setup);
    return true;
}
