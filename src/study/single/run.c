#include "study/single/run.h"

#include "study/common/cautions.h"
#include "study/common/input_cautions.h"
#include "study/common/inputs.h"
#include "study/common/specimen.h"
#include "study/common/statement.h"
#include "study/common/steps.h"
#include "study/common/terms.h"
#include "study/overlay/overlay.h"
#include "study/single/sections.h"

/* More steps than these would not show on a terminal. */
enum {
    PREVIEW_STEPS = 240,
    PREVIEW_MIN_STEPS_PER_LEG = 4
};

/* In the order of the workbook's sheets, and of the findings. */
static bool add_sections(Report *report, const Analysis *analysis, const StudyOptions *options,
                         Status *status)
{
    report->drawing =
        specimen_draw(&analysis->setup->problem.crystal, analysis->setup->scales.length);
    summary_add(report, analysis);
    findings_add(report, analysis);
    inputs_add_table(report, analysis->setup, NULL);
    summary_add_details(report, analysis);
    systems_add(report, analysis);
    curves_add(report, analysis);
    system_curves_add(report, analysis);
    profiles_add(report, analysis);
    if (!size_effect_add(report, analysis, options, status))
        return false;
    energy_add(report, analysis);
    accuracy_add(report, analysis);
    calculator_add(report, analysis);
    cautions_add(report, analysis, options->warnings);
    inputs_add_cautions(report, analysis->setup, options->warnings);
    return true;
}

static bool fill_report(Report *report, Setup *setup, const StudyOptions *options, Status *status)
{
    Analysis analysis;
    if (!analysis_compute(&analysis, setup, options, status))
        return false;
    bool filled = add_sections(report, &analysis, options, status);
    analysis_free(&analysis);
    if (!filled || !overlay_add(report, setup, &setup->complete, options, status))
        return false;
    terms_add_tables(report, display_load_names(&setup->problem.crystal), traits_of(setup));
    inputs_attach_case(report, "case.ini", &setup->complete);
    return true;
}

static bool fill_preview(Report *report, const Setup *setup, SampleCache *samples,
                         const Progress *progress, Status *status)
{
    Problem problem = setup->problem;
    size_t steps = PREVIEW_MIN_STEPS_PER_LEG + PREVIEW_STEPS / problem.loading.leg_count;
    if (problem.loading.steps > steps)
        problem.loading.steps = steps;
    problem.loading.profile_count = 0;
    SolveOptions solve = {.jobs = 1, .progress = progress};
    Solution solution;
    if (!solution_compute(&solution, &problem, &solve, status))
        return false;
    StepTable table = step_table_add(report, "curves", "Curves", "Curves", &solution, setup);
    Figure *figure = step_table_add_stress(&table);
    solution_free(&solution);
    return overlay_add_points(figure, setup, samples, progress, status);
}

static Report *finish(Report *report, Setup *setup, bool filled)
{
    setup_free(setup);
    if (filled)
        return report;
    report_free(report);
    return NULL;
}

Report *study_run(const Case *typed, const StudyOptions *options, Status *status)
{
    Setup setup;
    if (!setup_resolve(&setup, typed, status))
        return NULL;
    Report *report = statement_new_report(&setup);
    return finish(report, &setup, fill_report(report, &setup, options, status));
}

Report *study_preview(const Case *typed, SampleCache *samples, const Progress *progress,
                      Status *status)
{
    Setup setup;
    if (!setup_resolve(&setup, typed, status))
        return NULL;
    Report *report = statement_new_report(&setup);
    return finish(report, &setup, fill_preview(report, &setup, samples, progress, status));
}
