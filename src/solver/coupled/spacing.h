/* Where a mesh's cells should lie. One mesh serves a whole path, so that resting slip is never
 * interpolated; a walk on one mesh shows where the fronts pass, and the next is finer there. */
#ifndef CDT_SOLVER_COUPLED_SPACING_H
#define CDT_SOLVER_COUPLED_SPACING_H

#include "solver/coupled/state/snapshot.h"

/* Start from {0}. */
typedef struct {
    Grid grid;     /* a copy of the one that is watched */
    double *blame; /* for each node, the largest error of the stress that it may have caused */
    double *doubt, *stress; /* scratch */
} Spacing;

/* Forgets what it saw before. */
void spacing_watch(Spacing *self, const Grid *grid);
void spacing_free(Spacing *self);

/* Shares the stress's error after that step among the nodes; NaN if it is not known. */
void spacing_observe(Spacing *self, const Snapshot *from, const Snapshot *to, double error);

/* A mesh that is graded towards the wall and the centre, and follows `seen` unless that is NULL.
 * At least `graded_cells` of the cells keep to the grading. */
void spacing_build_grid(const Medium *medium, const Spacing *seen, size_t graded_cells,
                        size_t cells, Grid *grid);

/* The share of a graded mesh's cells that lies between the wall and x. */
double spacing_graded_share(const Medium *medium, double x);

#endif
