/* Where a mesh's cells should lie. One mesh serves a whole path, so that resting slip is never
 * interpolated; a walk on one mesh shows where the fronts pass, and the next is finer there. */
#ifndef CDT_SOLVER_COUPLED_SPACING_H
#define CDT_SOLVER_COUPLED_SPACING_H

#include "solver/coupled/snapshot.h"

typedef struct {
    const Grid *grid;
    double *doubt; /* for each node, the largest error of the stress that it may have caused */
    double *stress;
} Spacing;

void spacing_init(Spacing *self, const Grid *grid);
void spacing_free(Spacing *self);
void spacing_observe(Spacing *self, const Snapshot *from, const Snapshot *to);

/* A mesh that is graded towards the wall and the centre, and follows `seen` unless that is NULL. */
void spacing_build_grid(const Medium *medium, const Spacing *seen, size_t cells, Grid *grid);

#endif
