/* A report's opening: its title, and its problem in words. */
#ifndef CDT_STUDY_COMMON_STATEMENT_H
#define CDT_STUDY_COMMON_STATEMENT_H

#include "input/setup.h"
#include "report/report.h"

/* A report with the case's title, author and notes, and its problem statement. */
Report *statement_new_report(const Setup *setup);

/* The problem statement for several cases like `one`, which `cases` names: "3 cases". Of the
 * `count`, `walled` have walls. */
const char *statement_of_cases(Report *report, const char *cases, const Setup *one, size_t count,
                               size_t walled);

/* The same, with the walls and the path of `one` of them unless `varies` marks these keys. */
const char *statement_of_variants(Report *report, const char *cases, const Setup *one,
                                  const bool *varies, const LoadNames *load, const Scales *units);

#endif
