/* Plain threads, since OpenMP's spin while they wait. Where two share a core, as on a busy server,
 * that makes two slower than one. Its runtime also exits if a thread cannot be started. */
#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/bounds.h"
#include "base/cpu_quota.h"
#include "base/memory.h"

typedef struct {
    void (*task)(void *context, size_t index);
    void *context;
    size_t count;
    atomic_size_t next;
    cpu_set_t cores; /* that the caller may use; none if unknown */
} Queue;

static long default_jobs(void)
{
    const char *setting = getenv("OMP_NUM_THREADS");
    long jobs = setting ? strtol(setting, NULL, 10) : 0;
    if (jobs > 0)
        return jobs;
    cpu_set_t cores;
    jobs = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores)
                                                           : sysconf(_SC_NPROCESSORS_ONLN);
    if (jobs <= 1)
        return 1;
    long quota = cpu_quota("/proc/self");
    return quota < jobs ? quota : jobs;
}

size_t parallel_width(int jobs, size_t count)
{
    if (count <= 1)
        return count;
    size_t width = (size_t)(jobs > 0 ? jobs : default_jobs());
    if (width > LIMIT_JOBS)
        width = LIMIT_JOBS;
    return width < count ? width : count;
}

static void work_off(Queue *self)
{
    for (size_t index = self->next++; index < self->count; index = self->next++)
        self->task(self->context, index);
}

static void *help(void *queue)
{
    Queue *self = queue;
    sched_setaffinity(0, sizeof self->cores, &self->cores);
    work_off(self);
    return NULL;
}

/* A helper starts on another core than the caller's, and is then free to move. Left to itself, the
 * scheduler may take longer to part them than the work lasts. */
static bool start_helper(pthread_t *helper, Queue *queue)
{
    cpu_set_t others = queue->cores;
    CPU_CLR((size_t)sched_getcpu(), &others);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    if (CPU_COUNT(&others) > 0)
        pthread_attr_setaffinity_np(&attributes, sizeof others, &others);
    bool started = pthread_create(helper, &attributes, help, queue) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

void parallel_for(size_t count, int jobs, void (*task)(void *context, size_t index), void *context)
{
    Queue queue = {.task = task, .context = context, .count = count};
    size_t width = parallel_width(jobs, count), started = 0;
    pthread_t *helpers = memory_alloc(width, sizeof *helpers);
    if (width > 1)
        sched_getaffinity(0, sizeof queue.cores, &queue.cores);
    /* A thread that cannot be started leaves its share to the others. */
    while (started + 1 < width && start_helper(&helpers[started], &queue))
        started++;
    work_off(&queue);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
    free(helpers);
}
