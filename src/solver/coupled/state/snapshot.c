#include "solver/coupled/state/snapshot.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/vector.h"

static size_t count_arrays(const Snapshot *self)
{
    return 3 + 2 * self->medium->families.count;
}

void snapshot_init(Snapshot *self, const Medium *medium, const Grid *grid)
{
    *self = (Snapshot){.medium = medium, .grid = grid};
    double **arrays[3 + 2 * MAX_SYSTEMS] = {&self->ssds[0], &self->ssds[1], &self->total_density};
    for (size_t a = 0; a < medium->families.count; a++) {
        arrays[3 + 2 * a] = &self->slip[a];
        arrays[4 + 2 * a] = &self->density[a];
    }
    self->block = memory_alloc_arrays(arrays, count_arrays(self), grid->stride);
    for (size_t i = 0; i < grid->stride; i++)
        self->ssds[0][i] = self->ssds[1][i] = medium->kappa;
}

void snapshot_free(Snapshot *self)
{
    free(self->block);
    *self = (Snapshot){0};
}

void snapshot_copy(Snapshot *self, const Snapshot *original)
{
    self->load = original->load;
    memcpy(self->mean_slip, original->mean_slip, sizeof self->mean_slip);
    memcpy(self->block, original->block, count_arrays(self) * self->grid->stride * sizeof(double));
}

VECTOR_FUNCTION static void add_density(const Snapshot *self, size_t a)
{
    const Family family = self->medium->families.items[a];
    const double *slip = self->slip[a], *per_width = self->grid->per_width;
    double *density = self->density[a], *total = self->total_density;
    const size_t end = self->grid->cells + 1;
    VECTOR_LOOP
    for (size_t j = 1; j < end; j++) {
        density[j] = family.gnd_factor * fabs(slip[j] - slip[j - 1]) * per_width[j];
        total[j] += family.size * density[j];
    }
}

static void grow_ssds(Snapshot *self, const Snapshot *from)
{
    const Medium *medium = self->medium;
    for (size_t i = 1; i <= self->grid->cells; i++) {
        double slip = 0;
        for (size_t a = 0; a < medium->families.count; a++)
            slip += medium->families.items[a].size * fabs(self->slip[a][i] - from->slip[a][i]);
        for (size_t side = 0; side < 2; side++)
            self->ssds[side][i] =
                ssds_grown(medium->eta, medium->recovery, from->ssds[side][i],
                           from->total_density[i + side], self->total_density[i + side], slip)
                    .ssds;
    }
}

void snapshot_update(Snapshot *self, const Snapshot *from)
{
    const Families *families = &self->medium->families;
    memset(self->total_density, 0, self->grid->stride * sizeof(double));
    for (size_t a = 0; a < families->count; a++) {
        self->mean_slip[a] = grid_mean(self->grid, a < families->held_count, self->slip[a]);
        if (a < families->held_count)
            add_density(self, a);
    }
    if (self->medium->grows)
        grow_ssds(self, from);
}

double snapshot_stress(const Snapshot *self)
{
    const Medium *medium = self->medium;
    double slips[MAX_SYSTEMS];
    families_spread(&medium->families, medium->systems.count, self->mean_slip, slips);
    return slip_stress(&medium->systems, self->load, slips);
}

VECTOR_FUNCTION static void subtract_local(const Snapshot *self, size_t b, double stiffness,
                                           double *stresses)
{
    const double *slip = self->slip[b], mean = self->mean_slip[b];
    const size_t end = self->grid->cells + 1;
    VECTOR_LOOP
    for (size_t i = 0; i < end; i++)
        stresses[i] -= stiffness * (slip[i] - mean);
}

void snapshot_resolve(const Snapshot *self, size_t family, double *stresses)
{
    const Families *families = &self->medium->families;
    double mean = families->items[family].load_factor * self->load;
    for (size_t b = 0; b < families->count; b++)
        mean -= families->mean[family][b] * families->items[b].size * self->mean_slip[b];
    for (size_t i = 0; i <= self->grid->cells; i++)
        stresses[i] = mean;
    for (size_t b = 0; b < families->held_count; b++) /* the others have no local stiffness */
        subtract_local(self, b, families->local[family][b] * families->items[b].size, stresses);
}

double snapshot_upwind_factor(const Snapshot *self, size_t family)
{
    const Medium *medium = self->medium;
    const Family *own = &medium->families.items[family];
    double share = medium_obstacles(medium->latent, 1 / own->size, 1);
    return own->gnd_factor > 0 ? share * medium->xi / (4 * own->gnd_factor * medium->k) : 0;
}
