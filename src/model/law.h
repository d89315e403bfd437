/* One theory's constitutive law in one crystal, for positive slip. The microstress m is handled as
 * its excess e = m − k over the threshold, which keeps its digits where GNDs are few. */
#ifndef CDT_MODEL_LAW_H
#define CDT_MODEL_LAW_H

#include <math.h>

#include "model/theory.h"

typedef struct {
    double k, half_width;
    double xi; /* 0 unless GNDs add to the resistance */
    double kappa, root_kappa;
    bool saturates;
} Law;

static inline Law law_of(TheoryId id, const Crystal *crystal)
{
    const Theory *theory = theory_get(id);
    double kappa = theory->has_ssds ? crystal->kappa : 0;
    return (Law){
        .k = crystal->k,
        .half_width = crystal_half_width(crystal),
        .xi = theory->has_gnd_taylor ? crystal->xi : 0,
        .kappa = kappa,
        .root_kappa = sqrt(kappa),
        .saturates = theory->saturates,
    };
}

/* The GND density β′. */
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

/* What GNDs add to the resistance: ξ(√(β′ + κ) − √κ), without the cancellation. */
static inline double law_taylor(const Law *self, double density)
{
    if (self->xi == 0 || density <= 0)
        return 0;
    return self->xi * density / (sqrt(density + self->kappa) + self->root_kappa);
}

#endif
