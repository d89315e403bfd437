#include "model/crystal.h"

double crystal_half_width(const Crystal *self)
{
    return self->walls == WALLS_ONE ? self->a : self->a / 2;
}

bool crystal_is_papers(const Crystal *self)
{
    return self->test == TEST_ANTIPLANE_SHEAR && self->walls != WALLS_NONE &&
           self->slip.lattice == LATTICE_PAPER && self->slip.rotation == 0;
}
