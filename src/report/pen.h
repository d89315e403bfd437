/* The colours, dashes and point shapes behind a Pen: the same in pictures and in the workbook. */
#ifndef CDT_REPORT_PEN_H
#define CDT_REPORT_PEN_H

#include <stdint.h>

#include "report/report.h"

/* The theories' colours, the ramp, the neutral one and the faint one. */
enum {
    PEN_COLOUR_COUNT = THEORY_PEN_COUNT + COLOUR_SHADE_COUNT + 2,
    PEN_DASH_COUNT = THEORY_PEN_COUNT,
};

/* Any pen has a place among them, from 0. Templates know a colour by its place. */
int pen_colour(Pen self);
int pen_dash(Pen self);

uint32_t pen_rgb(int colour);

#endif
