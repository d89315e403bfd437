#include "tui/state/worker.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/memory.h"
#include "tui/terminal/terminal.h"

struct Worker {
    void (*task)(void *job, const Progress *progress);
    void *job;
    pthread_t thread;
    bool has_thread;
    atomic_bool cancelled, finished;
    pthread_mutex_t lock; /* of the stages */
    WorkerStage stages[WORKER_MAX_STAGES];
    size_t stage_count;
};

static WorkerStage *find_stage(Worker *self, const char *name)
{
    for (size_t i = 0; i < self->stage_count; i++)
        if (strncmp(self->stages[i].name, name, sizeof self->stages[i].name - 1) == 0)
            return &self->stages[i];
    if (self->stage_count == WORKER_MAX_STAGES)
        memmove(self->stages, self->stages + 1, --self->stage_count * sizeof *self->stages);
    WorkerStage *stage = &self->stages[self->stage_count++];
    snprintf(stage->name, sizeof stage->name, "%s", name);
    return stage;
}

static bool note_progress(void *context, const char *name, size_t done, size_t total)
{
    Worker *self = context;
    if (name) {
        pthread_mutex_lock(&self->lock);
        WorkerStage *stage = find_stage(self, name);
        stage->done = done;
        stage->total = total;
        pthread_mutex_unlock(&self->lock);
    }
    return !atomic_load(&self->cancelled);
}

static void *work(void *context)
{
    Worker *self = context;
    self->task(self->job, &(Progress){note_progress, self});
    atomic_store(&self->finished, true);
    terminal_wake();
    return NULL;
}

Worker *worker_start(void (*task)(void *job, const Progress *progress), void *job)
{
    Worker *self = memory_alloc(1, sizeof *self);
    self->task = task;
    self->job = job;
    pthread_mutex_init(&self->lock, NULL);
    self->has_thread = pthread_create(&self->thread, NULL, work, self) == 0;
    if (!self->has_thread) /* at the account's limit of processes, late is better than never */
        work(self);
    return self;
}

void worker_cancel(Worker *self)
{
    atomic_store(&self->cancelled, true);
}

bool worker_is_cancelled(const Worker *self)
{
    return atomic_load(&self->cancelled);
}

bool worker_collect(Worker *self, int milliseconds)
{
    double deadline = worker_seconds() + milliseconds / 1e3;
    while (!atomic_load(&self->finished)) {
        if (worker_seconds() >= deadline)
            return false;
        nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
    }
    if (self->has_thread)
        pthread_join(self->thread, NULL);
    pthread_mutex_destroy(&self->lock);
    free(self);
    return true;
}

size_t worker_stages(Worker *self, WorkerStage stages[WORKER_MAX_STAGES])
{
    pthread_mutex_lock(&self->lock);
    size_t count = self->stage_count;
    memcpy(stages, self->stages, count * sizeof *stages);
    pthread_mutex_unlock(&self->lock);
    return count;
}

double worker_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}
