/* Loops that should run in vector registers. They leave their sums to vector_sum(), which adds in
 * a fixed order, so their results are the same at every vector width. */
#ifndef CDT_BASE_VECTOR_H
#define CDT_BASE_VECTOR_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Before a loop whose passes are independent. */
#ifdef _OPENMP
#define VECTOR_LOOP _Pragma("omp simd")
#define VECTOR_PRAGMA(words) _Pragma(#words)
#define VECTOR_LOOP_FOR_MAXIMUM(name) VECTOR_PRAGMA(omp simd reduction(max : name))
#else
#define VECTOR_LOOP
#define VECTOR_LOOP_FOR_MAXIMUM(name)
#endif

/* Before a short loop whose length the compiler knows; and one that it knows if that is up to 4. */
#define UNROLL _Pragma("GCC unroll 12")
#define UNROLL_FEW _Pragma("GCC unroll 4")

/* Before a static function with such a loop: it is built twice, and picked at start-up. */
#ifdef HAVE_TARGET_CLONES
#define VECTOR_FUNCTION __attribute__((target_clones("avx2", "default")))
#else
#define VECTOR_FUNCTION
#endif

/* Unlike fmax() and fmin(), these vectorise and call nothing. Beside a NaN they give `other`. */
static inline double larger(double one, double other)
{
    return one > other ? one : other;
}

static inline double smaller(double one, double other)
{
    return one < other ? one : other;
}

/* Of the values from `first` up to `end`. */
double vector_sum(const double *values, size_t first, size_t end);

typedef struct {
    double low, high;
} VectorRange;

/* The least range that holds those values and 0. NaNs are passed over. */
VectorRange vector_range(const double *values, size_t first, size_t end);

/* log(x) for a finite x ≥ 1, to a few units in the last place. The C library's either keeps a loop
 * scalar, or rounds differently at each vector width. */
static inline double vector_log(double x)
{
    const uint64_t one = 0x3ff0000000000000, root_of_half = 0x3fe6a09e667f3bcd;
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    /* x = 2^power × rest, with the rest between √½ and √2. */
    uint64_t power = (bits - root_of_half) >> 52;
    uint64_t rest_bits = bits - (power << 52), offset_bits = (one + (52ULL << 52)) | power;
    double rest, offset_power;
    memcpy(&rest, &rest_bits, sizeof rest);
    memcpy(&offset_power, &offset_bits, sizeof offset_power);

    /* log(rest) = 2 atanh(s), by its series. */
    double s = (rest - 1) / (rest + 1), s2 = s * s, s4 = s2 * s2;
    double even = 1 + s4 * (1. / 5 + s4 * (1. / 9 + s4 * (1. / 13 + s4 * (1. / 17))));
    double odd = 1. / 3 + s4 * (1. / 7 + s4 * (1. / 11 + s4 * (1. / 15 + s4 * (1. / 19))));
    return (offset_power - 0x1p52) * 0.6931471805599453 + 2 * s * (even + s2 * odd);
}

#endif
