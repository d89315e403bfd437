#include "report/pen.h"

#include <stdlib.h>

#include "base/memory.h"

/* Users' templates rely on the places, so a new colour goes at the end. */
enum {
    FIRST_SHADE_PLACE = 5,
    NEUTRAL_PLACE = 13,
    FAINT_PLACE = 15,
};
static const int theory_places[] = {0, 1, 2, 3, 4, 14};
_Static_assert(COUNT_OF(theory_places) == THEORY_PEN_COUNT, "each theory's pen needs a colour");

int pen_colour(Pen self)
{
    if (self.colour < 0)
        return self.colour == COLOUR_FAINT ? FAINT_PLACE : NEUTRAL_PLACE;
    if (self.colour < COLOUR_FIRST_SHADE)
        return theory_places[self.colour];
    return FIRST_SHADE_PLACE + (self.colour - COLOUR_FIRST_SHADE) % COLOUR_SHADE_COUNT;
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
        0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x10104F, 0x45209C, 0x7D2AA8,
        0xAB3096, 0xCE4A76, 0xE56B55, 0xEE8A32, 0xDDA800, 0x404040, 0x56B4E9, 0xB0B0B0,
    };
    return colours[colour];
}
