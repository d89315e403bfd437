#include "solver/coupled/state/grid.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/vector.h"

void grid_init(Grid *self, const double *x, size_t cells)
{
    *self = (Grid){.cells = cells, .stride = cells + 2};
    double **arrays[] = {&self->x,          &self->width,      &self->per_width,  &self->span,
                         &self->side[0][0], &self->side[1][0], &self->side[0][1], &self->side[1][1],
                         &self->share[0],   &self->share[1]};
    self->block = memory_alloc_arrays(arrays, COUNT_OF(arrays), self->stride);
    for (size_t i = 1; i <= cells; i++) {
        self->x[i] = x[i];
        self->width[i] = x[i] - x[i - 1];
        self->per_width[i] = 1 / self->width[i];
    }
    for (size_t i = 1; i <= cells; i++) {
        self->span[i] = (self->width[i] + self->width[i < cells ? i + 1 : i]) / 2;
        for (size_t is_held = 0; is_held < 2; is_held++) {
            double share = (self->width[i] * (is_held || i > 1 ? 1 : 2) + self->width[i + 1]) / 2;
            self->share[is_held][i] = share;
            self->side[is_held][1][i] = i < cells ? share / 2 : 0;
            self->side[is_held][0][i] = share - self->side[is_held][1][i];
        }
    }
}

void grid_coarsen(Grid *self, const Grid *fine)
{
    size_t cells = (fine->cells + 1) / 2;
    double *x = memory_alloc(cells + 1, sizeof *x);
    for (size_t i = 1; i < cells; i++) {
        double place = (double)(2 * i),
               lean = fmin(1, fmin(place, (double)fine->cells - place) / 8) / 2;
        x[i] = fine->x[2 * i] + lean * fine->width[2 * i + 1];
    }
    x[cells] = fine->x[fine->cells];
    grid_init(self, x, cells);
    free(x);
}

void grid_free(Grid *self)
{
    free(self->block);
    *self = (Grid){0};
}

double sum_of_products(const double *one, const double *other, size_t count)
{
    double sums[4] = {0};
    size_t i = 1;
    for (; i + 3 <= count; i += 4)
        for (size_t lane = 0; lane < 4; lane++)
            sums[lane] += one[i + lane] * other[i + lane];
    for (; i <= count; i++)
        sums[0] += one[i] * other[i];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

VECTOR_FUNCTION static void add_scaled(double *sum, double factor, const double *values,
                                       size_t count)
{
    VECTOR_LOOP
    for (size_t i = 1; i < count + 1; i++)
        sum[i] += factor * values[i];
}

void add_multiple(double *sum, double factor, const double *values, size_t count)
{
    add_scaled(sum, factor, values, count);
}

VECTOR_FUNCTION static void scale_each(double *values, const double *factors, size_t count)
{
    VECTOR_LOOP
    for (size_t i = 1; i < count + 1; i++)
        values[i] *= factors[i];
}

void multiply_by(double *values, const double *factors, size_t count)
{
    scale_each(values, factors, count);
}

VECTOR_FUNCTION static void add_floored(double *values, double factor, const double *changes,
                                        double kept, size_t count)
{
    VECTOR_LOOP
    for (size_t i = 1; i < count + 1; i++)
        values[i] = larger(values[i] + factor * changes[i], kept * values[i]);
}

void advance_positive(double *values, double factor, const double *changes, double kept,
                      size_t count)
{
    add_floored(values, factor, changes, kept, count);
}

double grid_mean(const Grid *self, bool is_held, const double *values)
{
    return sum_of_products(self->share[is_held], values, self->cells) / self->x[self->cells];
}
