#include "model/drive.h"

#include <float.h>
#include <math.h>

Drive drive_start(TheoryId theory, const Crystal *crystal)
{
    YieldStrain yield = theory_yield_strain(theory, crystal);
    return (Drive){.friction = yield.friction, .threshold = yield.size};
}

int drive_follow(Drive *self, double gamma)
{
    double stretch = gamma - self->value;
    if (fabs(stretch) <= self->friction + drive_rounding(self, gamma))
        return 0;
    int way = stretch > 0 ? 1 : -1;
    self->value = gamma - way * self->friction;
    return way;
}

int drive_slip_sign(const Drive *self)
{
    if (fabs(self->value) <= self->threshold + drive_rounding(self, self->value))
        return 0;
    return self->value > 0 ? 1 : -1;
}

double drive_rounding(const Drive *self, double gamma)
{
    return 8 * DBL_EPSILON * (fabs(gamma) + self->friction);
}
