/* The studies of one case. */
#ifndef CDT_STUDY_SINGLE_RUN_H
#define CDT_STUDY_SINGLE_RUN_H

#include "input/case.h"
#include "report/report.h"
#include "study/common/options.h"
#include "study/overlay/sample_cache.h"

/* One case's theories side by side, with its measured curves. */
Report *study_run(const Case *typed, const StudyOptions *options, Status *status);

/* Only the main figure, of stress against strain: quick enough to follow typing. Pass the same
 * `samples` from one preview to the next. */
Report *study_preview(const Case *typed, SampleCache *samples, const Progress *progress,
                      Status *status);

#endif
