#include "model/problem.h"

#include <math.h>

double loading_peak(const Loading *self)
{
    double peak = 0;
    for (size_t leg = 0; leg < self->leg_count; leg++)
        if (fabs(self->path[leg]) > fabs(peak))
            peak = self->path[leg];
    return peak;
}

bool loading_reaches(const Loading *self, double gamma)
{
    for (size_t leg = 0; leg < self->leg_count; leg++)
        if (gamma >= fmin(self->path[leg], 0) && gamma <= fmax(self->path[leg], 0))
            return true;
    return false;
}
