/* The step of setup_resolve() that finds the test, the walls and the slip systems. */
#ifndef CDT_INPUT_GEOMETRY_H
#define CDT_INPUT_GEOMETRY_H

#include "input/setup.h"

/* Fills those in, and chooses an axis of a lattice that was left open. It fails if the keys
 * contradict each other. */
bool geometry_resolve(Setup *setup, Status *status);

/* Makes a default title fit the test, also one that a saved case spells out. */
void geometry_fit_title(Setup *setup);

#endif
