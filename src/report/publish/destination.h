/* The folder that a report is meant for: whether it may be used, and getting the report there. */
#ifndef CDT_REPORT_PUBLISH_DESTINATION_H
#define CDT_REPORT_PUBLISH_DESTINATION_H

#include "report/publish/options.h"
#include "report/publish/stage.h"

typedef struct {
    const PublishOptions *options;
    char *name;  /* as the user knows it */
    char *path;  /* absolute */
    Stage stage; /* write the report, with its manifest, in stage.folder */
    int lock;
} Destination;

/* As publish_free_folder(). */
char *destination_free_folder(const char *folder);

/* After a failure there is nothing to close. */
bool destination_open(Destination *self, const PublishOptions *options, Status *status);

/* With `fresh`, this may move on to another name. */
bool destination_commit(Destination *self, Status *status);

void destination_close(Destination *self);

#endif
