/* How the applied strain drives the slip. Friction f makes it a play operator: the drive y stays
 * put until |γ − y| reaches f, and is then dragged along. Slip exists while |y| exceeds the size
 * effect's threshold, and has the sign of y. */
#ifndef CDT_MODEL_DRIVE_H
#define CDT_MODEL_DRIVE_H

#include "model/theory.h"

typedef struct {
    double friction, threshold;
    double value; /* y */
} Drive;

Drive drive_start(TheoryId theory, const Crystal *crystal);

/* Returns the way that the drive moved: +1, −1, or 0 if it stayed. */
int drive_follow(Drive *self, double gamma);

/* The sign of the slip; 0 if there is none. */
int drive_slip_sign(const Drive *self);

/* Strains near `gamma` that differ by no more than this are the same but for rounding. */
double drive_rounding(const Drive *self, double gamma);

#endif
