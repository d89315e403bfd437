/* What a reader must know before trusting a report's numbers. */
#ifndef CDT_STUDY_COMMON_CAUTIONS_H
#define CDT_STUDY_COMMON_CAUTIONS_H

#include "study/common/results.h"

/* A caution that the user is told at once as well. `warnings` may be NULL. */
void cautions_warn(Report *report, TextList *warnings, const char *format, ...) PRINTF_LIKE(3);

/* `where` follows "In", and `subject` starts its sentence. `density` is the largest reached. */
void cautions_near_saturation(Report *report, const char *where, double density);
void cautions_past_saturation(Report *report, const char *where, double density);
void cautions_large_strain(Report *report, const char *subject);

/* The largest errors among some results. Start from {0}. */
typedef struct {
    double error, method_difference;
    size_t curves, unchecked; /* that yield, and those of them without the layer method's word */
    size_t out_of_reach;      /* those of the latter to which it does not apply */
    bool is_beyond_paper;
} ErrorTally;

void error_tally_add(ErrorTally *self, const Results *results);

/* Adds the finding on accuracy, if anything had to be solved. */
void error_tally_report(const ErrorTally *self, Report *report);

#endif
