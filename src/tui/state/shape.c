#include "tui/state/shape.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"

const char *const shape_names[SHAPE_COUNT + 1] = {
    [SHAPE_MONOTONIC] = "monotonic",
    [SHAPE_CLOSED] = "closed cycle",
    [SHAPE_SYMMETRIC] = "symmetric cycles",
    [SHAPE_FREE] = "free list",
};

enum {
    YIELD_DIGITS = 6
};

PathShapeKind shape_find(const char *name)
{
    for (PathShapeKind kind = 0; name && kind < SHAPE_COUNT; kind++)
        if (strcmp(name, shape_names[kind]) == 0)
            return kind;
    return SHAPE_FREE;
}

static bool is_symmetric(const double *path, size_t count)
{
    for (size_t i = 1; i + 1 < count; i++)
        if (path[i] != -path[i - 1])
            return false;
    return count % 2 == 1 && path[count - 1] == 0;
}

PathShape shape_recognise(const Loading *loading, double yield_strain)
{
    const double *path = loading->path;
    size_t count = loading->leg_count;
    if (count == 1)
        return (PathShape){SHAPE_MONOTONIC, path[0], 1};
    if (is_symmetric(path, count))
        return (PathShape){SHAPE_SYMMETRIC, path[0], count / 2};
    if (count == 3 && path[2] == 0 &&
        fabs(path[1] + copysign(yield_strain, path[0])) <
            10 * pow(10, -YIELD_DIGITS) * yield_strain)
        return (PathShape){SHAPE_CLOSED, path[0], 1};
    return (PathShape){SHAPE_FREE, loading_peak(loading), 1};
}

char *shape_path(const PathShape *self, double yield_strain)
{
    NumberText peak = number_short(self->peak, 15);
    if (self->kind == SHAPE_MONOTONIC)
        return text_copy(peak.text);
    if (self->kind == SHAPE_CLOSED && !isfinite(yield_strain))
        return text_format("%s, 0", peak.text);
    if (self->kind == SHAPE_CLOSED)
        return text_format("%s, %s, 0", peak.text,
                           number_short(-copysign(yield_strain, self->peak), YIELD_DIGITS).text);
    TextBuffer path = {0};
    for (size_t i = 0; i < self->cycles; i++)
        text_append(&path, "%s, %s, ", peak.text, number_short(-self->peak, 15).text);
    text_append(&path, "0");
    return text_take(&path);
}
