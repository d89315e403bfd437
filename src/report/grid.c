#include "report/grid.h"

static GridSide side_of(const Column *column, size_t count, size_t stride)
{
    GridSide side = {column, count < GRID_LIMIT ? count : GRID_LIMIT, {0}};
    for (size_t i = 1; i < side.count; i++)
        side.rows[i] = stride * (i * (count - 1) / (side.count - 1));
    return side;
}

Grid grid_of(const Map *map)
{
    return (Grid){side_of(map->x, map->x_count, 1), side_of(map->y, map->y_count, map->x_count),
                  map->x_count > GRID_LIMIT || map->y_count > GRID_LIMIT};
}
