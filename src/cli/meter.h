/* Progress on standard error: one line that is rewritten on a terminal, and elsewhere plain lines
 * that grow rarer. Quick work shows nothing. It cancels the work when a signal asks. */
#ifndef CDT_CLI_METER_H
#define CDT_CLI_METER_H

#include <pthread.h>

#include "base/progress.h"

typedef struct {
    Progress progress; /* for the work; it points to the meter, which must stay where it is */
    pthread_mutex_t lock;
    bool quiet, on_terminal;
    double started, next_shown; /* in seconds */
    char stage[64];
    double stage_started;
    size_t stage_first; /* how much was done by then */
    int shown_width;    /* of the line on the terminal */
} Meter;

void meter_start(Meter *self, bool quiet);

/* Takes the line off the terminal, so that a message can follow. The meter may be used on. */
void meter_clear(Meter *self);

#endif
