/* H, the scale of the stress's errors (docs/numerics.md). */
#ifndef CDT_SOLVER_COMMON_HARDENING_H
#define CDT_SOLVER_COMMON_HARDENING_H

#include <math.h>

#include "model/theory.h"

/* Of a path that slips; that of an elastic one is 0. `gap` is the stress at the peak less the
 * curve's `bulk_stress`. Beyond the paper's problem it can vanish, so it has a floor. */
static inline double hardening_of(TheoryId theory, const Crystal *crystal, double gap,
                                  double peak_stress)
{
    const double floor_share = 1e-3;
    return fmax(fabs(gap), theory_is_papers(theory, crystal) ? 0 : floor_share * fabs(peak_stress));
}

#endif
