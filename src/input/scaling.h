/* The step of setup_resolve() that links each physical input to its dimensionless twin. */
#ifndef CDT_INPUT_SCALING_H
#define CDT_INPUT_SCALING_H

#include "input/setup.h"

/* Derives each twin that is unknown from the other, and sets the scales. It fails if a physical
 * value lacks a scale, or gives an absurd number. */
bool scaling_derive(Setup *setup, const Case *typed, Status *status);

/* Drops a product's rounding error, so that the paper's width gives a = 10 exactly. */
double scaling_round(double number);

#endif
