/* The measured curves that a preview last read, since a long file takes far longer than a solve. */
#ifndef CDT_STUDY_OVERLAY_SAMPLE_CACHE_H
#define CDT_STUDY_OVERLAY_SAMPLE_CACHE_H

#include "study/overlay/sample.h"

/* {0} is empty. */
typedef struct {
    char *key; /* all that the samples depend on */
    Samples samples;
} SampleCache;

/* Reads the files only if they or their sections have changed. The samples last until the next
 * call. NULL on failure. */
const Samples *sample_cache_load(SampleCache *self, const Setup *setup, const Progress *progress,
                                 Status *status);
void sample_cache_free(SampleCache *self);

#endif
