/* The key results of one theory on one case: what every report tabulates. */
#ifndef CDT_STUDY_COMMON_RESULTS_H
#define CDT_STUDY_COMMON_RESULTS_H

#include "solver/solution.h"
#include "study/common/display.h"

/* Stresses count positive in the direction of the strain at which they are taken, so that a
 * path and its mirror image have the same results. */
typedef enum {
    RESULT_YIELD_STRESS,
    RESULT_YIELD_PEIERLS,
    RESULT_YIELD_SSD,
    RESULT_YIELD_SIZE,
    RESULT_PEAK_STRESS,
    RESULT_HARDENING_MODULUS,
    RESULT_REVERSE_YIELD_STRESS,
    RESULT_BAUSCHINGER_SHIFT,
    RESULT_LAYER_THICKNESS,
    RESULT_PEAK_DENSITY,
    RESULT_STORED_ENERGY,
    RESULT_DISSIPATED_ENERGY,
    RESULT_COUNT,
} ResultId;

const Quantity *result_quantity(ResultId id);

/* Starts a table that has a row for each of `ids` with the results' names and units. */
void results_add_row_labels(Table *table, const ResultId *ids, const Scales *units);

/* What a reader should be told about a result. */
typedef enum {
    FLAG_ELASTIC = 1 << 0,
    FLAG_NEAR_SATURATION = 1 << 1,
    FLAG_PAST_SATURATION = 1 << 2,
    FLAG_LARGE_STRAIN = 1 << 3,
    FLAG_MISSED_TOLERANCE = 1 << 4,
    FLAG_METHODS_DISAGREE = 1 << 5,
    FLAG_NO_WALLS = 1 << 6,   /* and so no boundary layer and no GNDs */
    FLAG_UNLOADED = 1 << 7,   /* no slip system feels the load, so it has no yield stress */
    FLAG_ONE_METHOD = 1 << 8, /* the layer method does not apply */
    FLAG_BEYOND_PAPER = 1 << 9,
    FLAG_MAY_BAND = 1 << 10,
} ResultFlag;

#define NEAR_SATURATION 0.9
#define LARGE_STRAIN 0.1

/* Values that differ by less than this fraction count as equal. */
#define ROUNDING 1e-11

typedef struct {
    TheoryId theory;
    unsigned flags;
    double values[RESULT_COUNT]; /* dimensionless; NaN where the path gives none */
    double yield_strain;         /* positive; infinite with FLAG_UNLOADED */
    double turn_strain;          /* of the turn that leads to the reverse yield; or NaN */
    double error;                /* the solver's estimate, as a fraction of the hardening */
    double method_difference;    /* the largest, likewise; NaN if nothing was cross-checked */
    double uncertainty;          /* of a stress: no smaller difference may be claimed */
} Results;

/* The flags that say how a theory is solved and checked, known before it is. */
unsigned results_method_flags(TheoryId theory, const Crystal *crystal);

Results results_from_curve(const Problem *problem, const Schedule *schedule, const Curve *curve);

/* For a cell in place of a result that is NaN: "elastic", "no walls" or "not reached". */
const char *results_why_missing(const Results *self, ResultId id);

/* Peak stress less that of `reference`; exactly 0 if the difference is within their errors. */
double results_peak_gap(const Results *self, const Results *reference);

#endif
