/* One mesh's slip, carried from load to load. */
#ifndef CDT_SOLVER_RELAXATION_LEVEL_H
#define CDT_SOLVER_RELAXATION_LEVEL_H

#include "solver/relaxation/flow.h"

enum {
    LEVEL_MEMORY = 3
};

typedef struct {
    const Law *law;
    Mesh mesh;
    Flow flow;
    State past[LEVEL_MEMORY]; /* the equilibria so far, the present one first */
    size_t past_count;        /* how many of them lie on this run of the load */
    int direction;            /* of that run */
    State trial;
    unsigned pseudo_steps; /* of the last move */
    bool is_calm;          /* in the last move, the front and the layer's edge barely shifted */
} Level;

/* The mesh must be in place. A level must not be moved in memory afterwards. */
void level_init(Level *self, const Law *law, double precision, bool is_auxiliary);
void level_free(Level *self);
void level_clear(Level *self);

/* Relaxes to `load`. `coarser`, which has half the cells and is there already, may be NULL. */
bool level_move(Level *self, const Level *coarser, double load, int direction);

#endif
