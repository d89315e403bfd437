#include "solver/relaxation/scheme.h"

#include <float.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/vector.h"

/* What a cell has unless it feels a Taylor force or stands for the plateau. */
static void reset_cells(const Scheme *self, size_t first, size_t end)
{
    for (size_t i = first; i < end && i < self->mesh->cells; i++) {
        self->lesser.slope[i] = 1;
        self->face.value[i] = self->mesh->width[i] / 2;
        self->face.slope[i] = 0;
    }
}

void scheme_init(Scheme *self, const Law *law, const Mesh *mesh)
{
    *self = (Scheme){.law = law, .mesh = mesh};
    double **arrays[] = {&self->rise.value,   &self->rise.slope,    &self->lesser.value,
                         &self->lesser.slope, &self->greater.value, &self->greater.slope,
                         &self->face.value,   &self->face.slope,    &self->terms[0],
                         &self->terms[1],     &self->terms[2]};
    self->block = memory_alloc_arrays(arrays, COUNT_OF(arrays), mesh->cells + 1);
    if (law->xi == 0)
        self->greater = self->lesser;
    reset_cells(self, 0, mesh->cells);
}

void scheme_free(Scheme *self)
{
    free(self->block);
    *self = (Scheme){0};
}

/* law_density() and its derivative, written without branches. */
VECTOR_FUNCTION static void evaluate_rises(const Scheme *self, const State *state, size_t first)
{
    const Scheme to = *self;
    const double *width = self->mesh->width, *excess = state->excess;
    const double k = self->law->k, saturation = self->law->saturates;
    const size_t end = state->cells;
    VECTOR_LOOP
    for (size_t i = first; i < end; i++) {
        double e = excess[i], h = width[i];
        double positive = e > 0 ? e : 0;
        double compliance = 1 / (k + saturation * positive);
        double slope = h * k * compliance * compliance;
        to.rise.value[i] = h * positive * compliance;
        to.rise.slope[i] = e > 0 ? slope : 0;
        to.lesser.value[i] = e;
    }
}

/* Sets the pulls apart by the width times law_taylor(). */
VECTOR_FUNCTION static void add_taylor_force(const Scheme *self, const State *state, size_t first)
{
    const Scheme to = *self;
    const double *width = self->mesh->width, *excess = state->excess;
    const double xi = self->law->xi, root_kappa = self->law->root_kappa;
    const double kappa = self->law->kappa + DBL_MIN; /* so that a flat cell gives 0, not 0/0 */
    const size_t end = state->cells;
    VECTOR_LOOP
    for (size_t i = first; i < end; i++) {
        double e = excess[i], rise = to.rise.value[i];
        double root = sqrt(rise / width[i] + kappa);
        double force = xi * rise / (root + root_kappa), slope = xi * to.rise.slope[i] / (2 * root);
        double positive = e > 0 ? e : 0;
        double lesser = e - force / 2, lesser_slope = 1 - slope / 2;
        lesser = force / 2 > positive ? 0 : lesser;
        lesser_slope = force / 2 > positive ? 0 : lesser_slope;
        to.lesser.value[i] = lesser;
        to.lesser.slope[i] = lesser_slope;
        to.greater.value[i] = lesser + force;
        to.greater.slope[i] = lesser_slope + slope;
    }
}

/* Where the lesser pull is held, the face lies at e/T = m × (√(β′ + κ) + √κ)/ξ. That sum of roots
 * is not taken below its value when T balances a plateau that starts in this cell, or the face
 * would leap as the cell's slip begins. */
static void move_face(const Scheme *self, size_t i, double excess)
{
    const Law *law = self->law;
    double width = self->mesh->width[i], stress = law->k + (excess > 0 ? excess : 0);
    double root = sqrt(self->rise.value[i] / width + law->kappa), sum = root + law->root_kappa;
    double sum_slope = excess > 0 ? self->rise.slope[i] / (2 * width * root) : 0;
    double plateau = law->half_width - self->mesh->x[i] - width / 2;
    double least = 2 * law->root_kappa + law->k / (law->xi * plateau);
    double face = stress * (sum > least ? sum : least) / law->xi;
    if (face >= width / 2)
        return;
    self->face.value[i] = face;
    if (excess <= 0)
        return;
    self->face.slope[i] = (sum > least ? sum + stress * sum_slope : least) / law->xi;

    /* The slip falls over the part of the cell that has changed hands. This takes that off the
     * greater pull, in a form that never changes its sign. */
    double shift = width / 2 - face, relief = 1 + shift * sum / law->xi;
    double relief_slope = (shift * sum_slope - self->face.slope[i] * sum) / law->xi;
    self->greater.value[i] /= relief;
    self->greater.slope[i] =
        (self->greater.slope[i] - self->greater.value[i] * relief_slope) / relief;
}

static void move_faces(Scheme *self, const State *state, size_t first)
{
    const Law *law = self->law;
    double resolved_width = 4 * law->k * law->root_kappa / law->xi;
    /* Cells widen away from the wall. */
    for (size_t i = state->cells; i-- > first && self->mesh->width[i] > resolved_width;) {
        if (self->lesser.value[i] <= 0) {
            move_face(self, i, state->excess[i]);
            self->first_unusual = i;
        }
    }
}

void scheme_evaluate(Scheme *self, const State *state, size_t first, int direction)
{
    reset_cells(self, self->first_unusual, self->beyond + 1);
    size_t beyond = self->first_unusual = self->beyond = state->cells;
    evaluate_rises(self, state, first);
    if (self->law->xi > 0)
        add_taylor_force(self, state, first);
    if (self->law->xi > 0 && direction > 0)
        move_faces(self, state, first);
    self->inner = direction > 0 ? self->lesser : self->greater;
    self->outer = direction > 0 ? self->greater : self->lesser;

    /* The plateau's face is its far end, where m = 0. */
    self->face.value[beyond] = self->law->half_width - self->mesh->x[beyond];
    self->inner.value[beyond] = -self->law->k;
    self->face.slope[beyond] = self->inner.slope[beyond] = 0;
}
