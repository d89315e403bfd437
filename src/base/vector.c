#include "base/vector.h"

enum {
    LANES = 4 /* running results, which the processor advances side by side */
};

VECTOR_FUNCTION static double sum_in_lanes(const double *values, size_t first, size_t end)
{
    double sums[LANES] = {0}, rest = 0;
    for (; first + LANES <= end; first += LANES)
        for (size_t lane = 0; lane < LANES; lane++)
            sums[lane] += values[first + lane];
    for (; first < end; first++)
        rest += values[first];
    return (sums[0] + sums[2]) + (sums[1] + sums[3]) + rest;
}

double vector_sum(const double *values, size_t first, size_t end)
{
    return sum_in_lanes(values, first, end);
}

static double lower(double value, double known)
{
    return value < known ? value : known;
}

static double higher(double value, double known)
{
    return value > known ? value : known;
}

VECTOR_FUNCTION static VectorRange range_in_lanes(const double *values, size_t first, size_t end)
{
    double low[LANES] = {0}, high[LANES] = {0};
    for (; first + LANES <= end; first += LANES) {
        VECTOR_LOOP
        for (size_t lane = 0; lane < LANES; lane++) {
            low[lane] = lower(values[first + lane], low[lane]);
            high[lane] = higher(values[first + lane], high[lane]);
        }
    }
    for (size_t lane = 0; first < end; first++, lane++) {
        low[lane] = lower(values[first], low[lane]);
        high[lane] = higher(values[first], high[lane]);
    }
    return (VectorRange){lower(lower(low[0], low[1]), lower(low[2], low[3])),
                         higher(higher(high[0], high[1]), higher(high[2], high[3]))};
}

VectorRange vector_range(const double *values, size_t first, size_t end)
{
    return range_in_lanes(values, first, end);
}
