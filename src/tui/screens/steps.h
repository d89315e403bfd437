/* What the steps that describe the problem have in common. */
#ifndef CDT_TUI_SCREENS_STEPS_H
#define CDT_TUI_SCREENS_STEPS_H

#include "tui/forms/field.h"

#define STEP_FORM                                                                                  \
    .submit = wizard_next, .submit_hint = "next", .has_preview = true, .has_derived = true

/* The choice between physical and dimensionless values. */
void steps_add_entry(FormFields *fields, const Entries *entries);

#endif
