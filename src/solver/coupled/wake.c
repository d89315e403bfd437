#include "solver/coupled/wake.h"

#include <stdlib.h>

#include "base/memory.h"

enum {
    PROBE_CELLS = 400,
    MOST_STEPS = 1000, /* beyond these, a probe would cost as much as the round */
    LEAST_RUN = 4,     /* of advances in a row: slip may rest behind a stray one without any wake */
};

/* On finer meshes a wake lasts longer, and can grow to this many times what a probe adds. */
static const double UNSEEN = 10;

static size_t pieces_of(const RecordPoint *point, size_t cells)
{
    return (size_t)fmax(1, round(point->edge.advance * (double)cells));
}

/* The steps up to the last long advance, or none if most advances are short already. */
static Record steps_in_doubt(const Record *record)
{
    size_t count = 0, advances = 0, all_pieces = 0;
    for (size_t i = 0; i < record->count && i < MOST_STEPS; i++) {
        if (record->points[i].edge.advance == 0)
            continue;
        size_t pieces = pieces_of(&record->points[i], PROBE_CELLS);
        count = pieces > 2 ? i + 1 : count;
        advances++;
        all_pieces += pieces;
    }
    return (Record){record->points, all_pieces > 2 * advances ? count : 0};
}

static Record split_steps(const Record *whole, size_t cells)
{
    Record split = {0};
    for (size_t i = 0; i < whole->count; i++) {
        double from = i > 0 ? whole->points[i - 1].load : 0, to = whole->points[i].load;
        size_t pieces = pieces_of(&whole->points[i], cells);
        for (size_t left = pieces; left-- > 0;)
            *MEMORY_APPEND(split.points, split.count) =
                (RecordPoint){.load = to + (from - to) * (double)left / (double)pieces};
    }
    return split;
}

/* The largest difference that the splitting makes to the stress, after a step that was split. */
static bool probe(PassPlan plan, const Record *whole, size_t cells, double *gap, Status *status)
{
    Record split = split_steps(whole, cells);
    Grid grid;
    spacing_build_grid(plan.medium, NULL, 0, cells, &grid);
    plan.grid = &grid;
    double *in_whole, *in_split;
    double *block = memory_alloc_arrays((double **[]){&in_whole, &in_split}, 2, split.count);
    bool done = pass_repeat(&plan, whole, SKIP_NONE, NULL, in_whole, status) &&
                pass_repeat(&plan, &split, SKIP_NONE, NULL, in_split, status);
    *gap = 0;
    for (size_t i = 0, passed = 0; done && i < whole->count; i++) {
        size_t pieces = pieces_of(&whole->points[i], cells);
        passed += pieces;
        if (pieces > 1)
            *gap = fmax(*gap, fabs(in_whole[i] - in_split[passed - 1]));
    }
    free(block);
    grid_free(&grid);
    record_free(&split);
    return done;
}

/* Whether the edge travels in the way that leaves a wake, from that step on. */
static bool risks_wake(const Record *record, size_t first)
{
    size_t run = 0;
    for (size_t i = first; i < record->count && run < LEAST_RUN; i++)
        if (record->points[i].edge.advance > 0)
            run = record->points[i].edge.may_leave_wake ? run + 1 : 0;
    return run == LEAST_RUN;
}

bool wake_estimate(const PassPlan *plan, const Record *record, double harmless, double *error,
                   Status *status)
{
    Record whole = steps_in_doubt(record);
    *error = 2 * harmless;
    if (risks_wake(record, whole.count))
        return true;
    double first = 0, second;
    if (whole.count > 0 && !probe(*plan, &whole, PROBE_CELLS, &first, status))
        return false;
    *error = first;
    if (UNSEEN * first <= harmless)
        return true;
    if (!probe(*plan, &whole, 2 * (size_t)PROBE_CELLS, &second, status))
        return false;
    *error = second + UNSEEN * fmax(0, second - first);
    return true;
}
