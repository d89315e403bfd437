/* What a report says about its case: the problem in words, the inputs, and the case file. */
#ifndef CDT_STUDY_COMMON_INPUTS_H
#define CDT_STUDY_COMMON_INPUTS_H

#include "input/setup.h"
#include "report/report.h"
#include "study/common/display.h"

/* A report with the case's title, author and notes, and its problem statement. */
Report *inputs_new_report(const Setup *setup);

/* The problem statement for several cases, which `cases` names: "3 cases, A to C". */
const char *inputs_describe_cases(Report *report, const char *cases, const Scales *units);

/* The same, with the walls and the path of `one` of them unless `varies` marks these keys. */
const char *inputs_describe_variants(Report *report, const char *cases, const Setup *one,
                                     const bool *varies, const Scales *units);

/* The note under a table of inputs. */
const char *inputs_describe_convention(void);

/* The Inputs sheet. `varies` may be NULL; else it marks, by ParameterId, the values that have no
 * one number because a sweep changes them. */
Table *inputs_add_table(Report *report, const Setup *setup, const bool *varies);

/* Cautions on illustrative and implausible values. The latter also go to `warnings`. */
void inputs_add_cautions(Report *report, const Setup *setup, TextList *warnings);

/* The same caution for several cases: mark each one's values, by ParameterId, then add it once. */
bool inputs_is_illustrative(const Setup *setup, ParameterId id);
void inputs_caution_illustrative(Report *report, const bool *illustrative);

/* Reports on several cases leave measured curves out, and say so. */
void inputs_drop_data(Case *typed);
void inputs_caution_data_left_out(Report *report, TextList *warnings);

Phrase inputs_name(ParameterId id);         /* "Shear modulus µ" */
Phrase inputs_running_name(ParameterId id); /* within a sentence: "shear modulus µ" */
Phrase inputs_symbol(ParameterId id);       /* may be empty */

/* "w = 5 µm", for a label. The caller frees it. */
char *inputs_setting(ParameterId id, const char *value);

/* The unit in which tables show a key's value; its factor is from SI units. */
DisplayUnit inputs_unit(ParameterId id);
void inputs_set_cell(Column *column, size_t row, ParameterId id, const Value *value);

/* Attaches a case, such as a copy of Setup.complete, under `name`: usually "case.ini". */
void inputs_attach_case(Report *report, const char *name, const Case *complete);

/* Whether the key bears on the results, unlike the title. */
bool inputs_affects_results(ParameterId id);

/* Whether two cases differ in a key that bears on the results, however each was typed. */
bool inputs_differ(const Setup *setup, const Setup *other, ParameterId id);

#endif
