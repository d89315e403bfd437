/* One case, solved for its report. */
#ifndef CDT_STUDY_SINGLE_ANALYSIS_H
#define CDT_STUDY_SINGLE_ANALYSIS_H

#include "model/symmetry.h"
#include "study/common/options.h"
#include "study/common/results.h"
#include "study/common/traits.h"

/* The size of the peak stress of the same crystal with no walls. NaN if it could not be solved. */
typedef struct {
    double stress, uncertainty;
} BulkStress;

typedef struct {
    const Setup *setup; /* borrowed, as are the next three */
    const Problem *problem;
    const Scales *scales;
    const LoadNames *load;
    unsigned traits;
    SlipSystems systems;
    Families families;
    bool has_walls;
    bool is_papers_crystal; /* one system of screws, whose slip is the plastic strain */
    const char *body;       /* "layer" or "crystal" */
    Solution solution;
    const Curve *lead; /* for what shows one theory alone: the first that yields, else the first */
    size_t peak_row;
    /* By TheoryId. Of a theory that is not compared, only no-taylor's go beyond the peak. */
    Results results[THEORY_COUNT];
    bool solved[THEORY_COUNT];     /* the compared theories, and those that the findings need */
    BulkStress bulk[THEORY_COUNT]; /* of the compared theories, if there are walls */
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

/* Whether some slip system feels the load. */
bool analysis_is_loaded(const Analysis *self);

/* Whether the curve has any, somewhere on the path. NULL asks it of all. */
bool analysis_has_gnds(const Analysis *self, const Curve *curve);

/* The curve whose SSDs are set against its GNDs: one that yields, and if possible grows them. NULL
 * if none has SSDs. */
const Curve *analysis_curve_with_ssds(const Analysis *self);

/* The size of a theory's stress at the peak, by a solve of its own at another `crystal`. */
bool analysis_solve_peak(const Analysis *self, StressQuery *query, const SolveOptions *options,
                         double *stress, Accuracy *accuracy);

#endif
