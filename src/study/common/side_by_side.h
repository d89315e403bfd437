/* Key results as rows, with a column for each theory or case. */
#ifndef CDT_STUDY_COMMON_SIDE_BY_SIDE_H
#define CDT_STUDY_COMMON_SIDE_BY_SIDE_H

#include "study/common/results.h"

typedef struct {
    const char *name, *heading; /* of its column */
    const char *mention;        /* in the heading of a difference */
    const Results *results;
    const Scales *scales;
} Contender;

typedef struct {
    Table *table;
    const Scales *units; /* which scales are shown; NULL for normalised values */
    ResultId rows[RESULT_COUNT];
    size_t contender_count;
} SideBySide;

/* A result that no contender has gets no row. */
SideBySide side_by_side_add(Report *report, TableKind kind, const char *name, const char *sheet,
                            const char *title, const Scales *units, const Contender *contenders,
                            size_t count);

/* Adds the normalised values beside the physical ones, if there are any. On the Summary they
 * lie beside the page, so they must be added last. */
void side_by_side_add_normalised(const SideBySide *self, const Contender *contenders);

/* Adds a column of `contender` less `base`, in the rows' units or as a fraction of `base`. */
void side_by_side_add_difference(const SideBySide *self, const Contender *contender,
                                 const Contender *base, bool relative);

#endif
