#include "cli/command.h"
#include "cli/reporting.h"

static Report *study(const StudyRequest *request, Status *status)
{
    const TextList *variations = &request->arguments->values[OPTION_VARY];
    if (variations->count > 2) {
        status_set(status, STATUS_BAD_INPUT, "a sweep varies one or two keys, not %zu",
                   variations->count);
        return NULL;
    }
    return study_sweep(request->cases, (const char *const *)variations->items, variations->count,
                       &request->options, status);
}

bool command_sweep(const Arguments *arguments, Status *status)
{
    return reporting_run(arguments, study, status);
}
