/* Complete cases to start from: those files of examples/ that are built into the program. */
#ifndef CDT_INPUT_EXPERIMENTS_H
#define CDT_INPUT_EXPERIMENTS_H

#include "input/case.h"

typedef struct {
    const char *name;    /* the file's, without its ending: "bulge-test" */
    const char *summary; /* its first comment: "A passivated (111) film in a bulge test" */
    const char *text;
} Experiment;

size_t experiments_count(void);
const Experiment *experiments_get(size_t index);      /* the first is the paper's */
const Experiment *experiments_find(const char *name); /* or NULL */

/* As case_load(). The case has no path. */
bool experiments_load(const Experiment *self, Case *typed, Status *status);

#endif
