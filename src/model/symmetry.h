/* Slip systems that by symmetry slip alike, merged into families. */
#ifndef CDT_MODEL_SYMMETRY_H
#define CDT_MODEL_SYMMETRY_H

#include "model/slip.h"

typedef struct {
    size_t first;       /* of its systems */
    double size;        /* their number */
    double load_factor; /* S, never negative */
    double gnd_factor;  /* c; 0 without walls */
} Family;

/* A member of family a loses the resolved stress mean[a][b] × size × ⟨β⟩ to family b, and likewise
 * for `local`. Without walls the two matrices are the same. */
typedef struct {
    size_t count;
    size_t held_count; /* the first ones make GNDs, and are held by the walls */
    Family items[MAX_SYSTEMS];
    double mean[MAX_SYSTEMS][MAX_SYSTEMS], local[MAX_SYSTEMS][MAX_SYSTEMS];
    /* A system's slip is its sign times its family's. One that never feels a force has the sign 0,
     * and no family. */
    int sign[MAX_SYSTEMS];
    size_t family[MAX_SYSTEMS];
} Families;

void families_find(Families *self, const SlipSystems *systems, Walls walls);

/* A signed value for each system, such as its slip, from one for each family. */
void families_spread(const Families *self, size_t system_count, const double *of_families,
                     double *of_systems);

#endif
