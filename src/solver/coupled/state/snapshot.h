/* The layer at one load: each family's slip and the SSDs, and what follows from them. */
#ifndef CDT_SOLVER_COUPLED_STATE_SNAPSHOT_H
#define CDT_SOLVER_COUPLED_STATE_SNAPSHOT_H

#include "solver/coupled/state/grid.h"

typedef struct {
    const Medium *medium;
    const Grid *grid;
    double load;
    double *slip[MAX_SYSTEMS];
    double *ssds[2]; /* on either side of each node */
    /* What follows: */
    double mean_slip[MAX_SYSTEMS];
    double *density[MAX_SYSTEMS], *total_density;
    double *block;
} Snapshot;

/* The fresh crystal. */
void snapshot_init(Snapshot *self, const Medium *medium, const Grid *grid);
void snapshot_free(Snapshot *self);
void snapshot_copy(Snapshot *self, const Snapshot *original);

/* Brings all else into line with the slips, which have moved there from those of `from`. */
void snapshot_update(Snapshot *self, const Snapshot *from);

double snapshot_stress(const Snapshot *self);

/* A family's resolved stress at the nodes. */
void snapshot_resolve(const Snapshot *self, size_t family, double *stresses);

/* A family's resistance on one side of a node. */
static inline double snapshot_resistance(const Snapshot *self, size_t family, size_t node,
                                         size_t side)
{
    const Medium *medium = self->medium;
    if (medium->xi == 0)
        return medium->friction;
    double obstacles = medium_obstacles(medium->latent, self->density[family][node + side],
                                        self->total_density[node + side]);
    return medium->friction +
           taylor_resistance(medium->xi, self->ssds[side][node], obstacles).value;
}

/* Times a node's span, it is the `reach` of taylor_excess(). */
double snapshot_upwind_factor(const Snapshot *self, size_t family);

#endif
