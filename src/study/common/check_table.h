/* What every report's Accuracy sheet has: which check a curve got, and both methods' stresses. */
#ifndef CDT_STUDY_COMMON_CHECK_TABLE_H
#define CDT_STUDY_COMMON_CHECK_TABLE_H

#include "study/common/results.h"

/* The checks along one case or one sample. */
typedef struct {
    const char *label;
    const Scales *scales; /* all groups of a table know the same ones */
    Checks checks;
} CheckGroup;

typedef struct {
    const char *name, *title;
    const char *where; /* a sentence on which strains were checked */
    TableKind kind;
    const char *label_name, *label_heading; /* of the groups' column; NULL for none */
    bool has_legs;
} CheckLayout;

/* For one case's loading path. */
extern const CheckLayout CHECKS_ALONG_PATH;

/* It adds nothing if there are no checks. */
void check_table_add(Report *report, const CheckLayout *layout, const LoadNames *load,
                     const CheckGroup *groups, size_t count);

typedef struct {
    const char *label; /* of its case; NULL in a report on one */
    const Curve *curve;
    const Results *results;
} CheckedCurve;

/* Which check each curve got, and what refinement found. The paper's problem has both methods
 * throughout and gets no such table: the result is then NULL. */
Table *check_table_add_refinements(Report *report, const char *name, const CheckedCurve *curves,
                                   size_t count);

#endif
