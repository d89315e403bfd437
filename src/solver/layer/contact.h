/* Finds the arc that just touches the profile that was frozen when the slip last turned: at the
 * wall, or tangentially at the yield front. */
#ifndef CDT_SOLVER_LAYER_CONTACT_H
#define CDT_SOLVER_LAYER_CONTACT_H

#include <gsl/gsl_roots.h>

#include "solver/layer/arc.h"

typedef struct {
    ArcTracer tracer;
    gsl_root_fsolver *root_finder;
    double precision;
    /* The unknown is log(l/(half width − l)), which keeps the digits of thin layers and of thin
     * plateaus. Each search starts from the last one's result and change. */
    double logit, logit_change;
    Outline arc;
    double front;
    double lift; /* of the arc, for the deficit's share in the plateau (model/law.h) */
} Contact;

/* It must not be moved in memory afterwards. */
void contact_init(Contact *self, const Law *law, double precision);
void contact_free(Contact *self);

/* Starts the next search near this thickness, if a layer can have it. */
void contact_expect(Contact *self, double thickness);

/* Leaves its result in `arc`, `front` and `lift`. */
bool contact_find(Contact *self, const Outline *frozen, double load, int direction);

#endif
