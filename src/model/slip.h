/* A crystal's slip systems in the layer's axes, and the elastic forces between them. */
#ifndef CDT_MODEL_SLIP_H
#define CDT_MODEL_SLIP_H

#include "model/crystal.h"

typedef struct {
    double direction[3], normal[3];             /* s and m */
    int direction_indices[3], plane_indices[3]; /* of a cubic lattice, else zero */
    double load_factor;                         /* S: the resolved stress of a unit load */
    double local_factor;                        /* the same for a slip that differs from its mean */
    double schmid;      /* the resolved stress over the test's stress, while all is elastic */
    double gnd_factor;  /* c: the GND density of a unit slope; 0 for slip along the walls */
    double screw, edge; /* the parts of that density; their squares add up to 1, or are 0 */
} SlipSystem;

typedef struct {
    TestId test;
    size_t count;
    SlipSystem items[MAX_SYSTEMS];
    double modulus;                         /* M */
    double mean[MAX_SYSTEMS][MAX_SYSTEMS];  /* B: the resolved stress lost to a mean slip */
    double local[MAX_SYSTEMS][MAX_SYSTEMS]; /* A: and to a slip's difference from its mean */
} SlipSystems;

void slip_systems_build(SlipSystems *self, const Crystal *crystal);

/* The test's stress over its load, while all is elastic. */
double slip_elastic_modulus(const SlipSystems *self);

/* The same if all systems slipped freely: what they cannot relieve. Often exactly 0. */
double slip_locked_modulus(const SlipSystems *self);

/* The test's mean stress. `mean_slips` has one for each system. */
double slip_stress(const SlipSystems *self, double load, const double *mean_slips);

/* What is elastic at a point of the layer. */
typedef struct {
    double stress;
    double resolved[MAX_SYSTEMS];
    double rotations[3]; /* of the lattice, about each axis: ω₂₃, ω₁₃ and ω₁₂ */
} LocalStress;

LocalStress slip_local_stress(const SlipSystems *self, double load, const double *mean_slips,
                              const double *slips);

/* The axis, from 0, about which the test mainly turns the lattice. */
size_t slip_rotation_axis(const SlipSystems *self);

#endif
