/* The colours, dashes and point shapes behind a Pen: the same in pictures and in the workbook. */
#ifndef CDT_REPORT_PEN_H
#define CDT_REPORT_PEN_H

#include <stdint.h>

#include "report/report.h"

/* Five colours for the theories, an ordered ramp of eight, and the neutral one. */
enum {
    PEN_COLOUR_COUNT = 14,
    PEN_DASH_COUNT = 5,
};

/* Any pen has a place among them, from 0. */
int pen_colour(Pen self);
int pen_dash(Pen self);

uint32_t pen_rgb(int colour);

#endif
