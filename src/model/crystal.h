/* A layer and the test that it is put to. Lengths are in units of 1/(b ρ_s), stresses in µ,
 * densities in ρ_s. Axis 3 is the layer's normal, and axis 1 the loading direction in its plane. */
#ifndef CDT_MODEL_CRYSTAL_H
#define CDT_MODEL_CRYSTAL_H

#include <stdbool.h>
#include <stddef.h>

#include "model/experiment.h"

enum {
    MAX_SYSTEMS = 12
};

typedef enum {
    WALLS_BOTH,
    WALLS_ONE,  /* the other face is a free surface */
    WALLS_NONE, /* a bulk crystal: the slip is uniform */
} Walls;

typedef enum {
    LATTICE_PAPER,  /* one system: slip along axis 1, on the plane across axis 2 */
    LATTICE_PLANAR, /* systems in the plane of axes 1 and 3 */
    LATTICE_FCC,
    LATTICE_BCC,
} Lattice;

typedef struct {
    Lattice lattice;
    size_t angle_count;
    double angles[MAX_SYSTEMS];     /* of planar systems to the walls, in radians */
    double normal[3], direction[3]; /* a cubic lattice's indices of axes 3 and 1 */
    double rotation;                /* about axis 2, in radians, in the sense of the angles */
} SlipGeometry;

/* With all after κ left zero, it is the paper's problem. */
typedef struct {
    double k, a, gamma0, xi, kappa;
    Walls walls;
    TestId test;
    SlipGeometry slip;
    double poisson_ratio;
    double latent_hardening;
    double eta, ssd_recovery; /* storage and recovery of growing SSDs */
} Crystal;

/* From the wall to the plane of symmetry, or to the free surface. */
double crystal_half_width(const Crystal *self);

/* Whether it is the paper's slip system, between walls, in anti-plane shear. */
bool crystal_is_papers(const Crystal *self);

#endif
