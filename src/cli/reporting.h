/* What the commands that write a report share: cases in, a study, a published folder out. */
#ifndef CDT_CLI_REPORTING_H
#define CDT_CLI_REPORTING_H

#include "cli/arguments.h"
#include "report/publish/publish.h"
#include "study/common/stored.h"
#include "study/study.h"

/* The output options as given; the folder may be NULL. They borrow from `arguments`. */
bool reporting_options(PublishOptions *options, const Arguments *arguments, Status *status);

typedef struct {
    const Arguments *arguments;
    Case *cases;
    size_t case_count;
    const TextList *keys; /* the values of --vary or --free */
    StudyOptions options;
    TextList *answers; /* lines for the terminal, shown before the warnings */
    TextList *warned;  /* what the command has warned of already, and is not to be said again */
} StudyRequest;

typedef Report *StudyFunction(const StudyRequest *request, Status *status);

bool reporting_run(const Arguments *arguments, StudyKind kind, StudyFunction *study,
                   Status *status);

#endif
