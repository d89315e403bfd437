/* What Enter on Review makes of the entries: a run, a comparison, or a sweep or fit once more. */
#ifndef CDT_TUI_STATE_PLAN_H
#define CDT_TUI_STATE_PLAN_H

#include "study/common/stored.h"
#include "tui/state/entries.h"

StudyKind plan_kind(const Entries *entries);

/* Of a comparison: the kept runs, and a case for each combination of listed values. */
size_t plan_case_count(const Entries *entries);

/* A sweep's or a fit's, as a ReportJob takes them. */
void plan_arguments(const Entries *entries, TextList *arguments);

/* Has a sweep or a fit repeated; any other kind ends that. */
void plan_repeat(Entries *entries, StudyKind kind, const TextList *arguments);

/* Puts copies in place of the kept runs. */
void plan_keep(Entries *entries, const Case *cases, size_t count);

/* Leaves a single run. */
void plan_drop(Entries *entries);

#endif
