/* Lists typed in numeric fields, such as "2, 5, 20 um", and the cases that they stand for. The
 * entries themselves hold each list's first value. A list under PARAM_PATH is of peak strains. */
#ifndef CDT_TUI_STATE_VARIANTS_H
#define CDT_TUI_STATE_VARIANTS_H

#include "tui/state/entries.h"

/* Takes what was typed in the field of a number or of the peak strain, be it a list or not. */
void variants_put(Entries *entries, ParameterId id, const char *text);

/* The values of that key's list, each with its unit. The caller frees them whatever the outcome. */
bool variants_values(const Entries *entries, ParameterId id, TextList *values, Status *status);

/* Of all combinations; 1 without a list. It stops growing once it is over any limit. */
size_t variants_count(const Entries *entries);
void variants_add_cases(const Entries *entries, CaseList *cases);

/* Leaves the first values. */
void variants_drop(Entries *entries);

#endif
