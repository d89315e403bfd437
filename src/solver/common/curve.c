#include "solver/common/curve.h"

#include <math.h>
#include <stdlib.h>

#include "solver/common/cubic.h"

static double between(double from, double to, double fraction)
{
    return from + fraction * (to - from);
}

/* The first point of the interval that holds x. */
static const ProfilePoint *interval_at(const Profile *self, double x)
{
    size_t low = 0, high = self->count - 1;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(self->points[middle].x <= x ? &low : &high) = middle;
    }
    return &self->points[low];
}

/* The parabola whose mean is the slip's mean slope, kept between its ends. */
static double density_between(const ProfilePoint *from, const ProfilePoint *to, double t)
{
    double mean = fabs(to->beta - from->beta) / (to->x - from->x);
    double bow = t > 0 ? 6 * t * (1 - t) * (mean - (from->density + to->density) / 2) : 0;
    double density = between(from->density, to->density, t) + bow;
    return fmin(fmax(density, fmin(from->density, to->density)), fmax(from->density, to->density));
}

ProfilePoint profile_at(const Profile *self, double x)
{
    double half_width = self->points[self->count - 1].x;
    double folded = fmax(0, x > half_width ? 2 * half_width - x : x);
    const ProfilePoint *from = interval_at(self, folded), *to = from + 1;
    double t = to->x > from->x ? (folded - from->x) / (to->x - from->x) : 0;
    double width = copysign(to->x - from->x, to->beta - from->beta);
    double beta =
        cubic_between(from->beta, to->beta, width * from->density, width * to->density, t);
    double stress = from->stress - (beta - from->beta);
    return (ProfilePoint){
        .x = x,
        .beta = beta,
        .density = density_between(from, to, t),
        .stress = stress,
        .back_stress = between(from->back_stress, to->back_stress, t),
        .rotation = stress / 2,
    };
}

void curve_free(Curve *self)
{
    for (size_t i = 0; i < self->profile_count; i++)
        free(self->profiles[i].points);
    free(self->profiles);
    free(self->steps);
    free(self->corners);
    *self = (Curve){0};
}

const Corner *curve_find_corner(const Curve *self, CornerKind kind, size_t row)
{
    for (size_t i = 0; i < self->corner_count; i++)
        if (self->corners[i].kind == kind && self->corners[i].row >= row)
            return &self->corners[i];
    return NULL;
}

double curve_method_difference(const Curve *self, size_t rows)
{
    double difference = NAN;
    for (const Step *step = self->steps; step < self->steps + rows; step++)
        difference = fmax(difference, fabs(step->stress - step->layer_stress));
    return self->hardening > 0 ? difference / self->hardening : NAN;
}
