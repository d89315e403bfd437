/* What a reader must be told about the inputs. */
#ifndef CDT_STUDY_COMMON_INPUT_CAUTIONS_H
#define CDT_STUDY_COMMON_INPUT_CAUTIONS_H

#include "input/setup.h"
#include "report/report.h"

/* Cautions on illustrative and implausible values. The latter also go to `warnings`. */
void inputs_add_cautions(Report *report, const Setup *setup, TextList *warnings);

/* The same caution for several cases: mark each one's values, by ParameterId, then add it once. */
bool inputs_is_illustrative(const Setup *setup, ParameterId id);
void inputs_caution_illustrative(Report *report, const bool *illustrative);

/* Reports on several cases leave measured curves out, and say so. */
void inputs_drop_data(Case *typed);
void inputs_caution_data_left_out(Report *report, TextList *warnings);

#endif
