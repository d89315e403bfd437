/* What follows from the systems' slips and densities, whichever method found them. */
#ifndef CDT_SOLVER_COMMON_FIELDS_H
#define CDT_SOLVER_COMMON_FIELDS_H

#include "model/slip.h"
#include "solver/common/curve.h"

/* The system that has slipped most, of a row's; the first of those that are equal. */
size_t fields_lead(const SystemStep *systems, size_t count);

/* Sets the step's screw and edge densities from its row's systems. */
void fields_complete_step(const SlipSystems *systems, const SystemStep *row, Step *step);

/* The profile brings each point's x, back stress and SSD density, and its systems' slips and
 * densities. This sets all else. */
void fields_complete_profile(const SlipSystems *systems, double load, const SystemStep *row,
                             Profile *profile);

#endif
