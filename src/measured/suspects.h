/* Finding the rows of a curve that are no measurement of the crystal's deformation. The stress
 * must count in the direction of the strain. `marks` has a zero for each point. */
#ifndef CDT_MEASURED_SUSPECTS_H
#define CDT_MEASURED_SUSPECTS_H

#include "measured/measured.h"
#include "measured/trace.h"

/* These two mark with an Omission. First loggers' codes for a missing value, and single rows far
 * off the curve; */
void wild_mark(const Trace *trace, unsigned char *marks);

/* then travel without load: before contact, after lift-off and after fracture. */
void idle_mark(const Trace *trace, unsigned char *marks);

enum {
    ORDER_LATE = 1,  /* behind a point that came before it */
    ORDER_EARLY = 2, /* such a point */
};

/* Whether the curve is really one without reversals, whose rows are out of order. */
bool order_mark_late(const Trace *trace, unsigned char *marks);

/* Whether the curve has the shape of one whose axes were swapped: flat first, and then steep. */
bool order_looks_swapped(const Trace *trace);

/* Puts the points in the order of their lines, or of their strains towards the peak. */
void order_sort(Measured *curve, bool by_strain);

#endif
