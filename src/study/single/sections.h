/* The parts of one case's report, each with its tables and figures. A part that would be empty
 * adds nothing; the findings say why. */
#ifndef CDT_STUDY_SINGLE_SECTIONS_H
#define CDT_STUDY_SINGLE_SECTIONS_H

#include "study/single/analysis.h"

#define SYSTEMS_SHEET "Slip systems"

void summary_add(Report *report, const Analysis *analysis);
void summary_add_details(Report *report, const Analysis *analysis);
void findings_add(Report *report, const Analysis *analysis);
void crystal_findings_add(Report *report, const Analysis *analysis); /* of one that yields */
void systems_add(Report *report, const Analysis *analysis);
void system_curves_add(Report *report, const Analysis *analysis);
void curves_add(Report *report, const Analysis *analysis);
void profiles_add(Report *report, const Analysis *analysis);
void energy_add(Report *report, const Analysis *analysis);
void accuracy_add(Report *report, const Analysis *analysis);
void calculator_add(Report *report, const Analysis *analysis);
void cautions_add(Report *report, const Analysis *analysis, TextList *warnings);

/* It solves the case at other widths, and fails only if cancelled. */
bool size_effect_add(Report *report, const Analysis *analysis, const StudyOptions *options,
                     Status *status);

#endif
