/* A report's folder, read back: what it is, and what it takes to make it again. All is read from
 * files that every release has written, so the folder may be old, renamed or copied. */
#ifndef CDT_STUDY_COMMON_STORED_H
#define CDT_STUDY_COMMON_STORED_H

#include <time.h>

#include "input/case.h"

typedef enum {
    STUDY_RUN,
    STUDY_COMPARISON,
    STUDY_SWEEP,
    STUDY_FIT,
} StudyKind;

const char *study_kind_name(StudyKind kind);   /* "run", "comparison", "sweep", "fit" */
const char *study_kind_ending(StudyKind kind); /* of its folder: "report" for a run */

typedef struct {
    StudyKind kind;
    char *name;  /* as stored_case_name() gives it */
    char *title; /* printable; of a comparison, its cases' different titles */
    time_t date; /* when its workbook was last written */
    Case *cases; /* one but for a comparison. A fit's has the values fitted for the first theory. */
    size_t case_count;
    Case start;         /* of a fit: the case with the values that it started from */
    TextList arguments; /* a sweep's values of --vary; a fit's one value of --free */
} StoredReport;

/* Whether the path is a folder, and so is meant as a report and not as a case file. */
bool stored_is_folder(const char *path);

/* Whether it looks like a report's folder. It reads no case. */
bool stored_is_report(const char *folder);

/* It solves nothing. The cases' measured files are the folder's own copies. On failure there is
 * nothing to free. */
bool stored_report_load(StoredReport *self, const char *folder, Status *status);
void stored_report_free(StoredReport *self);

/* Whether the path is a report's folder, or one of the case files that a report keeps. */
bool stored_owns(const char *path);

/* "copper" for copper.ini, copper-report, copper-sweep-2/ and copper-report/case.ini; "metals-b"
 * for metals-comparison/cases/b.ini. It is printable, and the caller frees it. */
char *stored_case_name(const char *path);

#endif
