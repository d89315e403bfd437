/* How a study is to be run. */
#ifndef CDT_STUDY_COMMON_OPTIONS_H
#define CDT_STUDY_COMMON_OPTIONS_H

#include "base/progress.h"
#include "base/text.h"

typedef struct {
    int jobs;                 /* 0 means every core */
    const Progress *progress; /* may be NULL */
    TextList *warnings;
} StudyOptions;

#endif
