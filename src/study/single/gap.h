/* The gap between a theory's peak stress and that of no-taylor, split by what causes it. */
#ifndef CDT_STUDY_SINGLE_GAP_H
#define CDT_STUDY_SINGLE_GAP_H

#include "study/single/analysis.h"

/* One cause: the step from a theory without it to the same theory with it. */
typedef struct {
    const char *cause;   /* in a table: "GNDs" */
    const char *mention; /* in a sentence */
    const Results *with, *without;
} GapPart;

typedef struct {
    const Results *top, *base;
    GapPart parts[3]; /* SSDs, GNDs if there are walls, and growth if the top has it */
    size_t count;     /* 0 if there is no gap to split */
} Gap;

Gap gap_split(const Analysis *analysis);

#endif
