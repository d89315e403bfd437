/* Where a report goes, and in what form. */
#ifndef CDT_REPORT_PUBLISH_OPTIONS_H
#define CDT_REPORT_PUBLISH_OPTIONS_H

#include <stdbool.h>

#include "base/progress.h"

typedef enum {
    PICTURE_PNG,
    PICTURE_SVG,
    PICTURE_PDF,
} PictureFormat;

typedef struct {
    const char *folder;
    bool fresh;     /* if the folder is taken, use FOLDER-2, FOLDER-3, … */
    bool force;     /* replace an earlier report */
    bool no_render; /* scripts, but no pictures and no PDF */
    PictureFormat format;
    const char *templates; /* a folder whose templates replace the built-in ones; or NULL */
    int jobs;
    const Progress *progress;
} PublishOptions;

#endif
