/* The finite-volume scheme: what the cells do to the nodes at their ends.
 *
 * A node is in balance when its share of the width, times load − β, equals the pull of the cell on
 * its wall side less the pull of the cell on its plateau side. A cell's two pulls are its
 * microstress, apart by its Taylor force t. They lie evenly about it while e ≥ t/2. Beyond that
 * the lesser pull is held at the threshold, which keeps the scheme monotone on any mesh. Under
 * growing slip the cell's face then moves upwind too, so that load − β goes the same way as the
 * Taylor force that it balances. That keeps the scheme of second order. */
#ifndef CDT_SOLVER_RELAXATION_SCHEME_H
#define CDT_SOLVER_RELAXATION_SCHEME_H

#include "solver/relaxation/state.h"

/* For each cell, a value and its derivative by the cell's excess microstress. */
typedef struct {
    double *value, *slope;
} CellValues;

typedef struct {
    const Law *law;
    const Mesh *mesh;
    CellValues rise;            /* of the slip across the cell */
    CellValues lesser, greater; /* its pulls, less k */
    CellValues inner, outer; /* the same two, as they fall on its wall side and its plateau side */
    CellValues face;         /* the distance from its wall-side node to its face */
    size_t first_unusual, beyond; /* the cells between may have a moved face, or be the plateau */
    double *terms[3];             /* room for what its users sum over the cells or the nodes */
    double *block;                /* holds them all */
} Scheme;

void scheme_init(Scheme *self, const Law *law, const Mesh *mesh);
void scheme_free(Scheme *self);

/* Evaluates the window's cells from `first` on, and the plateau beyond as one more. */
void scheme_evaluate(Scheme *self, const State *state, size_t first, int direction);

static inline double scheme_share(const Scheme *self, size_t node)
{
    return self->mesh->width[node - 1] - self->face.value[node - 1] + self->face.value[node];
}

/* What pushes a node's slip up beyond its resistance, times its share. `gap` is load − β. */
static inline double scheme_net_force(const Scheme *self, size_t node, double gap)
{
    return scheme_share(self, node) * gap + self->inner.value[node] - self->outer.value[node - 1];
}

#endif
