/* The solver's front door: a problem in, a curve for each theory out. Safe to call from several
 * threads at once. */
#ifndef CDT_SOLVER_SOLUTION_H
#define CDT_SOLVER_SOLUTION_H

#include "base/progress.h"
#include "base/status.h"
#include "base/text.h"
#include "model/problem.h"
#include "model/schedule.h"
#include "solver/common/curve.h"

/* {0} is the default. */
typedef struct {
    Method method;
    bool for_report;    /* also keep a history, and cross-check the legs' ends and the profiles */
    bool skips_details; /* the history and the profiles, where no report would draw them */
    bool summarises;    /* as in Route */
    int jobs;           /* 0 means every core */
    const Progress *progress; /* its stages are the theories' names */
} SolveOptions;

typedef struct {
    Schedule schedule;
    Curve curves[THEORY_COUNT]; /* in the problem's order */
    size_t curve_count;
} Solution;

/* A missed tolerance is no failure: the curve says so. On failure there is nothing to free. */
bool solution_compute(Solution *self, const Problem *problem, const SolveOptions *options,
                      Status *status);
void solution_free(Solution *self);

/* As a curve would have it, at no cost. */
Yield solution_yield(TheoryId theory, const Crystal *crystal);

/* The fewest of the path's entries that lead to its state at the peak, which is the last of them.
 * Returns their number. */
size_t solution_way_to_peak(const Problem *problem, const double **strains);

/* NULL if the theory was not solved. */
const Curve *solution_curve(const Solution *self, TheoryId theory);

/* Of all its curves, if it was solved for a report. */
Checks solution_checks(const Solution *self);

#define MAY_BAND_WORDS                                                                             \
    "more than one solution: recovery softens the crystal, so its slip along the walls may "       \
    "gather in a band, at a lower stress"

/* Adds a line with the word "tolerance" and the error reached for each curve that missed it,
 * and one for each curve that may band. */
void solution_warn(const Solution *self, double tolerance, TextList *warnings);

/* One theory's mean stress alone, at just the given strains, visited in order from the virgin
 * crystal. For a report, they are cross-checked where they turn and end. */
typedef struct {
    Crystal crystal;
    TheoryId theory;
    const double *strains;
    size_t count;
    double tolerance;
    Checks *checks; /* if not NULL, those checks are appended to it, with no leg's number */
} StressQuery;

/* As fractions of the hardening; both are 0 on a path that stays elastic. */
typedef struct {
    double error;
    double method_difference; /* NaN if not cross-checked */
} Accuracy;

bool solution_stresses(const StressQuery *query, const SolveOptions *options, double *stresses,
                       Accuracy *accuracy, Status *status);

#endif
