#include <stdlib.h>

#include "cli/command.h"
#include "cli/reporting.h"
#include "fit/fit.h"

static Report *study(const StudyRequest *request, Status *status)
{
    const TextList *lists = &request->arguments->values[OPTION_FREE];
    TextBuffer keys = {0};
    for (size_t i = 0; i < lists->count; i++)
        text_append(&keys, "%s%s", i ? "," : "", lists->items[i]);
    Report *report = fit_study(request->cases, keys.data, &request->options, NULL, status);
    free(keys.data);
    return report;
}

bool command_fit(const Arguments *arguments, Status *status)
{
    return reporting_run(arguments, study, status);
}
