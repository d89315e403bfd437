/* The finite-volume scheme: what one cell does to the nodes at its ends.
 *
 * A node is in balance when its share of the width, times load − β, equals the pull of the cell on
 * its wall side less the pull of the cell on its plateau side. A cell's two pulls are its
 * microstress, apart by its Taylor force t. They lie evenly about it while e ≥ t/2. Beyond that
 * the lesser pull is held at the threshold, which keeps the scheme monotone on any mesh. Under
 * growing slip the cell's face then moves upwind too, so that load − β goes the same way as the
 * Taylor force that it balances. That keeps the scheme of second order. */
#ifndef CDT_SOLVER_RELAXATION_CELL_H
#define CDT_SOLVER_RELAXATION_CELL_H

#include "solver/relaxation/mesh.h"

/* A value and its derivative by the cell's excess microstress. */
typedef struct {
    double value, slope;
} Graded;

typedef struct {
    double width;
    Graded rise;         /* of the slip across the cell */
    Graded inner, outer; /* the pulls on its wall-side and plateau-side nodes, less k */
    Graded shift;        /* of its face, from its centre towards the wall */
} Cell;

/* `root_sum` is √(β′ + κ) + √κ. It is not taken below the value at which the Taylor force would
 * balance a plateau that starts in this cell, or the face would leap as the cell's slip begins. */
static inline Graded cell_shift(const Law *law, const Mesh *mesh, size_t index, double excess,
                                Graded root_sum)
{
    double width = mesh->width[index];
    if (law->xi * width <= 4 * law->k * law->root_kappa)
        return (Graded){0, 0};
    double plateau = law->half_width - mesh->x[index] - width / 2;
    double least = 2 * law->root_kappa + law->k / (law->xi * plateau);
    if (root_sum.value < least)
        root_sum = (Graded){least, 0};
    double stress = law->k + excess, shift = width / 2 - stress * root_sum.value / law->xi;
    if (shift <= 0)
        return (Graded){0, 0};
    return (Graded){shift, excess > 0 ? -(root_sum.value + stress * root_sum.slope) / law->xi : 0};
}

/* The Taylor force less shift × rise, in a form that never changes its sign. */
static inline Graded cell_relieve(const Law *law, Graded force, Graded shift, Graded root_sum)
{
    double relief = 1 + shift.value * root_sum.value / law->xi;
    double relief_slope = (shift.slope * root_sum.value + shift.value * root_sum.slope) / law->xi;
    double relieved = force.value / relief;
    return (Graded){relieved, (force.slope - relieved * relief_slope) / relief};
}

__attribute__((always_inline)) static inline void cell_add_taylor(Cell *self, const Law *law,
                                                                  const Mesh *mesh, size_t index,
                                                                  double excess, Graded density,
                                                                  int direction)
{
    double root = sqrt(density.value + law->kappa);
    Graded root_sum = {root + law->root_kappa, density.slope / (2 * root)};
    Graded force = {law->xi * self->rise.value / root_sum.value,
                    law->xi * self->width * root_sum.slope};
    Graded lesser = {excess - force.value / 2, 1 - force.slope / 2};
    Graded greater = {excess + force.value / 2, 1 + force.slope / 2};
    if (lesser.value < 0) {
        lesser = (Graded){0, 0};
        greater = force;
        if (direction > 0) {
            self->shift = cell_shift(law, mesh, index, excess, root_sum);
            greater = cell_relieve(law, force, self->shift, root_sum);
        }
    }
    self->inner = direction > 0 ? lesser : greater;
    self->outer = direction > 0 ? greater : lesser;
}

__attribute__((always_inline)) static inline Cell
cell_at(const Law *law, const Mesh *mesh, size_t index, double excess, int direction)
{
    Cell self = {.width = mesh->width[index], .inner = {excess, 1}, .outer = {excess, 1}};
    if (excess <= 0) {
        if (direction > 0)
            self.shift = cell_shift(law, mesh, index, 0, (Graded){0, 0});
        return self;
    }
    double compliance = 1 / (law->saturates ? law->k + excess : law->k);
    Graded density = {excess * compliance, law->k * compliance * compliance};
    self.rise = (Graded){self.width * density.value, self.width * density.slope};
    if (law->xi > 0)
        cell_add_taylor(&self, law, mesh, index, excess, density, direction);
    return self;
}

/* The plateau beyond a last node, as a cell centred on its far end, where m = 0. */
static inline Cell cell_beyond(const Law *law, const Mesh *mesh, size_t node)
{
    return (Cell){.width = 2 * (law->half_width - mesh->x[node]), .inner = {-law->k, 0}};
}

/* The share of the width of the node between two cells. */
static inline double cell_share(const Cell *inner, const Cell *outer)
{
    return (inner->width + outer->width) / 2 + inner->shift.value - outer->shift.value;
}

/* What pushes that node's slip up beyond its resistance, times its share. `gap` is load − β. */
static inline double cell_net_force(const Cell *inner, const Cell *outer, double gap)
{
    return cell_share(inner, outer) * gap + outer->inner.value - inner->outer.value;
}

#endif
