/* A mesh of the half width. Node 0 is the wall, and cell j lies between nodes j − 1 and j. Slip
 * lives at the nodes, density and microstress in the cells. Every array has room for the indices
 * 0 to cells + 1; the last stands for the free surface, where there is no microstress. */
#ifndef CDT_SOLVER_COUPLED_STATE_GRID_H
#define CDT_SOLVER_COUPLED_STATE_GRID_H

#include "base/vector.h"
#include "solver/coupled/state/medium.h"

typedef struct {
    size_t cells, stride; /* the latter is the length of an array */
    double *x;
    double *width, *per_width;
    double *span; /* between the centres of a node's two cells */
    /* A node's share of the width, and the weights in it of the cell on its wall side (0) and on
     * its other side (1). These are equal, so that upwinding can cancel one exactly. The first
     * index is 1 for a family that the walls hold, and 0 for one whose slip reaches them. */
    double *side[2][2], *share[2];
    double *block;
} Grid;

/* `x` has cells + 1 nodes. */
void grid_init(Grid *self, const double *x, size_t cells);

/* With half the cells. It shares no inner node, or a sharp front could lie on the same one in both
 * meshes, and their results agree however wrong they are. */
void grid_coarsen(Grid *self, const Grid *fine);
void grid_free(Grid *self);

/* The sum of the products from index 1 to `count`, the same at every vector width. */
double sum_of_products(const double *one, const double *other, size_t count);

/* From index 1 to `count`. */
void add_multiple(double *sum, double factor, const double *values, size_t count);
void multiply_by(double *values, const double *factors, size_t count);

/* As add_multiple(), for positive values, each of which keeps at least the share `kept` of itself.
 */
void advance_positive(double *values, double factor, const double *changes, double kept,
                      size_t count);

/* A typical node's share of the width. */
static inline double grid_mean_share(const Grid *self)
{
    return self->x[self->cells] / (double)self->cells;
}

/* Of a family's values at the nodes. */
double grid_mean(const Grid *self, bool is_held, const double *values);

#endif
