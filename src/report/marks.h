/* Where a mark's label goes, so that it covers no curve and no other label. */
#ifndef CDT_REPORT_MARKS_H
#define CDT_REPORT_MARKS_H

#include "report/scale.h"

typedef struct {
    bool shown;    /* the mark lies within the axes */
    int right, up; /* -1, 0 or 1: the side of the mark that its label is on */
} MarkSide;

/* One for each of the figure's marks. The caller frees them. */
MarkSide *marks_place(const Figure *figure, const Scale *x, const Scale *y);

#endif
