/* The theories and the terms of a report, explained to a reader who has not seen the paper. */
#ifndef CDT_STUDY_COMMON_TERMS_H
#define CDT_STUDY_COMMON_TERMS_H

#include "model/theory.h"
#include "report/report.h"
#include "study/common/traits.h"

/* What each of these theories includes, as a note for a Summary table. */
const char *terms_describe_theories(Report *report, const TheoryId *theories, size_t count);

/* The Terms sheet. */
void terms_add_tables(Report *report, const LoadNames *load, unsigned traits);

#endif
