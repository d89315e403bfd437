#include "solver/coupled/record.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

enum {
    NEIGHBOURS = 2, /* on each side of a row: at the row itself, two walks can agree by chance */
    JERKS = 8, /* so many steps, and the passage of so many cells, show the size of the jerks */
};

static const double WAKE_REACH = 0.2; /* of a graded mesh: about ten times as far from the wall */

void record_free(Record *self)
{
    free(self->points);
    *self = (Record){0};
}

static RecordPoint point_before(const Record *self, size_t index)
{
    return index > 0 ? self->points[index - 1] : (RecordPoint){0};
}

static double change_to(const Record *self, size_t index)
{
    return self->points[index].load - point_before(self, index).load;
}

static bool turns_at(const Record *self, size_t index)
{
    return index + 1 == self->count || change_to(self, index) * change_to(self, index + 1) < 0;
}

bool record_skips(const Record *self, Skipping skipping, size_t index)
{
    return skipping == (index % 2 ? SKIP_ODD : SKIP_EVEN) && index > 0 && !turns_at(self, index);
}

double record_peak_stress(const Record *self)
{
    RecordPoint peak = {0};
    for (size_t i = 0; i < self->count; i++)
        if (fabs(self->points[i].load) > fabs(peak.load))
            peak = self->points[i];
    return peak.stress;
}

double record_gap_at_turns(const Record *one, const Record *other)
{
    double gap = 0;
    for (size_t i = 0, j = 0; i < one->count && j < other->count;) {
        bool one_turns = turns_at(one, i), other_turns = turns_at(other, j);
        if (one_turns && other_turns)
            gap = fmax(gap, fabs(one->points[i].stress - other->points[j].stress));
        i += !one_turns || other_turns;
        j += !other_turns || one_turns;
    }
    return gap;
}

/* The first point at or past the row, given that of the row before. */
static size_t seek(const Record *self, const Route *route, size_t row, size_t next)
{
    double load = route->strains[row].gamma, way = load - (row ? route->strains[row - 1].gamma : 0);
    while (next + 1 < self->count &&
           (change_to(self, next) * way < 0 || (load - self->points[next].load) * way > 0))
        next++;
    return next;
}

/* Of the strain, from the turn before that point to the next. */
static double length_of_leg(const Record *self, size_t first)
{
    size_t last = first;
    while (!turns_at(self, last))
        last++;
    return fabs(self->points[last].load - point_before(self, first).load);
}

/* A sharp front jerks the stress at each node that it passes, and a few steps can all fall where
 * the two meshes' jerks cancel. This is the differences' root mean square on the way to each point,
 * which is about the size of the finer mesh's jerks. The caller frees it. */
static double *recent_gaps(const Record *self, const double *coarse, size_t cells)
{
    double *recent = memory_alloc(self->count, sizeof *recent), leg = 0, square = 0;
    for (size_t i = 0; i < self->count; i++) {
        if (i == 0 || turns_at(self, i - 1))
            leg = length_of_leg(self, i);
        double gap = self->points[i].stress - coarse[i],
               passed = (double)cells * fabs(change_to(self, i)) / leg;
        square += fmin(passed, 1) / JERKS * (gap * gap - square);
        recent[i] = sqrt(square);
    }
    return recent;
}

/* A wake ends where the cells get too wide for it. So what it changed before may in truth last
 * until the edge has gone well beyond. */
static void prolong_wake(const Record *self, const double *coarse, double *gaps)
{
    double lasting = 0;
    for (size_t i = 0; i < self->count; i++) {
        const RecordPoint *point = &self->points[i];
        if (point->edge.advance > 0)
            lasting = fmax(fabs(point->stress - coarse[i]),
                           lasting * exp(-point->edge.advance / WAKE_REACH));
        gaps[i] = fmax(gaps[i], lasting);
    }
}

Gaps record_gaps(const Record *self, const Route *route, CoarseMesh coarse_mesh,
                 const double *coarse, const double *hasty)
{
    Gaps gaps = {0};
    double *recent = recent_gaps(self, coarse, coarse_mesh.cells);
    if (coarse_mesh.follows_wake)
        prolong_wake(self, coarse, recent);
    for (size_t row = 0, next = 0; row < route->count; row++) {
        next = seek(self, route, row, next);
        double mesh = recent[next], steps = 0;
        for (size_t i = next > NEIGHBOURS ? next - NEIGHBOURS : 0;
             i < next + NEIGHBOURS && i < self->count; i++) {
            mesh = fmax(mesh, fabs(self->points[i].stress - coarse[i]));
            steps = fmax(steps, fabs(coarse[i] - hasty[i]));
        }
        gaps =
            (Gaps){fmax(gaps.mesh, mesh), fmax(gaps.steps, steps), fmax(gaps.both, mesh + steps)};
    }
    free(recent);
    return gaps;
}

void record_interpolate(const Record *self, const Route *route, Curve *curve)
{
    for (size_t row = 0, next = 0; row < route->count; row++) {
        next = seek(self, route, row, next);
        RecordPoint from = point_before(self, next), to = self->points[next];
        double left = (to.load - route->strains[row].gamma) / (to.load - from.load);
        curve->steps[row] =
            (Step){.stress = to.stress + left * (from.stress - to.stress), .layer_stress = NAN};
    }
}
