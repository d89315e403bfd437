#include "cli/command.h"
#include "cli/load.h"
#include "cli/reporting.h"

static Report *study(const StudyRequest *request, Status *status)
{
    return study_run(request->cases, &request->options, status);
}

/* A mistake in the folder is reported when it is read in earnest. */
static StudyKind kind_of(const char *operand)
{
    StoredReport stored;
    Status ignored;
    if (!load_is_folder(operand) || !stored_report_load(&stored, operand, &ignored))
        return STUDY_RUN;
    StudyKind kind = stored.kind;
    stored_report_free(&stored);
    return kind;
}

/* A report of many cases has no one case to run, so it is made again as what it is. */
bool command_run(const Arguments *arguments, Status *status)
{
    StudyKind kind = kind_of(arguments_operand(arguments, 0));
    if (kind == STUDY_COMPARISON)
        return command_compare(arguments, status);
    if (kind == STUDY_SWEEP)
        return command_sweep(arguments, status);
    return reporting_run(arguments, STUDY_RUN, study, status);
}
