#include "cli/command.h"
#include "cli/reporting.h"

static Report *study(const StudyRequest *request, Status *status)
{
    return study_compare(request->cases, request->case_count, &request->options, status);
}

bool command_compare(const Arguments *arguments, Status *status)
{
    return reporting_run(arguments, STUDY_COMPARISON, study, status);
}
