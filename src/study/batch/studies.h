/* The studies of several cases. */
#ifndef CDT_STUDY_BATCH_STUDIES_H
#define CDT_STUDY_BATCH_STUDIES_H

#include "input/case.h"
#include "report/report.h"
#include "study/common/options.h"

Report *study_compare(const Case *cases, size_t count, const StudyOptions *options, Status *status);

/* `variations` are one or two of "KEY=FROM:TO:COUNT[:log]" and "KEY=V1,V2,…". */
Report *study_sweep(const Case *typed, const char *const *variations, size_t count,
                    const StudyOptions *options, Status *status);

#endif
