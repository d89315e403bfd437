/* One theory's laws in one crystal, for any slip systems. Systems that slip alike count as one
 * family, whose forces are those on each member. */
#ifndef CDT_SOLVER_COUPLED_STATE_MEDIUM_H
#define CDT_SOLVER_COUPLED_STATE_MEDIUM_H

#include <float.h>
#include <math.h>

#include "model/symmetry.h"
#include "model/theory.h"

enum {
    MAX_MEAN_MODES = 3 /* as many strains as a test frees or holds beyond those of a sheet */
};

typedef struct {
    SlipSystems systems;
    Families families;
    double half_width, k;
    bool saturates;
    double peierls;
    double friction; /* the resistance, less ξ√(κ + ρ) */
    double xi;       /* 0 unless GNDs add to the resistance */
    double kappa, latent;
    double upwinding;    /* the share of the Taylor term that is taken from upwind on any mesh */
    bool can_leave_wake; /* see wake.h */
    /* Several families and no Taylor hardening. They hand their slip and GNDs to each other at
     * almost no change of force, and finer limits cost little. */
    bool is_delicate;
    bool grows;
    double eta, recovery;
    /* B − A is mode_sign times the sum of the modes' squares. */
    double modes[MAX_MEAN_MODES][MAX_SYSTEMS], mode_sign;
    size_t mode_count;
} Medium;

void medium_init(Medium *self, TheoryId id, const Crystal *crystal);

/* φ′ of the total density. */
static inline double medium_threshold(const Medium *self, double density)
{
    return self->saturates ? self->k / (1 - density) : self->k * (1 + density);
}

static inline double medium_energy(const Medium *self, double density)
{
    return self->k * (self->saturates ? -log1p(-density) : density + density * density / 2);
}

/* The density of GNDs that obstructs a system: its own, and q times the others'. */
static inline double medium_obstacles(double latent, double own, double total)
{
    return (1 - latent) * own + latent * total;
}

/* A value and its derivatives. */
typedef struct {
    double value, by_density, by_ssds;
} Hardening;

static inline Hardening taylor_resistance(double xi, double ssds, double density)
{
    double root = sqrt(ssds + density + DBL_MIN), slope = xi / (2 * root);
    return (Hardening){xi * root, slope, slope};
}

/* The Taylor term acts like advection. A mesh can take it centrally only if it is no steeper than
 * it would be with `reach`² SSDs. This is the rest of it, which must be taken from upwind, and the
 * share `upwinding` of the other part too. */
static inline Hardening taylor_excess(double xi, double ssds, double density, double reach,
                                      double upwinding)
{
    double least = reach * reach, enough = ssds > least ? ssds : least;
    Hardening own = taylor_resistance(xi, ssds, density), base = taylor_resistance(xi, ssds, 0);
    Hardening mild = taylor_resistance(xi, enough, density);
    double central = 1 - upwinding, root = sqrt(ssds + DBL_MIN),
           least_root = root > reach ? root : reach;
    double value = (own.value - base.value) - central * (mild.value - xi * least_root);
    return (Hardening){value, own.by_density - central * mild.by_density,
                       (ssds < least ? 1 : upwinding) * (own.by_ssds - base.by_ssds)};
}

typedef struct {
    double ssds, by_density, by_slip;
} Growth;

/* The Kocks-Mecking law over that much slip of all systems, by the trapezoidal rule in √(κ + ρ).
 * A factor on the slip makes that exact for a uniform crystal, but for terms of fifth order. */
static inline Growth ssds_grown(double eta, double recovery, double ssds, double density_before,
                                double density, double slip)
{
    double decay = recovery * slip / 4, damping = 1 / (1 + decay * decay / 3);
    double mean = (density_before + density) / 2, from = sqrt(ssds + mean + DBL_MIN);
    double weight = slip * damping / (1 + decay * damping);
    double guess = from + weight * (eta - recovery * ssds / from) / 2;
    double rate = eta - recovery * (from - 2 * mean / (from + guess));
    double rise = weight * rate / 2, grown = ssds + rise * (2 * from + rise);
    double to = from + rise;
    return (Growth){grown > 0 ? grown : 0, weight * eta / (2 * (from + to)),
                    to * rate * damping / ((1 + decay * damping) * (1 + decay * damping))};
}

#endif
