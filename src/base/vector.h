/* Marks for loops that should run in vector registers. Such loops hold no sums, so their results
 * are the same at every vector width. */
#ifndef CDT_BASE_VECTOR_H
#define CDT_BASE_VECTOR_H

/* Before a loop whose passes are independent. */
#ifdef _OPENMP
#define VECTOR_LOOP _Pragma("omp simd")
#else
#define VECTOR_LOOP
#endif

/* Before a static function with such a loop: it is built twice, and picked at start-up. */
#ifdef HAVE_TARGET_CLONES
#define VECTOR_FUNCTION __attribute__((target_clones("avx2", "default")))
#else
#define VECTOR_FUNCTION
#endif

#endif
