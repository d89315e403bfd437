#include "cli/reporting.h"

#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/file.h"
#include "base/memory.h"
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

static bool load_cases(StudyRequest *request, Status *status)
{
    if (arguments_operand(request->arguments, LIMIT_COMPARED_CASES))
        return status_reject(status, "over the compared cases limit of %d", LIMIT_COMPARED_CASES);
    for (const char *path; (path = arguments_operand(request->arguments, request->case_count));)
        if (!load_case(MEMORY_APPEND(request->cases, request->case_count), path, request->arguments,
                       status))
            return false;
    return true;
}

static char *default_folder(const char *case_path)
{
    char *stem = path_stem(strcmp(case_path, "-") == 0 ? "case" : case_path);
    text_make_printable(stem);
    char *folder = text_format("%s-report", stem);
    free(stem);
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

bool reporting_run(const Arguments *arguments, StudyFunction *study, Status *status)
{
    PublishOptions options;
    StudyRequest request = {.arguments = arguments};
    bool done = reporting_options(&options, arguments, status) && load_cases(&request, status);
    if (done) {
        char *folder = options.folder ? text_copy(options.folder)
                                      : default_folder(arguments_operand(arguments, 0));
        options.folder = folder;
        done = study_and_publish(request, study, options, status);
        free(folder);
    }
    for (size_t i = 0; i < request.case_count; i++)
        case_free(&request.cases[i]);
    free(request.cases);
    return done;
}
