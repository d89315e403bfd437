#include "solver/coupled/edge.h"

#include "solver/coupled/spacing.h"

enum {
    BEHIND = 8 /* in cells: the zone of overshoot is a few wide wherever a mesh barely holds it */
};

static const double AT_REST = 0.05; /* of the plateau's slip */

static size_t edge_node(const Snapshot *state, size_t family)
{
    size_t node = state->grid->cells;
    while (node > 0 && state->density[family][node] == 0)
        node--;
    return node;
}

static double slip_at(const Snapshot *from, const Snapshot *to, size_t node)
{
    double sum = 0;
    for (size_t a = 0; a < to->medium->families.held_count; a++)
        sum += fabs(to->slip[a][node] - from->slip[a][node]);
    return sum;
}

static bool rests_behind(const Snapshot *from, const Snapshot *to, size_t edge)
{
    return edge > BEHIND &&
           slip_at(from, to, edge - BEHIND) < AT_REST * slip_at(from, to, to->grid->cells);
}

EdgeMove edge_move(const Snapshot *from, const Snapshot *to)
{
    const Medium *medium = to->medium;
    const double *x = to->grid->x;
    size_t centre = to->grid->cells, slipping = 0, innermost = 0;
    double advance = 0;
    for (size_t a = 0; medium->can_leave_wake && a < medium->families.held_count; a++) {
        if (to->slip[a][centre] == from->slip[a][centre])
            continue;
        slipping++;
        size_t start = edge_node(from, a);
        innermost = start > innermost ? start : innermost;
        advance = fmax(advance, spacing_graded_share(medium, x[edge_node(to, a)]) -
                                    spacing_graded_share(medium, x[start]));
    }
    if (slipping < 2 || advance == 0)
        return (EdgeMove){0};
    return (EdgeMove){advance, rests_behind(from, to, innermost)};
}
