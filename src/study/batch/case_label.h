/* How a comparison names its cases. */
#ifndef CDT_STUDY_BATCH_CASE_LABEL_H
#define CDT_STUDY_BATCH_CASE_LABEL_H

#include "input/setup.h"

char case_letter(size_t index);

/* Whether the cases differ in a key that some of them state. What all of them derive differs only
 * through its sources, and a comparison draws no profiles. */
bool cases_differ_in(const Setup *setups, size_t count, ParameterId id);

/* "A: Copper film". If another case has the same title, it is told apart by the one or two inputs
 * that differ, else by `path`, which may be NULL. The caller frees it. */
char *case_label(const Setup *setups, size_t count, size_t index, const char *path);

#endif
