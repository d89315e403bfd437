#include "solver/common/curve.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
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

typedef struct {
    size_t index; /* of the point before it */
    double t;     /* of the way to the next */
} Place;

static Place place_of(const Profile *self, double x)
{
    double half_width = self->points[self->count - 1].x;
    double folded = fmax(0, x > half_width ? 2 * half_width - x : x);
    const ProfilePoint *from = interval_at(self, folded), *to = from + 1;
    return (Place){(size_t)(from - self->points),
                   to->x > from->x ? (folded - from->x) / (to->x - from->x) : 0};
}

static void refine_papers(const ProfilePoint *from, double t, ProfilePoint *point)
{
    const ProfilePoint *to = from + 1;
    double width = copysign(to->x - from->x, to->beta - from->beta);
    point->beta =
        cubic_between(from->beta, to->beta, width * from->density, width * to->density, t);
    point->density = point->screw_density = density_between(from, to, t);
    point->stress = from->stress - (point->beta - from->beta);
    point->rotation = point->rotations[2] = point->stress / 2;
}

ProfilePoint profile_at(const Profile *self, double x)
{
    Place place = place_of(self, x);
    union {
        ProfilePoint point;
        double values[sizeof(ProfilePoint) / sizeof(double)];
    } from = {self->points[place.index]}, to = {self->points[place.index + 1]};
    for (size_t i = 0; i < COUNT_OF(from.values); i++)
        from.values[i] = between(from.values[i], to.values[i], place.t);
    from.point.x = x;
    if (self->is_papers)
        refine_papers(&self->points[place.index], place.t, &from.point);
    return from.point;
}

SystemPoint profile_system_at(const Profile *self, size_t system, double x)
{
    if (self->is_papers) {
        ProfilePoint point = profile_at(self, x);
        return (SystemPoint){point.beta, point.density, point.stress};
    }
    Place place = place_of(self, x);
    const SystemPoint *from = &self->systems[place.index * self->system_count + system];
    const SystemPoint *to = from + self->system_count;
    return (SystemPoint){between(from->slip, to->slip, place.t),
                         between(from->density, to->density, place.t),
                         between(from->resolved_stress, to->resolved_stress, place.t)};
}

Curve curve_start(TheoryId theory, size_t rows, size_t system_count)
{
    Curve self = {
        .theory = theory,
        .steps = memory_alloc(rows, sizeof *self.steps),
        .system_steps = memory_alloc(rows * system_count, sizeof *self.system_steps),
        .system_count = system_count,
    };
    for (size_t a = 0; a < MAX_SYSTEMS; a++)
        self.onsets[a] = NAN;
    return self;
}

Profile *curve_add_profile(Curve *self, size_t row, size_t points)
{
    Profile *profile = MEMORY_APPEND(self->profiles, self->profile_count);
    *profile = (Profile){
        .row = row,
        .points = memory_alloc(points, sizeof *profile->points),
        .count = points,
        .systems = memory_alloc(points * self->system_count, sizeof *profile->systems),
        .system_count = self->system_count,
    };
    return profile;
}

void curve_free(Curve *self)
{
    for (size_t i = 0; i < self->profile_count; i++) {
        free(self->profiles[i].points);
        free(self->profiles[i].systems);
    }
    free(self->system_steps);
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
