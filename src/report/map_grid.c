#include "report/map_grid.h"

static MapSide side_of(const Column *column, size_t count, size_t stride)
{
    MapSide side = {column, count < MAP_GRID_LIMIT ? count : MAP_GRID_LIMIT, {0}};
    for (size_t i = 1; i < side.count; i++)
        side.rows[i] = stride * (i * (count - 1) / (side.count - 1));
    return side;
}

MapGrid map_grid_of(const Map *map)
{
    return (MapGrid){side_of(map->x, map->x_count, 1), side_of(map->y, map->y_count, map->x_count),
                     map->x_count > MAP_GRID_LIMIT || map->y_count > MAP_GRID_LIMIT};
}
