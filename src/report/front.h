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

typedef void ProseWriter(void *context, Prose prose, const char *text);

/* These call `write` for each paragraph, in order. A drawing and the main figure go between the
 * two. `extra_caution` may be NULL. */
void front_write_opening(const Report *report, ProseWriter *write, void *context);
void front_write_findings(const Report *report, const char *extra_caution, ProseWriter *write,
                          void *context);

/* Whether the figure stands beside a drawing, and so has less width than the others. */
bool front_is_beside_drawing(const Figure *figure);

/* The figures in the order that numbers them: the main one first, but for a drawing. */
const Figure *front_figure(const Report *report, size_t index);

/* "Figure 3. Its caption". The caller frees it. */
char *front_caption(const Figure *figure);
char *front_drawing_caption(const Drawing *drawing);

#endif
