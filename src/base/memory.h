/* Allocation that never returns NULL. Input is bounded by base/bounds.h before it is allocated
 * for, so exhaustion is not the user's mistake; it goes to one handler that the program sets. */
#ifndef CDT_BASE_MEMORY_H
#define CDT_BASE_MEMORY_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* The handler must not return. Without one, exhaustion aborts. */
void memory_on_exhaustion(void (*handler)(void));

/* Zeroed. Release with free(). */
void *memory_alloc(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_copy(const void *block, size_t count, size_t size) __attribute__((returns_nonnull));

/* Points each of `count` arrays at `length` doubles of one new block, which it returns. */
double *memory_alloc_arrays(double **const *arrays, size_t count, size_t length);

/* Makes room for one more, zeroed, item in an array of `count` that only this function grew. */
void *memory_grow(void *array, size_t count, size_t size) __attribute__((returns_nonnull));

/* Appends a zeroed item to such an array, and gives its address. */
#define MEMORY_APPEND(array, count)                                                                \
    ((array) = memory_grow(array, count, sizeof(__typeof__(*(array)))), &(array)[(count)++])

#endif
