/* CPU time of the calling thread, which other threads and processes do not disturb. */
#ifndef CDT_BENCH_STOPWATCH_H
#define CDT_BENCH_STOPWATCH_H

#include <time.h>

static inline double thread_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
