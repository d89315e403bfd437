/* The two methods' stresses side by side, on every report's Accuracy sheet. */
#ifndef CDT_STUDY_COMMON_CHECK_TABLE_H
#define CDT_STUDY_COMMON_CHECK_TABLE_H

#include "solver/solution.h"
#include "study/common/display.h"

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

#endif
