/* The studies: cases in, a report description out. Each returns NULL on failure. What the user
 * must be warned of goes into `warnings`, as well as into the report's cautions. */
#ifndef CDT_STUDY_STUDY_H
#define CDT_STUDY_STUDY_H

#include "base/progress.h"
#include "base/text.h"
#include "input/case.h"
#include "report/report.h"
#include "study/overlay/sample_cache.h"

typedef struct {
    int jobs;                 /* 0 means every core */
    const Progress *progress; /* may be NULL */
    TextList *warnings;
} StudyOptions;

/* One case's theories side by side, with its measured curves. */
Report *study_run(const Case *typed, const StudyOptions *options, Status *status);

/* Only the main figure, of stress against strain: quick enough to follow typing. Pass the same
 * `samples` from one preview to the next. */
Report *study_preview(const Case *typed, SampleCache *samples, const Progress *progress,
                      Status *status);

Report *study_compare(const Case *cases, size_t count, const StudyOptions *options, Status *status);

/* `variations` are one or two of "KEY=FROM:TO:COUNT[:log]" and "KEY=V1,V2,…". */
Report *study_sweep(const Case *typed, const char *const *variations, size_t count,
                    const StudyOptions *options, Status *status);

#endif
