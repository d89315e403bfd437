/* A mesh and its ever coarser copies, moved in step. Each gives the next its starting guess, which
 * keeps Newton's iterations few however fine the mesh, and their differences give the error. */
#ifndef CDT_SOLVER_RELAXATION_LADDER_H
#define CDT_SOLVER_RELAXATION_LADDER_H

#include "solver/relaxation/estimate.h"

enum {
    LADDER_MAX_LEVELS = 14
};

typedef struct {
    Law law;
    double allowance;                /* of the certificate, relative */
    Level levels[LADDER_MAX_LEVELS]; /* the finest first */
    size_t level_count;
    State before[2]; /* the two finest levels', before the last move */
    double wall_density;
    bool extrapolates; /* its results; set it before the first move */
    ErrorEstimate estimate;
} Ladder;

/* `layer` is the thickest layer expected. The ladder must not be moved in memory afterwards. */
void ladder_init(Ladder *self, const Law *law, const MeshPlan *plan, double layer,
                 double tolerance);
void ladder_free(Ladder *self);
Stepper ladder_stepper(Ladder *self);

#endif
