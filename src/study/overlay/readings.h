/* What a report tells of its measured files: how each was read, changed and cut. */
#ifndef CDT_STUDY_OVERLAY_READINGS_H
#define CDT_STUDY_OVERLAY_READINGS_H

#include "report/report.h"
#include "study/overlay/sample.h"

/* The Samples sheet, with the corrections. Doubts go to the findings and to `warnings`. */
void readings_add(Report *report, const Samples *samples, const Setup *setup, TextList *warnings);

/* The table of the points that were left out, if any were. */
void readings_add_omitted(Report *report, const Samples *samples);

/* Draws a sample's rows of that table in grey, and says so in the caption. */
void readings_draw_omitted(Figure *figure, const Samples *samples, size_t index);

/* Attaches a copy of each file, and points `stored` at the copies. */
void overlay_keep_files(Report *report, const Samples *samples, Case *stored);

#endif
