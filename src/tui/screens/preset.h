/* Changing the preset, which brings its values and asks about the user's own. */
#ifndef CDT_TUI_SCREENS_PRESET_H
#define CDT_TUI_SCREENS_PRESET_H

#include "tui/forms/field.h"

void preset_add_field(Wizard *wizard, FormFields *fields);

#endif
