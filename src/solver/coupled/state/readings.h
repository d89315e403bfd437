/* The reported quantities of a state on a mesh. */
#ifndef CDT_SOLVER_COUPLED_STATE_READINGS_H
#define CDT_SOLVER_COUPLED_STATE_READINGS_H

#include "solver/common/curve.h"
#include "solver/coupled/state/snapshot.h"

/* A state, and the system that stands for "the slip". */
typedef struct {
    const Snapshot *state;
    size_t family;
    int sign;            /* of the system in its family; 0 if it has none */
    const double *moved; /* the family's nodes, in the last step */
    double *scratch;
} StateReading;

double reading_cell_mean(const Grid *grid, const double *values);
double reading_mean_density(const Snapshot *state);
double reading_stored_energy(const Snapshot *state, double *scratch);

/* All that depends on the state alone, but for the screw and edge densities. */
Step reading_step(const StateReading *self);

/* What fields_complete_profile() needs, at every node. */
void reading_profile(const StateReading *self, Profile *profile);

#endif
