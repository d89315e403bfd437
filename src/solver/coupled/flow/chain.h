/* The linear system of a chain of nodes, each with a slip for every lane. With Δ the rise across a
 * cell, node i reads
 *     (own + share × elastic + grown ⊗ growing) β_i + K_inner Δ_i − K_outer Δ_i+1 = right side,
 * where each K is a diagonal plus `shared` ⊗ the cell's `crowding`. Stiffnesses span some thirty
 * orders of magnitude, so they are joined like springs in series, which subtracts none. */
#ifndef CDT_SOLVER_COUPLED_FLOW_CHAIN_H
#define CDT_SOLVER_COUPLED_FLOW_CHAIN_H

#include "solver/coupled/state/grid.h"

enum {
    MAX_CHAIN_VECTORS = 1 + MAX_MEAN_MODES
};

typedef struct {
    double *own, *grown, *growing;
    double *diagonal[2], *shared[2]; /* of K_inner and K_outer, by node */
    double *crowding;                /* by cell */
} ChainLane;

/* A value for each lane at each node, and its rise across each cell. */
typedef struct {
    double *value[MAX_SYSTEMS], *rise[MAX_SYSTEMS];
    double *block;
} ChainVector;

typedef struct {
    const Grid *grid;
    size_t count; /* of the lanes in use */
    ChainLane lanes[MAX_SYSTEMS];
    double elastic[MAX_SYSTEMS][MAX_SYSTEMS]; /* by column */
    const double *share;
    double *factors, *block;
} Chain;

void chain_init(Chain *self, const Grid *grid, size_t capacity);
void chain_free(Chain *self);
void chain_factor(Chain *self);

void chain_vector_init(ChainVector *self, const Grid *grid, size_t capacity);

/* Each vector's values bring its right side. */
void chain_solve(const Chain *self, ChainVector *const *vectors, size_t count);

/* In place, without pivoting. */
void chain_invert_small(double (*matrix)[MAX_MEAN_MODES], size_t size);

#endif
