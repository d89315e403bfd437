#ifndef CDT_SOLVER_COMMON_CUBIC_H
#define CDT_SOLVER_COMMON_CUBIC_H

/* Hermite's cubic at t in [0, 1], from the values and the slopes by t at both ends. Slip and
 * microstress are monotone, so it is kept between its ends. */
static inline double cubic_between(double from, double to, double from_slope, double to_slope,
                                   double t)
{
    double rise = to - from;
    double bow = (1 - t) * (from_slope - rise) - t * (to_slope - rise);
    double value = from + t * (rise + (1 - t) * bow);
    double low = rise > 0 ? from : to, high = rise > 0 ? to : from;
    return value < low ? low : value > high ? high : value;
}

#endif
