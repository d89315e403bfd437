/* How the scatter of the points carries over to whatever follows from the fitted values.
 *
 * Noise is seldom even: it differs between curves, and grows with the stress. So its variance is
 * estimated for each stretch of a dozen points, and carried through the linearised fit. */
#ifndef CDT_FIT_UNCERTAINTY_H
#define CDT_FIT_UNCERTAINTY_H

#include "fit/spectrum.h"
#include "study/overlay/sample.h"

typedef struct {
    size_t end;      /* it starts where the last one ends */
    double variance; /* of a residual */
    double freedom;  /* its degrees */
} Stretch;

typedef struct {
    Spectrum spectrum;
    Stretch *stretches;
    size_t stretch_count;
    double known_variance; /* comes on top of every stretch's */
} Uncertainty;

/* Takes over the spectrum of the Jacobian at the optimum, where the residuals are `residuals`. If
 * they are systematic, a stretch's small ones are luck, and it gets the mean variance at least. */
void uncertainty_init(Uncertainty *self, Spectrum spectrum, const Samples *samples,
                      const double *residuals, bool is_systematic);
void uncertainty_free(Uncertainty *self); /* {0} is allowed */

typedef struct {
    double error;      /* the standard error */
    double half_width; /* of the 95 % interval */
} Spread;

/* Of one coordinate. */
Spread uncertainty_of_coordinate(const Uncertainty *self, size_t coordinate);

/* Of a stress with these derivatives by the coordinates. Combinations of them that the data does
 * not feel are left out, since they do not change the curve. */
Spread uncertainty_of_stress(const Uncertainty *self, const double *slopes);

#endif
