/* One theory's law in a crystal whose n systems slip alike, by ±β. It is stated for the positive
 * field u = n c β, whose slope is the density of all GNDs. Where u moves,
 *     load − B̄⟨u⟩ − Ā(u − ⟨u⟩) + m′ = ±(the GNDs' resistance).
 * In the paper's problem u is β, and all factors and stiffnesses are 1. The microstress m is
 * handled as its excess e = m − k over the threshold, which keeps its digits where GNDs are few. */
#ifndef CDT_MODEL_LAW_H
#define CDT_MODEL_LAW_H

#include <math.h>

#include "model/theory.h"

typedef struct {
    double k, half_width;
    double xi; /* 0 unless GNDs add to the resistance */
    double kappa, root_kappa;
    bool saturates;
    double mean_stiffness, local_stiffness; /* B̄, which is positive, and Ā */
    double gnd_factor;  /* c. If it is 0 the slip is uniform, and 1 stands for it in u */
    double load_factor; /* the load of a unit drive (model/drive.h), S/c; 0 if nothing can slip */
    double slip_factor; /* β/u */
} Law;

/* For a case of which theory_slips_alike() holds. */
Law law_of(TheoryId id, const Crystal *crystal);

/* The plateau's balance of forces gives it (load − overstress)/B̄, and this share of the mean
 * deficit, plateau − ⟨u⟩, on top. */
static inline double law_deficit_share(const Law *self)
{
    return 1 - self->local_stiffness / self->mean_stiffness;
}

/* The GND density u′. */
static inline double law_density(const Law *self, double excess)
{
    return excess > 0 ? excess / (self->saturates ? self->k + excess : self->k) : 0;
}

/* The GNDs' energy density φ. */
static inline double law_energy(const Law *self, double excess)
{
    double ratio = excess > 0 ? excess / self->k : 0;
    return self->k * (self->saturates ? log(1 + ratio) : ratio + ratio * ratio / 2);
}

/* What GNDs add to the resistance: ξ(√(u′ + κ) − √κ), without the cancellation. */
static inline double law_taylor(const Law *self, double density)
{
    if (self->xi == 0 || density <= 0)
        return 0;
    return self->xi * density / (sqrt(density + self->kappa) + self->root_kappa);
}

#endif
