#include "report/marks.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "report/typeset.h"

/* The plot's rough size in ems, which is the unit of all lengths here. */
static const double PLOT_WIDTH = 42, PLOT_HEIGHT = 23, GAP = 0.5;

typedef struct {
    double x, y;
} Point;

typedef struct {
    Point centre, reach;
} Box;

typedef struct {
    const Figure *figure;
    const Scale *x, *y;
    Box *taken; /* the marks, then the labels placed so far */
    size_t taken_count;
} MarkedPlot;

static Point locate(const MarkedPlot *plot, const Column *x, const Column *y, size_t row)
{
    return (Point){PLOT_WIDTH * scale_fraction(plot->x, x->numbers[row]),
                   PLOT_HEIGHT * scale_fraction(plot->y, y->numbers[row])};
}

static bool boxes_overlap(Box a, Box b)
{
    return fabs(a.centre.x - b.centre.x) < a.reach.x + b.reach.x &&
           fabs(a.centre.y - b.centre.y) < a.reach.y + b.reach.y;
}

/* By separating axes: the box's two, and the segment's normal. */
static bool crosses(Box box, Point from, Point to)
{
    Point half = {(to.x - from.x) / 2, (to.y - from.y) / 2};
    Box hull = {{from.x + half.x, from.y + half.y}, {fabs(half.x), fabs(half.y)}};
    double apart = (box.centre.x - from.x) * half.y - (box.centre.y - from.y) * half.x;
    return boxes_overlap(box, hull) &&
           fabs(apart) <= box.reach.x * hull.reach.y + box.reach.y * hull.reach.x;
}

static bool covers(const MarkedPlot *plot, Box box, const Series *series)
{
    Point before = {NAN, NAN};
    for (size_t row = series->first_row; row < series->first_row + series->row_count; row++) {
        Point here = locate(plot, series->x, series->y, row);
        bool joined = series->style != DRAW_POINTS && isfinite(before.x + before.y);
        if (crosses(box, joined ? before : here, here))
            return true;
        before = here;
    }
    return false;
}

static int cost_of(const MarkedPlot *plot, Box box)
{
    bool inside = fabs(box.centre.x - PLOT_WIDTH / 2) + box.reach.x <= PLOT_WIDTH / 2 &&
                  fabs(box.centre.y - PLOT_HEIGHT / 2) + box.reach.y <= PLOT_HEIGHT / 2;
    int cost = inside ? 0 : 3;
    for (size_t i = 0; i < plot->taken_count; i++)
        cost += boxes_overlap(box, plot->taken[i]) ? 8 : 0;
    for (size_t i = 0; i < plot->figure->series_count; i++)
        cost += covers(plot, box, plot->figure->series[i]) ? 2 : 0;
    return cost;
}

static MarkSide place(MarkedPlot *plot, const Mark *mark)
{
    static const MarkSide sides[] = {{true, 0, 1},  {true, 0, -1}, {true, 1, 0}, {true, -1, 0},
                                     {true, -1, 1}, {true, 1, -1}, {true, 1, 1}, {true, -1, -1}};
    Point at = locate(plot, mark->x, mark->y, mark->row);
    Point reach = {typeset_width(mark->label) / 2 + 0.1, 0.55};
    if (!(fabs(at.x / PLOT_WIDTH - 0.5) < 0.5001 && fabs(at.y / PLOT_HEIGHT - 0.5) < 0.5001))
        return (MarkSide){0};
    size_t best = 0;
    int lowest = 0;
    for (size_t i = 0; i < COUNT_OF(sides) && (i == 0 || lowest > 0); i++) {
        Box box = {{at.x + sides[i].right * (reach.x + GAP), at.y + sides[i].up * (reach.y + GAP)},
                   reach};
        int cost = cost_of(plot, box);
        if (i == 0 || cost < lowest) {
            best = i;
            lowest = cost;
            plot->taken[plot->taken_count] = box;
        }
    }
    plot->taken_count++;
    return sides[best];
}

MarkSide *marks_place(const Figure *figure, const Scale *x, const Scale *y)
{
    size_t count = figure->mark_count;
    MarkedPlot plot = {figure, x, y, memory_alloc(2 * count, sizeof(Box)), count};
    for (size_t i = 0; i < count; i++) {
        const Mark *mark = figure->marks[i];
        plot.taken[i] = (Box){locate(&plot, mark->x, mark->y, mark->row), {GAP / 2, GAP / 2}};
    }
    MarkSide *sides = memory_alloc(count, sizeof *sides);
    for (size_t i = 0; i < count; i++)
        sides[i] = place(&plot, figure->marks[i]);
    free(plot.taken);
    return sides;
}
