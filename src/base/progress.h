/* How long work tells its caller how far it is, and learns that it should stop. */
#ifndef CDT_BASE_PROGRESS_H
#define CDT_BASE_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>

#include "base/status.h"

typedef struct {
    /* Returns false to cancel. It may be called from several threads at once. `stage` is a
     * theory's name or a few words; it is NULL when the work only asks whether to go on. */
    bool (*report)(void *context, const char *stage, size_t done, size_t total);
    void *context;
} Progress;

/* `self` may be NULL. False means cancelled, and `status` says so. */
static inline bool progress_report(const Progress *self, const char *stage, size_t done,
                                   size_t total, Status *status)
{
    if (!self || self->report(self->context, stage, done, total))
        return true;
    status_set(status, STATUS_CANCELLED, "cancelled");
    return false;
}

static inline bool progress_poll(const Progress *self, Status *status)
{
    return progress_report(self, NULL, 0, 0, status);
}

static inline bool progress_forward_poll(void *outer, const char *stage, size_t done, size_t total)
{
    (void)stage, (void)done, (void)total;
    const Progress *progress = outer;
    return !progress || progress->report(progress->context, NULL, 0, 0);
}

/* For inner work that should stop with `outer`, but whose stages are not worth showing. */
static inline Progress progress_silent(const Progress *outer)
{
    return (Progress){progress_forward_poll, (void *)outer};
}

#endif
