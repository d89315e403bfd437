/* Work on a thread of its own, so that the keyboard is never kept waiting. */
#ifndef CDT_TUI_STATE_WORKER_H
#define CDT_TUI_STATE_WORKER_H

#include "base/progress.h"

typedef struct Worker Worker;

/* The task has `job` to itself until worker_collect() succeeds. Its end wakes terminal_wait(). */
Worker *worker_start(void (*task)(void *job, const Progress *progress), void *job);

void worker_cancel(Worker *self);
bool worker_is_cancelled(const Worker *self);

/* If the task ends within that time, frees the worker and returns true. */
bool worker_collect(Worker *self, int milliseconds);

typedef struct {
    char name[64];
    size_t done, total;
} WorkerStage;

enum {
    WORKER_MAX_STAGES = 16
};

/* Copies the latest stages that the task reported, oldest first, and returns their number. */
size_t worker_stages(Worker *self, WorkerStage stages[WORKER_MAX_STAGES]);

/* A steady clock. */
double worker_seconds(void);

#endif
