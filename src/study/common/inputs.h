/* A report's record of its case: the Inputs sheet and the case file. */
#ifndef CDT_STUDY_COMMON_INPUTS_H
#define CDT_STUDY_COMMON_INPUTS_H

#include "report/report.h"
#include "study/common/traits.h"

/* The note under a table of inputs. */
const char *inputs_describe_convention(Report *report, const LoadNames *load, unsigned traits);

/* The Inputs sheet. `varies` may be NULL; else it marks, by ParameterId, the values that have no
 * one number because a sweep changes them. */
Table *inputs_add_table(Report *report, const Setup *setup, const bool *varies);

/* Attaches a case, such as a copy of Setup.complete, under `name`: usually "case.ini". */
void inputs_attach_case(Report *report, const char *name, const Case *complete);

/* Whether the key bears on the results, unlike the title. */
bool inputs_affects_results(ParameterId id);

/* Whether two cases differ in a key that bears on the results, however each was typed. */
bool inputs_differ(const Setup *setup, const Setup *other, ParameterId id);

#endif
