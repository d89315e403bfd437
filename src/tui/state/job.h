/* One run from case to published report, and the command that repeats it. */
#ifndef CDT_TUI_STATE_JOB_H
#define CDT_TUI_STATE_JOB_H

#include "report/publish/publish.h"
#include "study/common/stored.h"
#include "tui/state/case_list.h"

/* It owns all that it points to, and shares nothing with the wizard. */
typedef struct {
    StudyKind kind;
    bool is_stored; /* the folder has the report already, so nothing is written */
    CaseList cases;
    TextList arguments; /* a sweep's variations, or a fit's one list of free keys */
    PublishOptions output;
    char *folder;

    Status status; /* STATUS_OK once the report is published */
    Report *report;
    Published published;
    Case fitted;
} ReportJob;

ReportJob *job_new(StudyKind kind, const PublishOptions *output);
void job_free(ReportJob *self); /* NULL is allowed */

/* A worker's task. */
void job_work(void *job, const Progress *progress);

/* For a shell in the present directory, once the report is published. The caller frees it. */
char *job_command(const ReportJob *self);

#endif
