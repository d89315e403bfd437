/* Writing a report folder, which appears whole or not at all. */
#ifndef CDT_REPORT_PUBLISH_PUBLISH_H
#define CDT_REPORT_PUBLISH_PUBLISH_H

#include "base/text.h"
#include "report/publish/options.h"
#include "report/report.h"

/* Whether publishing could start: call it before the work. It leaves nothing behind. */
bool publish_check(const PublishOptions *options, Status *status);

/* The first of FOLDER, FOLDER-2, … that does not exist. The caller frees it. */
char *publish_free_folder(const char *folder);

/* Start from {0}, and free it whatever the outcome. */
typedef struct {
    char *folder;      /* where the report went */
    TextList warnings; /* such as why there are no pictures, and how to draw them */
} Published;

bool publish_report(const Report *report, const PublishOptions *options, Published *published,
                    Status *status);
void published_free(Published *self);

/* Writes the built-in templates, to start a style from. No file is overwritten without `force`. */
bool publish_templates(const char *folder, bool force, Status *status);

#endif
