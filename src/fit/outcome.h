/* All theories' fits, and the parts of the report that tell of them. */
#ifndef CDT_FIT_OUTCOME_H
#define CDT_FIT_OUTCOME_H

#include "fit/theory_fit.h"
#include "report/report.h"

typedef struct {
    const Unknowns *unknowns;
    const Samples *samples;
    TheoryFit estimates[THEORY_COUNT];      /* in the case's order */
    const TheoryFit *ranking[THEORY_COUNT]; /* the best first */
    size_t count;
} Outcome;

void outcome_add_tables(const Outcome *self, Report *report);

/* Cautions also go to `warnings`, which may be NULL. */
void outcome_add_findings(const Outcome *self, Report *report, TextList *warnings);

/* The caution about that fit's outliers, of which there must be some. */
void outcome_name_outliers(const Outcome *self, const TheoryFit *fit, Report *report,
                           TextList *warnings);

#endif
