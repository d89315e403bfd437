/* The text that opens a report, on the workbook's Summary and the PDF's first page alike. */
#ifndef CDT_REPORT_FRONT_H
#define CDT_REPORT_FRONT_H

#include "report/report.h"

typedef enum {
    PROSE_TITLE,
    PROSE_HEADING,
    PROSE_BODY,
    PROSE_NOTE,
    PROSE_FINDING,
    PROSE_CAUTION,
} Prose;

/* Calls `write` for each paragraph, in order. `extra_caution` may be NULL. */
void front_write(const Report *report, const char *extra_caution,
                 void (*write)(void *context, Prose prose, const char *text), void *context);

/* The figures in the order that numbers them: the main one first. */
const Figure *front_figure(const Report *report, size_t index);

/* "Figure 3. Its caption". The caller frees it. */
char *front_caption(const Figure *figure);

#endif
