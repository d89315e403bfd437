/* A map as a grid of equal cells, which suits uneven, unsorted and named values alike. */
#ifndef CDT_REPORT_MAP_GRID_H
#define CDT_REPORT_MAP_GRID_H

#include "report/report.h"

/* Of more values than this along one side, as many are taken at even intervals. */
enum {
    MAP_GRID_LIMIT = 200
};

typedef struct {
    const Column *column;
    size_t count;                /* of cells */
    size_t rows[MAP_GRID_LIMIT]; /* the table's row for each, with the other side at its first */
} MapSide;

/* The cell at (i, j) is in the table's row x.rows[i] + y.rows[j]. */
typedef struct {
    MapSide x, y;
    bool thinned;
} MapGrid;

MapGrid map_grid_of(const Map *map);

#endif
