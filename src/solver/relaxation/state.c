#include "solver/relaxation/state.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/vector.h"

void state_init(State *self, const Mesh *mesh)
{
    *self = (State){
        .slip = memory_alloc(mesh->cells + 1, sizeof *self->slip),
        .excess = memory_alloc(mesh->cells, sizeof *self->excess),
    };
}

void state_free(State *self)
{
    free(self->slip);
    free(self->excess);
    *self = (State){0};
}

void state_clear(State *self, const Law *law)
{
    self->slip[0] = self->slip[1] = self->excess[0] = self->deficit = 0;
    self->cells = 1;
    self->front = 0;
    self->load = self->overstress = law->k / law->half_width;
}

void state_copy(State *self, const State *original)
{
    State copy = *original;
    copy.slip = memcpy(self->slip, original->slip, (original->cells + 1) * sizeof *self->slip);
    copy.excess = memcpy(self->excess, original->excess, original->cells * sizeof *self->excess);
    *self = copy;
}

void state_take_slip(State *self, const State *other)
{
    size_t shared = self->cells < other->cells ? self->cells : other->cells;
    memcpy(self->slip, other->slip, (shared + 1) * sizeof *self->slip);
    for (size_t node = shared + 1; node <= self->cells; node++)
        self->slip[node] = self->slip[shared];
}

VECTOR_FUNCTION static void subtract_slips(const State *self, const State *from, int direction,
                                           double *advance)
{
    const double *slip = self->slip, *old_slip = from->slip, sign = direction;
    size_t shared = self->cells < from->cells ? self->cells : from->cells;
    VECTOR_LOOP
    for (size_t node = 0; node < shared; node++)
        advance[node] = sign * (slip[node] - old_slip[node]);
    for (size_t node = shared; node <= self->cells; node++)
        advance[node] = sign * (slip[node] - old_slip[shared]);
}

void state_measure_advance(const State *self, const State *from, int direction, double *advance)
{
    subtract_slips(self, from, direction, advance);
}

size_t state_layer_cells(const State *self)
{
    size_t cells = self->cells;
    while (cells > 0 && self->excess[cells - 1] <= 0)
        cells--;
    return cells;
}

void state_set_window(State *self, const Mesh *mesh, size_t cells)
{
    if (cells > mesh->cells)
        cells = mesh->cells;
    for (size_t cell = self->cells; cell < cells; cell++) {
        self->excess[cell] = 0;
        self->slip[cell + 1] = self->slip[cell];
    }
    self->cells = cells;
}
