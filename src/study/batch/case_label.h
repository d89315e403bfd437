/* How comparisons and sweeps name their cases. */
#ifndef CDT_STUDY_BATCH_CASE_LABEL_H
#define CDT_STUDY_BATCH_CASE_LABEL_H

#include "study/batch/batch.h"

char case_letter(size_t index);

/* As inputs_name() and inputs_running_name(), but the path has the symbol of this load. */
Phrase case_input_name(ParameterId id, const LoadNames *load, bool running);

/* "w = 5 µm"; or just "tension" or "(1 1 1)", which speak for themselves. The caller frees it. */
char *case_setting(ParameterId id, const LoadNames *load, const char *value);

/* Whether the cases to which a key applies differ in it, and some of them state it. What all of
 * them derive differs only through its sources, and a comparison draws no profiles. */
bool cases_differ_in(const Setup *setups, size_t count, ParameterId id);

/* "B: w = 5 µm": the letter of its file in the report, its title if no two share one, and the
 * inputs that differ. Equal cases go by `path`, which may be NULL. The caller frees it. */
char *case_label(const Setup *setups, size_t count, size_t index, const char *path);

/* Gives each member that label, and the same without the letter as its mention. */
void cases_name(Member *members, const Setup *setups, const Case *cases, size_t count);

#endif
