/* The stress at every step of a walk. */
#ifndef CDT_SOLVER_COUPLED_RECORD_H
#define CDT_SOLVER_COUPLED_RECORD_H

#include "solver/common/walk.h"
#include "solver/coupled/edge.h"

typedef struct {
    double load, stress;
    EdgeMove edge; /* in the step to it */
} RecordPoint;

/* The fresh crystal is not among them. Start from {0}. */
typedef struct {
    RecordPoint *points;
    size_t count;
} Record;

void record_free(Record *self);

/* Which points a walk leaves out, for steps twice as long. The first and the turns stay. */
typedef enum {
    SKIP_NONE,
    SKIP_ODD,
    SKIP_EVEN,
} Skipping;

bool record_skips(const Record *self, Skipping skipping, size_t index);

double record_peak_stress(const Record *self);

/* The largest difference in stress between two walks of one path, where it turns and ends. */
double record_gap_at_turns(const Record *one, const Record *other);

/* The largest differences around the rows of a route along the same path. */
typedef struct {
    double mesh;  /* of the `coarse` stresses from the record's own */
    double steps; /* of the `hasty` ones from those */
    double both;  /* of their sum at one row */
} Gaps;

typedef struct {
    size_t cells;
    bool follows_wake;
} CoarseMesh;

/* Each list has a stress for each point, or `hasty` NaN. */
Gaps record_gaps(const Record *self, const Route *route, CoarseMesh coarse_mesh,
                 const double *coarse, const double *hasty);

/* Gives the curve's steps their stresses, and nothing else. */
void record_interpolate(const Record *self, const Route *route, Curve *curve);

#endif
