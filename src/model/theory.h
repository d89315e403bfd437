/* The five theories, and the dimensionless numbers that they are applied to. */
#ifndef CDT_MODEL_THEORY_H
#define CDT_MODEL_THEORY_H

#include <stdbool.h>

#include "model/experiment.h"

typedef enum {
    THEORY_FULL,
    THEORY_NO_TAYLOR,
    THEORY_LINEAR,
    THEORY_GND_TAYLOR,
    THEORY_SSD_ONLY,
    THEORY_COUNT,
} TheoryId;

typedef struct {
    const char *name;    /* as in case files */
    const char *summary; /* what it includes, for a reader who has not seen the paper */
    bool saturates;      /* the logarithmic dislocation energy, not its quadratic expansion */
    bool has_ssds;       /* stored dislocations add to the resistance */
    bool has_gnd_taylor; /* GNDs add to the resistance */
} Theory;

const Theory *theory_get(TheoryId id);

/* Lengths are in units of 1/(b ρ_s), stresses in µ, densities in ρ_s. */
typedef struct {
    double k, a, gamma0, xi, kappa;
    bool one_wall; /* the other face is a free surface */
    TestId test;
} Crystal;

/* The initial yield stress γ_c, which is also the yield strain, and its three parts. */
typedef struct {
    double peierls, ssd, size;
    double friction; /* f = peierls + ssd: the resistance without GNDs */
    double total;
} YieldStress;

YieldStress theory_yield_stress(TheoryId id, const Crystal *crystal);

/* From the wall to the plane of symmetry, or to the free surface. */
double crystal_half_width(const Crystal *self);

#endif
