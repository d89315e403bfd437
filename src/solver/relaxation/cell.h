/* The finite-volume scheme: what one cell does to the nodes at its ends.
 *
 * A node is in balance when its share of the width, times load − β, equals the pull of the cell on
 * its wall side less the pull of the cell on its plateau side. A cell's two pulls are its
 * microstress, apart by its Taylor force t. They lie evenly about it while e ≥ t/2. Beyond that
 * the lesser pull is held at the threshold, which keeps the scheme monotone on any mesh. Under
 * growing slip the cell's face then moves upwind too, and takes load − β along with the Taylor
 * force, which keeps it second order. */
#ifndef CDT_SOLVER_RELAXATION_CELL_H
#define CDT_SOLVER_RELAXATION_CELL_H

#include "model/law.h"

/* A value and its derivative by the cell's excess microstress. */
typedef struct {
    double value, slope;
} Graded;

typedef struct {
    Graded rise;         /* of the slip across the cell */
    Graded inner, outer; /* the pulls on its wall-side and plateau-side nodes, less k */
    Graded shift;        /* of its face, from its centre towards the wall */
} Cell;

static inline void cell_add_taylor(Cell *self, const Law *law, double width, double excess,
                                   int direction)
{
    double density = self->rise.value / width;
    double root = sqrt(density + law->kappa), root_sum = root + law->root_kappa;
    double root_slope = self->rise.slope / (2 * width * root);
    Graded force = {law->xi * self->rise.value / root_sum, law->xi * width * root_slope};
    Graded lesser = {excess - force.value / 2, 1 - force.slope / 2};
    Graded greater = {excess + force.value / 2, 1 + force.slope / 2};

    if (lesser.value < 0) {
        lesser = (Graded){0, 0};
        greater = force;
        if (direction > 0) {
            double stress = law->k + excess;
            self->shift = (Graded){width / 2 - stress * root_sum / law->xi,
                                   -(root_sum + stress * root_slope) / law->xi};
            /* Takes off shift × rise, in a form that never changes the pull's sign. */
            double relief = 1 + self->shift.value * root_sum / law->xi;
            double relief_slope =
                (self->shift.slope * root_sum + self->shift.value * root_slope) / law->xi;
            greater.value = force.value / relief;
            greater.slope = (force.slope - greater.value * relief_slope) / relief;
        }
    }
    self->inner = direction > 0 ? lesser : greater;
    self->outer = direction > 0 ? greater : lesser;
}

static inline Cell cell_at(const Law *law, double width, double excess, int direction)
{
    Cell self = {.inner = {excess, 1}, .outer = {excess, 1}};
    if (excess <= 0) {
        if (law->xi > 0 && direction > 0) {
            double shift = width / 2 - 2 * law->k * law->root_kappa / law->xi;
            self.shift.value = shift > 0 ? shift : 0;
        }
        return self;
    }
    double compliance = 1 / (law->saturates ? law->k + excess : law->k);
    self.rise = (Graded){width * excess * compliance, width * law->k * compliance * compliance};
    if (law->xi > 0)
        cell_add_taylor(&self, law, width, excess, direction);
    return self;
}

/* What lies beyond the last node: the plateau, with no microstress at its far end. */
static inline Cell cell_beyond(const Law *law)
{
    return (Cell){.inner = {-law->k, 0}};
}

/* The share of the width of the node between two cells. */
static inline double cell_share(const Cell *inner, double inner_width, const Cell *outer,
                                double outer_width)
{
    return (inner_width + outer_width) / 2 + inner->shift.value - outer->shift.value;
}

#endif
