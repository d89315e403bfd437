/* The step of setup_resolve() that questions what is valid, but may not be what was meant. */
#ifndef CDT_INPUT_WARNINGS_H
#define CDT_INPUT_WARNINGS_H

#include "input/setup.h"

void warnings_collect(Setup *self);

#endif
