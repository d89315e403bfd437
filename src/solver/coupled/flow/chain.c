/* Going from the free surface to the wall, S is the stiffness of all that lies beyond a cell. For
 * each node the factors are (S + K_inner)⁻¹, that times S, and K_outer of the node before, all by
 * columns. These are padded with zeros to a length that the compiler knows. */
#include "solver/coupled/flow/chain.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/vector.h"

#define UNROLLED static inline __attribute__((always_inline))

static size_t padded(size_t count)
{
    return count <= 4 ? count : (count + 3) / 4 * 4;
}

/* Of one node: two matrices, and the three vectors of the next K_outer. */
UNROLLED size_t factor_size(size_t count, size_t length)
{
    return (2 * count + 3) * length;
}

void chain_init(Chain *self, const Grid *grid, size_t capacity)
{
    *self = (Chain){.grid = grid};
    double **arrays[8 * MAX_SYSTEMS], ***next = arrays;
    for (ChainLane *lane = self->lanes; lane < self->lanes + capacity; lane++) {
        double **own[] = {&lane->own,         &lane->grown,       &lane->growing,
                          &lane->diagonal[0], &lane->diagonal[1], &lane->shared[0],
                          &lane->shared[1],   &lane->crowding};
        for (size_t i = 0; i < COUNT_OF(own); i++)
            *next++ = own[i];
    }
    self->block = memory_alloc_arrays(arrays, (size_t)(next - arrays), grid->stride);
    self->factors =
        memory_alloc(grid->stride * factor_size(capacity, padded(capacity)), sizeof(double));
}

void chain_free(Chain *self)
{
    free(self->block);
    free(self->factors);
    *self = (Chain){0};
}

void chain_vector_init(ChainVector *self, const Grid *grid, size_t capacity)
{
    double **arrays[2 * MAX_SYSTEMS];
    for (size_t a = 0; a < capacity; a++) {
        arrays[2 * a] = &self->value[a];
        arrays[2 * a + 1] = &self->rise[a];
    }
    self->block = memory_alloc_arrays(arrays, 2 * capacity, grid->stride);
}

UNROLLED void copy_column(double *restrict copy, const double *restrict column, size_t length)
{
    UNROLL
    for (size_t a = 0; a < length; a++)
        copy[a] = column[a];
}

UNROLLED void add_column(double *restrict sum, double factor, const double *restrict column,
                         size_t length)
{
    UNROLL
    for (size_t a = 0; a < length; a++)
        sum[a] += factor * column[a];
}

UNROLLED void multiply(const double *restrict matrix, const double *restrict vector,
                       double *restrict product, size_t count, size_t length)
{
    double sum[MAX_SYSTEMS];
    UNROLL
    for (size_t a = 0; a < length; a++)
        sum[a] = vector[0] * matrix[a];
    UNROLL_FEW
    for (size_t b = 1; b < count; b++)
        add_column(sum, vector[b], matrix + b * length, length);
    copy_column(product, sum, length);
}

/* The next node waits for this, and here for one division only. */
UNROLLED void invert_pair(double *matrix)
{
    double first = matrix[0], per_determinant = 1 / (first * matrix[3] - matrix[1] * matrix[2]);
    matrix[0] = matrix[3] * per_determinant;
    matrix[1] *= -per_determinant;
    matrix[2] *= -per_determinant;
    matrix[3] = first * per_determinant;
}

/* By Gauss and Jordan's method. */
UNROLLED void invert(double *matrix, size_t count, size_t length)
{
    if (length == 2) {
        invert_pair(matrix);
        return;
    }
    UNROLL_FEW
    for (size_t p = 0; p < count; p++) {
        double *own = matrix + p * length, per_pivot = 1 / own[p], column[MAX_SYSTEMS];
        own[p] = 1;
        UNROLL
        for (size_t a = 0; a < length; a++)
            column[a] = own[a] * per_pivot;
        UNROLL_FEW
        for (size_t b = 0; b < count; b++) {
            double *other = matrix + b * length, factor = other[p];
            add_column(other, -factor, column, length);
            other[p] = -factor * per_pivot;
        }
        copy_column(own, column, length);
    }
}

void chain_invert_small(double (*matrix)[MAX_MEAN_MODES], size_t size)
{
    invert((double *)matrix, size, MAX_MEAN_MODES);
}

/* `outer` holds a K_outer's diagonal, its shared column and the crowding. */
UNROLLED void pull(const double *restrict outer, const double *restrict rise,
                   double *restrict force, size_t count, size_t length)
{
    double crowding = 0;
    UNROLL_FEW
    for (size_t a = 0; a < count; a++)
        crowding += outer[2 * length + a] * rise[a];
    UNROLL
    for (size_t a = 0; a < length; a++)
        force[a] = outer[a] * rise[a] + outer[length + a] * crowding;
}

UNROLLED void factor_sized(const Chain *self, size_t count, size_t length)
{
    double beyond[MAX_SYSTEMS * MAX_SYSTEMS] = {0}, grown[MAX_SYSTEMS] = {0},
                                shared[MAX_SYSTEMS] = {0};
    for (size_t i = self->grid->cells; i > 0; i--) {
        double inverse[MAX_SYSTEMS * MAX_SYSTEMS], follow[MAX_SYSTEMS], outer[3 * MAX_SYSTEMS];
        double *kept = self->factors + i * factor_size(count, length);
        UNROLL_FEW
        for (size_t a = 0; a < length; a++) {
            const ChainLane *lane = &self->lanes[a];
            outer[a] = a < count ? lane->diagonal[1][i - 1] : 0;
            outer[length + a] = a < count ? lane->shared[1][i - 1] : 0;
            outer[2 * length + a] = a < count ? lane->crowding[i] : 0;
            grown[a] = a < count ? lane->grown[i] : 0;
            shared[a] = a < count ? lane->shared[0][i] : 0;
        }
        UNROLL_FEW
        for (size_t b = 0; b < count; b++) {
            const ChainLane *lane = &self->lanes[b];
            double *column = beyond + b * length;
            add_column(column, self->share[i], self->elastic[b], length);
            add_column(column, lane->growing[i], grown, length);
            UNROLL
            for (size_t a = 0; a < length; a++)
                inverse[b * length + a] = column[a] + lane->crowding[i] * shared[a];
            column[b] += lane->own[i];
            inverse[b * length + b] += lane->own[i] + lane->diagonal[0][i];
        }
        invert(inverse, count, length);
        UNROLL_FEW
        for (size_t b = 0; b < count; b++) {
            multiply(inverse, beyond + b * length, follow, count, length);
            pull(outer, follow, beyond + b * length, count, length);
            copy_column(kept + b * length, inverse + b * length, length);
            copy_column(kept + (count + b) * length, follow, length);
        }
        copy_column(kept + 2 * count * length, outer, 3 * length);
    }
}

/* The vectors to solve for; none to factor. */
typedef struct {
    ChainVector *const *items;
    size_t count;
} Vectors;

/* Each node waits for the last, so several vectors together take little longer than one. */
UNROLLED void solve_sized(const Chain *self, Vectors vectors, size_t count, size_t length)
{
    double force[MAX_CHAIN_VECTORS][MAX_SYSTEMS] = {{0}},
           value[MAX_CHAIN_VECTORS][MAX_SYSTEMS] = {{0}};
    double rise[MAX_SYSTEMS];
    size_t width = vectors.count < MAX_CHAIN_VECTORS ? vectors.count : MAX_CHAIN_VECTORS;
    for (size_t i = self->grid->cells; i > 0; i--) {
        const double *inverse = self->factors + i * factor_size(count, length);
        UNROLL_FEW
        for (size_t v = 0; v < width; v++) {
            UNROLL_FEW
            for (size_t a = 0; a < count; a++)
                force[v][a] += vectors.items[v]->value[a][i];
            multiply(inverse, force[v], rise, count, length);
            UNROLL_FEW
            for (size_t a = 0; a < count; a++)
                vectors.items[v]->rise[a][i] = rise[a];
            pull(inverse + 2 * count * length, rise, force[v], count, length);
        }
    }
    for (size_t i = 1; i <= self->grid->cells; i++) {
        const double *follow = self->factors + i * factor_size(count, length) + count * length;
        UNROLL_FEW
        for (size_t v = 0; v < width; v++) {
            ChainVector *vector = vectors.items[v];
            multiply(follow, value[v], rise, count, length);
            UNROLL_FEW
            for (size_t a = 0; a < count; a++)
                vector->value[a][i] = value[v][a] += vector->rise[a][i] -= rise[a];
        }
    }
}

/* For one lane or two, known numbers of vectors let all the running values stay in registers. */
UNROLLED void work_sized(const Chain *self, Vectors vectors, size_t count, size_t length)
{
    if (count <= 2 && vectors.count == 1)
        solve_sized(self, (Vectors){vectors.items, 1}, count, length);
    else if (count <= 2 && vectors.count == 2)
        solve_sized(self, (Vectors){vectors.items, 2}, count, length);
    else if (count <= 2 && vectors.count == 3)
        solve_sized(self, (Vectors){vectors.items, 3}, count, length);
    else if (vectors.count > 0)
        solve_sized(self, vectors, count, length);
    else
        factor_sized(self, count, length);
}

VECTOR_FUNCTION static void work(const Chain *self, Vectors vectors)
{
    if (self->count == 1)
        work_sized(self, vectors, 1, 1);
    else if (self->count == 2)
        work_sized(self, vectors, 2, 2);
    else if (self->count == 3)
        work_sized(self, vectors, 3, 3);
    else if (self->count == 4)
        work_sized(self, vectors, 4, 4);
    else if (self->count <= 8)
        work_sized(self, vectors, self->count, 8);
    else
        work_sized(self, vectors, self->count, MAX_SYSTEMS);
}

void chain_factor(Chain *self)
{
    work(self, (Vectors){0});
}

void chain_solve(const Chain *self, ChainVector *const *vectors, size_t count)
{
    work(self, (Vectors){vectors, count});
}
