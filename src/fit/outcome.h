/* All theories' fits, and the parts of the report that tell of them. */
#ifndef CDT_FIT_OUTCOME_H
#define CDT_FIT_OUTCOME_H

#include "fit/estimate.h"
#include "report/report.h"

typedef struct {
    const Unknowns *unknowns;
    const Samples *samples;
    Estimate estimates[THEORY_COUNT];      /* in the case's order */
    const Estimate *ranking[THEORY_COUNT]; /* the best first */
    size_t count;
} Outcome;

void outcome_add_tables(const Outcome *self, Report *report);

/* Cautions also go to `warnings`, which may be NULL. */
void outcome_add_findings(const Outcome *self, Report *report, TextList *warnings);

#endif
