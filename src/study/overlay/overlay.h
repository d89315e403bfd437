/* A case's measured curves beside the theories. */
#ifndef CDT_STUDY_OVERLAY_OVERLAY_H
#define CDT_STUDY_OVERLAY_OVERLAY_H

#include "input/setup.h"
#include "report/report.h"
#include "study/common/options.h"
#include "study/overlay/sample_cache.h"

/* Reads each [data.*] section, solves the theories along it at its own width, and adds the
 * tables, figures, misfits and findings to `report`. It attaches a copy of each file, and points
 * `stored`, the case that the report will keep, at the copies. Without data it does nothing. */
bool overlay_add(Report *report, const Setup *setup, Case *stored, const StudyOptions *options,
                 Status *status);

/* Adds only the measured points to a figure of stress in MPa against strain. */
bool overlay_add_points(Figure *figure, const Setup *setup, SampleCache *cache,
                        const Progress *progress, Status *status);

#endif
