/* Drawing a report's pictures and its PDF with gnuplot. A failure costs only them. */
#ifndef CDT_REPORT_GNUPLOT_PICTURES_H
#define CDT_REPORT_GNUPLOT_PICTURES_H

#include "base/child.h"
#include "base/text.h"
#include "report/report.h"

/* Start from {0}. */
typedef struct {
    TextList missing; /* the pictures not drawn, relative to the report folder */
    char *trouble;    /* what went wrong, as a clause; NULL if nothing did */
} Pictures;

/* Both take the pictures' ending, such as "png". Drawing fails only by being cancelled, and may
 * leave broken files under the names that are missing. The companion is other work, which
 * shares the cores with gnuplot and gets its own outcome. */
void pictures_skip(Pictures *self, const Report *report, const char *format);
bool pictures_draw(Pictures *self, const Report *report, const char *format, Child *companion,
                   const ChildOptions *options, Status *status);
void pictures_free(Pictures *self);

/* Whether the file bears the signs of a picture that gnuplot drew. */
bool picture_is_from_gnuplot(const char *path);

#endif
