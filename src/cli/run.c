#include "cli/command.h"
#include "cli/reporting.h"

static Report *study(const StudyRequest *request, Status *status)
{
    return study_run(request->cases, &request->options, status);
}

bool command_run(const Arguments *arguments, Status *status)
{
    return reporting_run(arguments, study, status);
}
