/* Takes a method along a list of strains and makes a curve of what it finds. Signs, friction and
 * the stretches where nothing slips, or slip is uniform, are dealt with here. So a method sees only
 * the positive field of model/law.h, under a load that grows or shrinks. The systems must slip
 * alike. */
#ifndef CDT_SOLVER_COMMON_WALK_H
#define CDT_SOLVER_COMMON_WALK_H

#include "base/progress.h"
#include "model/schedule.h"
#include "solver/common/curve.h"

/* An equilibrium of that field. Means are over the width. */
typedef struct {
    double plateau;
    double deficit, squared_deficit; /* the means of plateau − u and of its square */
    double gnd_energy;
    double thickness, wall_density, front;
    double gnd_dissipation; /* against the GNDs' resistance, since the last equilibrium */
    double residual;
    unsigned pseudo_steps;
} Equilibrium;

typedef struct {
    double load;
    int direction;     /* +1 if the slip grows, −1 if it shrinks */
    History *history;  /* to fill in; or NULL */
    size_t row;        /* of the route, that it leads to */
    bool wants_energy; /* else `squared_deficit` and `gnd_energy` may be NaN */
} Move;

typedef struct {
    void *self;
    bool (*move)(void *self, const Move *move, Equilibrium *reached, Status *status);
    void (*clear)(void *self); /* back to the virgin crystal */
    /* Allocates the points, from the wall to the half width, with their x, u and density. */
    void (*sample)(const void *self, Profile *profile);
} Stepper;

typedef struct {
    TheoryId theory;
    Crystal crystal;
    const Strain *strains;
    size_t count;
    bool stress_only; /* no extra steps are taken for the dissipation's sake */
    bool keeps_history;
    bool skips_profiles; /* walk() then keeps none, though their rows are visited */
    bool summarises; /* stored energies are wanted only at the peak, and checks at the legs' ends */
    const Progress *progress;
} Route;

/* The first row with the largest |γ|. */
size_t route_peak_row(const Route *self);

/* The largest load on the route; 0 if nothing ever slips. */
double route_peak_load(const Route *self);

/* Fills in the curve but for its error and cells. On failure there is nothing to free. */
bool walk(const Route *route, const Stepper *stepper, Curve *curve, Status *status);

#endif
