#include "report/pen.h"

#include <stdlib.h>

enum {
    NEUTRAL = PEN_COLOUR_COUNT - 1
};

int pen_colour(Pen self)
{
    return self.colour < 0 ? NEUTRAL : self.colour % NEUTRAL;
}

int pen_dash(Pen self)
{
    return abs(self.dash) % PEN_DASH_COUNT;
}

/* The theories have Okabe and Ito's colours, which colour-blind readers can tell apart. The ramp
 * gets steadily lighter, so that its order shows in any kind of vision, and in grey print. */
uint32_t pen_rgb(int colour)
{
    static const uint32_t colours[PEN_COLOUR_COUNT] = {
        0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x10104F, 0x45209C,
        0x7D2AA8, 0xAB3096, 0xCE4A76, 0xE56B55, 0xEE8A32, 0xDDA800, 0x404040,
    };
    return colours[colour];
}
