/* The boundary layer's equation, integrated from the plateau's edge towards the wall. */
#ifndef CDT_SOLVER_LAYER_ARC_H
#define CDT_SOLVER_LAYER_ARC_H

#include <gsl/gsl_odeiv2.h>

#include "solver/layer/outline.h"

typedef struct {
    double load;
    int direction;     /* +1 if the slip grows, −1 if it shrinks */
    double thickness;  /* of the layer */
    double overstress; /* of the plateau: k/(half width − thickness) */
} ArcStart;

typedef struct {
    Law law;
    ArcStart start;
    gsl_odeiv2_system system;
    gsl_odeiv2_driver *explicit_driver, *stiff_driver;
    bool is_stiff; /* under growing slip; found out on the way */
} ArcTracer;

/* It must not be moved in memory afterwards. */
void arc_tracer_init(ArcTracer *self, const Law *law, double precision);
void arc_tracer_free(ArcTracer *self);

/* The arc starts from the slip (load − overstress)/B̄. It ends at the wall, or sooner if its slip
 * falls well below zero. */
bool arc_trace(ArcTracer *self, const ArcStart *start, Outline *arc);

#endif
