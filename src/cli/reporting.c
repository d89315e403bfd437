#include "cli/reporting.h"

#include <stdlib.h>
#include <string.h>

#include "cli/console.h"
#include "cli/load.h"
#include "cli/meter.h"
#include "cli/signals.h"

bool reporting_options(PublishOptions *options, const Arguments *arguments, Status *status)
{
    static const char *const formats[] = {
        [PICTURE_PNG] = "png", [PICTURE_SVG] = "svg", [PICTURE_PDF] = "pdf", NULL};
    size_t format;
    if (!arguments_choice(arguments, OPTION_FORMAT, formats, &format, status))
        return false;
    *options = (PublishOptions){.folder = arguments_value(arguments, OPTION_OUTPUT),
                                .force = arguments_has(arguments, OPTION_FORCE),
                                .no_render = arguments_has(arguments, OPTION_NO_RENDER),
                                .format = (PictureFormat)format,
                                .templates = arguments_value(arguments, OPTION_TEMPLATES),
                                .jobs = arguments->jobs};
    options->fresh = !options->folder && !options->force;
    return true;
}

/* A folder that is named after an earlier report is always a new one, even with --force: the name
 * was not the user's choice, and may be that of the report that is being read. */
static char *choose_folder(PublishOptions *options, StudyKind kind, const char *case_path)
{
    if (options->folder)
        return text_copy(options->folder);
    bool is_piped = strcmp(case_path, "-") == 0, is_reopened = !is_piped && stored_owns(case_path);
    if (is_reopened) {
        options->fresh = true;
        options->force = false;
    }
    char *name = is_piped ? text_copy("case") : stored_case_name(case_path);
    char *folder = text_format("%s-%s", name, study_kind_ending(is_reopened ? kind : STUDY_RUN));
    free(name);
    return folder;
}

static bool publish(Report *report, const Arguments *arguments, const PublishOptions *options,
                    Meter *meter, Status *status)
{
    report->command_line = arguments->command_line;
    Published published = {0};
    bool done = publish_report(report, options, &published, status);
    meter_clear(meter);
    console_warn(&published.warnings);
    if (done && (options->fresh || !meter->quiet))
        console_say("the report is in %s", published.folder);
    published_free(&published);
    return done;
}

static bool study_and_publish(StudyRequest request, StudyFunction *study, PublishOptions options,
                              Status *status)
{
    Meter meter;
    TextList answers = {0}, warnings = {0}, warned = {0};
    meter_start(&meter, arguments_has(request.arguments, OPTION_QUIET));
    signals_defer_stop();
    options.progress = &meter.progress;
    request.options = (StudyOptions){options.jobs, &meter.progress, &warnings};
    request.answers = &answers;
    request.warned = &warned;
    Report *report = publish_check(&options, status) ? study(&request, status) : NULL;
    meter_clear(&meter);
    for (size_t i = 0; !meter.quiet && i < answers.count; i++)
        console_say("%s", answers.items[i]);
    console_warn_once(&warnings, &warned);
    text_list_free(&warned);
    text_list_free(&answers);
    text_list_free(&warnings);
    bool done = report && publish(report, request.arguments, &options, &meter, status);
    report_free(report);
    return done;
}

bool reporting_run(const Arguments *arguments, StudyKind kind, StudyFunction *study, Status *status)
{
    PublishOptions options;
    StoredReport loaded = {0};
    bool done = reporting_options(&options, arguments, status) &&
                load_study(&loaded, kind, arguments, status);
    if (done) {
        StudyRequest request = {arguments, loaded.cases, loaded.case_count,
                                .keys = &loaded.arguments};
        char *folder = choose_folder(&options, kind, arguments_operand(arguments, 0));
        options.folder = folder;
        done = study_and_publish(request, study, options, status);
        free(folder);
    }
    stored_report_free(&loaded);
    return done;
}
