#include "tui/wizard.h"
#include "cli/command.h"
#include "cli/load.h"
#include "cli/reporting.h"

static bool open_report(const char *folder, const Arguments *arguments,
                        const PublishOptions *options, Status *status)
{
    StoredReport report;
    if (!stored_report_load(&report, folder, status))
        return false;
    bool done = report.kind != STUDY_FIT || load_settings(&report.start, arguments, status);
    for (size_t i = 0; done && i < report.case_count; i++)
        done = load_settings(&report.cases[i], arguments, status);
    WizardStart start = {NULL, &report, arguments_has(arguments, OPTION_SET), folder};
    done = done && wizard_run(&start, options, status);
    stored_report_free(&report);
    return done;
}

bool command_wizard(const Arguments *arguments, Status *status)
{
    const char *path = arguments_operand(arguments, 0);
    PublishOptions options;
    Case typed;
    if (!reporting_options(&options, arguments, status))
        return false;
    if (path && load_is_folder(path))
        return open_report(path, arguments, &options, status);
    if (!load_case(&typed, path, arguments, status))
        return false;
    bool is_filled = path || arguments_has(arguments, OPTION_SET);
    bool done = wizard_run(&(WizardStart){.typed = is_filled ? &typed : NULL}, &options, status);
    case_free(&typed);
    return done;
}
