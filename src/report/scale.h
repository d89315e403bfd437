/* The range and ticks of a figure's axes, for everything that draws one. */
#ifndef CDT_REPORT_SCALE_H
#define CDT_REPORT_SCALE_H

#include "base/number.h"
#include "report/report.h"

enum {
    SCALE_MAX_TICKS = 16
};

typedef struct {
    bool logarithmic;
    double min, max; /* min < max. The axis's own limit, or else just beyond the data. */
    double step;     /* between ticks: a factor if logarithmic; 0 if they are not evenly spaced */
    double ticks[SCALE_MAX_TICKS];
    size_t tick_count;
    double low, high; /* as `min` and `max`, but with no room around the data */
} Scale;

/* For data from `low` to `high`, with at most `intervals` (2 to 12) between its ticks. */
Scale scale_fit(const Axis *axis, double low, double high, int intervals);

/* Fits the series, or the map, as far as they lie within the limits that the figure sets. */
void scale_figure(const Figure *figure, int x_intervals, int y_intervals, Scale *x, Scale *y);

/* For a map's colours. */
Scale scale_map(const Map *map, int intervals);

/* 0 at `min` and 1 at `max`. Not finite for a value that has no place on the axis. */
double scale_fraction(const Scale *self, double value);

/* As short as can be while no two ticks read the same. */
NumberText scale_tick_text(const Scale *self, size_t tick);

/* Whether the value has a place on such an axis: it is finite, and positive if need be. */
bool axis_admits(const Axis *self, double value);

/* Whether the figure can draw that row of the series. Any other row is a gap in its line. */
bool figure_admits(const Figure *self, const Series *series, size_t row);

#endif
