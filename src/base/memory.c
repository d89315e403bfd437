#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

static void (*exhaustion_handler)(void);

void memory_on_exhaustion(void (*handler)(void))
{
    exhaustion_handler = handler;
}

static void *checked(void *block)
{
    if (block)
        return block;
    if (exhaustion_handler)
        exhaustion_handler();
    abort();
}

void *memory_alloc(size_t count, size_t size)
{
    return checked(calloc(count ? count : 1, size));
}

void *memory_resize(void *block, size_t count, size_t size)
{
    return checked(reallocarray(block, count ? count : 1, size));
}

void *memory_copy(const void *block, size_t count, size_t size)
{
    void *copy = memory_resize(NULL, count, size);
    return count ? memcpy(copy, block, count * size) : copy;
}

double *memory_alloc_arrays(double **const *arrays, size_t count, size_t length)
{
    double *block = memory_alloc(length, count * sizeof *block);
    for (size_t i = 0; i < count; i++)
        *arrays[i] = block + i * length;
    return block;
}

void *memory_grow(void *array, size_t count, size_t size)
{
    /* The capacity is the next power of two, so it need not be stored. */
    if ((count & (count - 1)) == 0)
        array = memory_resize(array, 2 * count, size);
    memset((char *)array + count * size, 0, size);
    return array;
}
