/* Dividing a measured curve into legs at its reversals, and thinning it. */
#ifndef CDT_MEASURED_LEGS_H
#define CDT_MEASURED_LEGS_H

#include "measured/measured.h"

typedef struct {
    size_t *ends; /* one past each leg's last point, which for all but the last leg is a turn */
    size_t count;
    int first_direction; /* +1 or −1; it alternates from leg to leg */
} Legs;

/* The history starts from zero strain. Noise in the strain is not taken for reversals. */
void legs_find(Legs *self, const Measured *curve);
void legs_free(Legs *self);

size_t legs_start(const Legs *self, size_t leg);
int legs_direction(const Legs *self, size_t leg);

/* Keeps about `wanted` of the curve's points, evenly spread over its rows: always the first and
 * the last, every turn, and a few in each leg. */
void legs_thin(Legs *self, Measured *curve, size_t wanted);

#endif
