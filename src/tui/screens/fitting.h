/* Choosing the parameters to fit. */
#ifndef CDT_TUI_SCREENS_FITTING_H
#define CDT_TUI_SCREENS_FITTING_H

#include "input/parameter.h"

/* Whether "KEY,KEY…" names the parameter. */
bool fitting_lists_key(const char *keys, ParameterId id);

#endif
