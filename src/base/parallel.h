/* The one use of OpenMP. Without it the tasks run in order. */
#ifndef CDT_BASE_PARALLEL_H
#define CDT_BASE_PARALLEL_H

#include <stddef.h>

/* Calls `task` for each index below `count`, on at most `jobs` threads; 0 means every core.
 * A call from within a task stays on that task's thread. */
void parallel_for(size_t count, int jobs, void (*task)(void *context, size_t index), void *context);

#endif
