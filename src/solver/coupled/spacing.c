#include "solver/coupled/spacing.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* Of the cells, the most that follow the blame. The rest keeps the grading. */
static const double ADAPTED_SHARE = 0.8;
/* A smooth error would want the cube root, and that of a sharp front the first power. */
static const double BLAME_POWER = 0.65;

void spacing_watch(Spacing *self, const Grid *grid)
{
    spacing_free(self);
    grid_init(&self->grid, grid->x, grid->cells);
    memory_alloc_arrays((double **[]){&self->blame, &self->doubt, &self->stress}, 3, grid->stride);
}

void spacing_free(Spacing *self)
{
    grid_free(&self->grid);
    free(self->blame);
    *self = (Spacing){0};
}

/* By reciprocity, a force that is wrong changes the stress by its product with the slip's rate. A
 * mesh misses the force where the resistance jumps, and the rate where that bends. */
static double doubt_at(const Spacing *self, const Snapshot *from, const Snapshot *to, size_t a,
                       size_t i)
{
    const Grid *grid = &self->grid;
    const double *old = from->slip[a], *slip = to->slip[a];
    size_t next = i < grid->cells ? i + 1 : i - 1, outer = i < grid->cells ? i + 1 : i;
    double moved = slip[i] - old[i];
    double bend = (slip[next] - old[next] - moved) * grid->per_width[outer] -
                  (moved - slip[i - 1] + old[i - 1]) * grid->per_width[i];
    double inner_resistance = snapshot_resistance(to, a, i, 0);
    double jump = i < grid->cells ? snapshot_resistance(to, a, i, 1) - inner_resistance : 0;
    double carried =
        moved != 0 ? fabs(self->stress[i] - copysign(inner_resistance + jump / 2, moved)) : 0;
    double span = grid->span[i];
    return span * span * (carried + fabs(jump)) * fabs(bend) + 0.1 * span * fabs(jump * moved);
}

void spacing_observe(Spacing *self, const Snapshot *from, const Snapshot *to, double error)
{
    const Families *families = &to->medium->families;
    size_t cells = self->grid.cells;
    double sum = DBL_MIN;
    memset(self->doubt, 0, self->grid.stride * sizeof *self->doubt);
    for (size_t a = 0; a < families->held_count; a++) {
        if (to->mean_slip[a] == from->mean_slip[a])
            continue;
        snapshot_resolve(to, a, self->stress);
        for (size_t i = 1; i <= cells; i++) {
            double doubt = families->items[a].size * doubt_at(self, from, to, a, i);
            self->doubt[i] += doubt;
            sum += doubt;
        }
    }
    for (size_t i = 1; i <= cells; i++) {
        double blame = isnan(error) ? self->doubt[i] / fabs(to->load - from->load)
                                    : error * (self->doubt[i] / sum);
        self->blame[i] = larger(self->blame[i], blame);
    }
}

/* Layers start thin at the wall, and may leave only a thin plateau at the centre. */
double spacing_graded_share(const Medium *medium, double x)
{
    double width = medium->half_width, length = fmin(sqrt(medium->k), width);
    double wall = fmin(length, medium->k / (medium->xi + DBL_MIN)) * 0.25, centre = width / 30;
    return 0.6 * log1p(x / wall) / log1p(width / wall) + 0.25 * x / width +
           0.15 * (1 - log1p((width - x) / centre) / log1p(width / centre));
}

/* For each node of the mesh that was seen, how many cells it asks for up to there. */
static double *count_wanted(const Spacing *seen)
{
    const Grid *grid = &seen->grid;
    double *wanted = memory_alloc(grid->stride, sizeof *wanted);
    /* A front is seen only where a step happened to leave it. */
    size_t reach = (size_t)(0.015 * (double)grid->cells);
    for (size_t j = 1; j <= grid->cells; j++) {
        double density =
            pow(fmax(seen->blame[j - 1], seen->blame[j]), BLAME_POWER) * grid->per_width[j];
        for (size_t near = j > reach ? j - reach : 1; near <= j + reach && near <= grid->cells;
             near++)
            wanted[near] = larger(wanted[near], density);
    }
    for (int pass = 0; pass < 2; pass++) {
        double last = wanted[1];
        for (size_t j = 1; j <= grid->cells; j++) {
            double own = wanted[j];
            wanted[j] = (last + 2 * own + (j < grid->cells ? wanted[j + 1] : own)) / 4;
            last = own;
        }
    }
    for (size_t j = 1; j <= grid->cells; j++)
        wanted[j] = wanted[j - 1] + wanted[j] * grid->width[j];
    return wanted;
}

typedef struct {
    const Medium *medium;
    const Grid *grid; /* NULL if nothing was seen */
    const double *wanted;
    double adapted_share;
} CellDensity;

static double share_before(const CellDensity *self, double x)
{
    double graded = spacing_graded_share(self->medium, x);
    const Grid *grid = self->grid;
    if (!grid)
        return graded;
    size_t low = 0, high = grid->cells;
    while (high - low > 1)
        *(grid->x[(low + high) / 2] <= x ? &low : &high) = (low + high) / 2;
    double wanted = self->wanted[low] + (self->wanted[high] - self->wanted[low]) *
                                            (x - grid->x[low]) * grid->per_width[high];
    return graded + self->adapted_share * (wanted / self->wanted[grid->cells] - graded);
}

void spacing_build_grid(const Medium *medium, const Spacing *seen, size_t graded_cells,
                        size_t cells, Grid *grid)
{
    double *wanted = seen ? count_wanted(seen) : NULL, *x = memory_alloc(cells + 1, sizeof *x);
    CellDensity density = {medium, seen && wanted[seen->grid.cells] > 0 ? &seen->grid : NULL,
                           wanted, fmin(ADAPTED_SHARE, 1 - (double)graded_cells / (double)cells)};
    x[cells] = medium->half_width;
    for (size_t node = 1; node < cells; node++) {
        double low = x[node - 1], high = medium->half_width;
        while (high - low > 1e-4 * (high - x[node - 1])) {
            double middle = (low + high) / 2;
            *(share_before(&density, middle) * (double)cells < (double)node ? &low : &high) =
                middle;
        }
        x[node] = high;
    }
    grid_init(grid, x, cells);
    free(x);
    free(wanted);
}
