/* Slip and microstress on a mesh. Only a window from the wall into the plateau is stored. */
#ifndef CDT_SOLVER_RELAXATION_STATE_H
#define CDT_SOLVER_RELAXATION_STATE_H

#include "solver/relaxation/mesh.h"

typedef struct {
    double *slip;   /* at the nodes, up to node `cells`; it is the same beyond */
    double *excess; /* in the cells */
    size_t cells;   /* in the window */
    size_t front;   /* the last node that rested in the step to this state; 0 is the wall */
    double load;
    double deficit;    /* the mean of plateau − β over the half width */
    double overstress; /* the force on the plateau that microstress carries: k/(half width − l) */
} State;

void state_init(State *self, const Mesh *mesh);
void state_free(State *self);

/* The virgin crystal on the verge of slip. */
void state_clear(State *self, const Law *law);
void state_copy(State *self, const State *original);

/* Takes the slip of a state whose layer lies within this one's window. */
void state_take_slip(State *self, const State *other);

/* For each node of its window, how far the slip has moved in `direction` since `from`. */
void state_measure_advance(const State *self, const State *from, int direction, double *advance);

/* The number of cells up to the last one that holds GNDs. */
size_t state_layer_cells(const State *self);

/* Narrows the window, or widens it with flat cells, as far as the mesh goes. */
void state_set_window(State *self, const Mesh *mesh, size_t cells);

/* About the mean of load − β times the half width: the scale of the microstress. */
static inline double state_total_force(const State *self, const Law *law)
{
    return law->k + self->deficit * law->half_width;
}

#endif
