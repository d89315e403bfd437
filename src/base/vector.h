/* Marks for loops that should run in vector registers. Such loops hold no sums, so their results
 * are the same at every vector width. */
#ifndef CDT_BASE_VECTOR_H
#define CDT_BASE_VECTOR_H

/* Before a loop whose passes are independent. */
#ifdef _OPENMP
#define VECTOR_LOOP _Pragma("omp simd")
#define VECTOR_PRAGMA(words) _Pragma(#words)
#define VECTOR_LOOP_FOR_MAXIMUM(name) VECTOR_PRAGMA(omp simd reduction(max : name))
#else
#define VECTOR_LOOP
#define VECTOR_LOOP_FOR_MAXIMUM(name)
#endif

/* Before a short loop whose length the compiler knows. */
#define UNROLL _Pragma("GCC unroll 12")

/* Before a static function with such a loop: it is built twice, and picked at start-up. */
#ifdef HAVE_TARGET_CLONES
#define VECTOR_FUNCTION __attribute__((target_clones("avx2", "default")))
#else
#define VECTOR_FUNCTION
#endif

#endif
