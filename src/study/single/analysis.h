/* One case, solved for its report. */
#ifndef CDT_STUDY_SINGLE_ANALYSIS_H
#define CDT_STUDY_SINGLE_ANALYSIS_H

#include "study/common/options.h"
#include "study/common/results.h"

typedef struct {
    const Setup *setup; /* borrowed, as are the next three */
    const Problem *problem;
    const Scales *scales;
    const LoadNames *load;
    Solution solution;
    const Curve *lead; /* for what shows one theory alone: the first that yields, else the first */
    size_t peak_row;
    Results results[THEORY_COUNT]; /* by TheoryId */
    bool solved[THEORY_COUNT];     /* the compared theories, and those that the findings need */
} Analysis;

/* It must not be moved afterwards. On failure there is nothing to free. */
bool analysis_compute(Analysis *self, const Setup *setup, const StudyOptions *options,
                      Status *status);
void analysis_free(Analysis *self);

/* NULL if the theory was not solved. */
const Results *analysis_results(const Analysis *self, TheoryId theory);

bool analysis_compares(const Analysis *self, TheoryId theory);
bool analysis_yields(const Analysis *self, TheoryId theory);
double analysis_strain(const Analysis *self, size_t row);

#endif
