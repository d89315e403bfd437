/* Work in child processes. A child can be stopped at once, whatever library it is in, and
 * nothing that it prints, changes or breaks reaches the terminal or the caller. */
#ifndef CDT_REPORT_JOB_H
#define CDT_REPORT_JOB_H

#include "base/progress.h"

typedef enum {
    JOB_NOT_RUN,
    JOB_DONE,
    JOB_FAILED,
    JOB_NOT_FOUND, /* the program that it should start */
    JOB_TIMED_OUT, /* it ends the other jobs too */
} JobOutcome;

typedef struct {
    bool (*work)(const void *context, Status *status); /* runs in the child */
    const void *context;
    double seconds; /* allowed; 0 for no limit */
    JobOutcome outcome;
    Status status; /* why it failed: its own message, or else the last line that it printed */
} Job;

typedef struct {
    const char *folder; /* the children's working directory */
    int width;          /* how many run at once; 0 means one for each core */
    const char *stage;
    const Progress *progress;
} JobOptions;

/* Returns false only if cancelled. No child outlives the call, or the process. */
bool jobs_run(Job *jobs, size_t count, const JobOptions *options, Status *status);

/* For a job's work: becomes that program, found on PATH and started without a shell. */
_Noreturn void job_become(const char *const *arguments);

#endif
