/* A group's set-up and tear-down: its tests run in "work", in a temporary folder. */
#ifndef CDT_TESTS_SCRATCH_H
#define CDT_TESTS_SCRATCH_H

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "report/publish/tree.h"

static inline int enter_scratch(void **state)
{
    *state = text_format("%s/cdtreport-test-XXXXXX", getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
    return !mkdtemp(*state) || chdir(*state) || mkdir("work", 0777) || chdir("work") ? -1 : 0;
}

static inline int leave_scratch(void **state)
{
    tree_remove_all("", *state);
    free(*state);
    return 0;
}

#endif
