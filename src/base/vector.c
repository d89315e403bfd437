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

VECTOR_FUNCTION static VectorRange range_in_lanes(const double *values, size_t first, size_t end)
{
    double low[LANES] = {0}, high[LANES] = {0};
    for (; first + LANES <= end; first += LANES) {
        VECTOR_LOOP
        for (size_t lane = 0; lane < LANES; lane++) {
            low[lane] = smaller(values[first + lane], low[lane]);
            high[lane] = larger(values[first + lane], high[lane]);
        }
    }
    for (size_t lane = 0; first < end; first++, lane++) {
        low[lane] = smaller(values[first], low[lane]);
        high[lane] = larger(values[first], high[lane]);
    }
    return (VectorRange){smaller(smaller(low[0], low[1]), smaller(low[2], low[3])),
                         larger(larger(high[0], high[1]), larger(high[2], high[3]))};
}

VectorRange vector_range(const double *values, size_t first, size_t end)
{
    return range_in_lanes(values, first, end);
}
