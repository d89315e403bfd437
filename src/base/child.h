/* Work in child processes. A child can be stopped at once, whatever library it is in, and
 * nothing that it prints, changes or breaks reaches the terminal or the caller. */
#ifndef CDT_BASE_CHILD_H
#define CDT_BASE_CHILD_H

#include "base/progress.h"

typedef enum {
    CHILD_NOT_RUN,
    CHILD_DONE,
    CHILD_FAILED,
    CHILD_NOT_FOUND, /* the program that it should start */
    CHILD_TIMED_OUT, /* it ends the other children too */
} ChildOutcome;

typedef struct {
    bool (*work)(const void *context, Status *status); /* runs in the child */
    const void *context;
    double seconds; /* allowed; 0 for no limit */
    ChildOutcome outcome;
    Status status; /* why it failed: its own message, or else the last line that it printed */
} Child;

typedef struct {
    const char *folder; /* the children's working directory */
    int width;          /* how many run at once; 0 means one for each core */
    const char *stage;
    const Progress *progress;
} ChildOptions;

/* Returns false only if cancelled. No child outlives the call, or the process. */
bool children_run(Child *children, size_t count, const ChildOptions *options, Status *status);

/* For a child's work: becomes that program, started without a shell. It is found on PATH, or else
 * among the user's private packages, whose libraries and fonts it gets in either case. */
_Noreturn void child_become(const char *const *arguments);

#endif
