/* Independent tasks on several threads. */
#ifndef CDT_BASE_PARALLEL_H
#define CDT_BASE_PARALLEL_H

#include <stddef.h>

/* How many of `count` tasks to run at once, given --jobs. For 0 jobs that is OMP_NUM_THREADS,
 * which batch systems set, or else the cores that this process may use, within its CPU quota. */
size_t parallel_width(int jobs, size_t count);

/* Calls `task` for each index below `count`. A task that calls this should ask for one job. */
void parallel_for(size_t count, int jobs, void (*task)(void *context, size_t index), void *context);

#endif
