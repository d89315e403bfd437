/* How reports write a case key and its value. */
#ifndef CDT_STUDY_COMMON_INPUT_NAMES_H
#define CDT_STUDY_COMMON_INPUT_NAMES_H

#include "study/common/display.h"

Phrase inputs_name(ParameterId id);         /* "Shear modulus µ" */
Phrase inputs_running_name(ParameterId id); /* within a sentence: "shear modulus µ" */
Phrase inputs_symbol(ParameterId id);       /* may be empty */

/* "w = 5 µm", for a label. The caller frees it. */
char *inputs_setting(ParameterId id, const char *value);

/* The unit in which tables show a key's value; its factor is from SI units. */
DisplayUnit inputs_unit(ParameterId id);
void inputs_set_cell(Column *column, size_t row, ParameterId id, const Value *value);

/* Text from the parameter table, with its subscripts set. */
void inputs_append_typeset(TextBuffer *buffer, const char *text);

#endif
