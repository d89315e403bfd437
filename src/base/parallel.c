/* Plain threads, since OpenMP's spin while they wait. Where two share a core, as on a busy server,
 * that takes longer than a whole solve. Its runtime also exits if a thread cannot be started. */
#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/bounds.h"
#include "base/memory.h"

typedef struct {
    void (*task)(void *context, size_t index);
    void *context;
    size_t count;
    atomic_size_t next;
} Queue;

static long default_jobs(void)
{
    const char *setting = getenv("OMP_NUM_THREADS");
    long jobs = setting ? strtol(setting, NULL, 10) : 0;
    if (jobs > 0)
        return jobs;
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0)
        return CPU_COUNT(&cores);
    jobs = sysconf(_SC_NPROCESSORS_ONLN);
    return jobs > 0 ? jobs : 1;
}

size_t parallel_width(int jobs, size_t count)
{
    size_t width = (size_t)(jobs > 0 ? jobs : default_jobs());
    if (width > LIMIT_JOBS)
        width = LIMIT_JOBS;
    return width < count ? width : count;
}

static void *work_off(void *queue)
{
    Queue *self = queue;
    for (size_t index = self->next++; index < self->count; index = self->next++)
        self->task(self->context, index);
    return NULL;
}

void parallel_for(size_t count, int jobs, void (*task)(void *context, size_t index), void *context)
{
    Queue queue = {.task = task, .context = context, .count = count};
    size_t width = parallel_width(jobs, count), started = 0;
    pthread_t *helpers = memory_alloc(width, sizeof *helpers);
    /* A thread that cannot be started leaves its share to the others. */
    while (started + 1 < width && pthread_create(&helpers[started], NULL, work_off, &queue) == 0)
        started++;
    work_off(&queue);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
    free(helpers);
}
