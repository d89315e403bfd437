#include "base/parallel.h"

#ifdef _OPENMP
#include <omp.h>
#endif

void parallel_for(size_t count, int jobs, void (*task)(void *context, size_t index), void *context)
{
#ifdef _OPENMP
    int threads = jobs > 0 ? jobs : omp_get_max_threads();
    if (count > 0 && (size_t)threads > count)
        threads = (int)count;
#pragma omp parallel for schedule(dynamic) num_threads(threads) if (threads > 1)
#else
    (void)jobs;
#endif
    for (size_t index = 0; index < count; index++)
        task(context, index);
}
