/* One case solved again at other widths. */
#ifndef CDT_STUDY_SINGLE_SURVEY_H
#define CDT_STUDY_SINGLE_SURVEY_H

#include "study/single/analysis.h"

enum {
    DOUBLINGS = 6, /* of the width, at most, either way */
    MAX_WIDTHS = 2 * DOUBLINGS + 1,
};

typedef enum {
    POINT_SOLVED,
    POINT_ELASTIC,
    POINT_INACCURATE,
    POINT_FAILED,
} PointState;

typedef struct {
    PointState state;
    double yield_stress, flow_stress;
} WidthPoint;

typedef struct {
    const Analysis *analysis;
    Progress progress;
    double tolerance;
    bool is_sparse;              /* the widths are few and the tolerance is loose, to save time */
    double widths[MAX_WIDTHS];   /* rising; half the case's own is always among them */
    size_t width_count, own_row; /* the row of the case's own width */
    WidthPoint points[MAX_WIDTHS][THEORY_COUNT]; /* in the problem's order of theories */
} Survey;

/* False only if cancelled. */
bool survey_compute(Survey *self, const Analysis *analysis, const StudyOptions *options,
                    Status *status);

size_t survey_count(const Survey *self, PointState state);

#endif
