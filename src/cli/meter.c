#include "cli/meter.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "cli/console.h"
#include "cli/signals.h"

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void append_time_left(TextBuffer *line, double seconds)
{
    if (seconds < 100)
        text_append(line, ", %.0f s left", ceil(seconds));
    else if (seconds < 6000)
        text_append(line, ", %.0f min left", seconds / 60);
    else
        text_append(line, ", %.1f h left", seconds / 3600);
}

/* Spaces wipe the old line, since not every terminal knows the escape code for it. */
static void rewrite(Meter *self, const char *line)
{
    struct winsize size;
    int room = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col - 1 : 79;
    int old_width = self->shown_width < room ? self->shown_width : room;
    fprintf(stderr, "\r%-*.*s%s", old_width, room, line, *line ? "" : "\r");
    self->shown_width = (int)strlen(line);
}

static void show(Meter *self, size_t done, size_t total, double now)
{
    TextBuffer line = {0};
    text_append(&line, "%s", self->stage);
    if (total > 0)
        text_append(&line, ": %zu of %zu", done, total);
    double elapsed = now - self->stage_started;
    if (elapsed > 0.2 && done > self->stage_first && done < total)
        append_time_left(&line,
                         elapsed * (double)(total - done) / (double)(done - self->stage_first));
    text_make_printable(line.data);
    if (self->on_terminal)
        rewrite(self, line.data);
    else
        console_say("%s", line.data);
    free(line.data);
    self->next_shown = now + (self->on_terminal ? 0.1 : fmin(2 * (now - self->started), 60));
}

static bool on_progress(void *context, const char *stage, size_t done, size_t total)
{
    Meter *self = context;
    /* A thread that finds the meter busy has nothing to add that is worth waiting for. */
    if (stage && !self->quiet && pthread_mutex_trylock(&self->lock) == 0) {
        double now = seconds_now();
        if (strncmp(stage, self->stage, sizeof self->stage - 1) != 0) {
            snprintf(self->stage, sizeof self->stage, "%s", stage);
            self->stage_started = now;
            self->stage_first = done;
        }
        if (now >= self->next_shown)
            show(self, done, total, now);
        pthread_mutex_unlock(&self->lock);
    }
    return !signals_want_stop();
}

void meter_start(Meter *self, bool quiet)
{
    *self = (Meter){.progress = {on_progress, self},
                    .lock = PTHREAD_MUTEX_INITIALIZER,
                    .quiet = quiet,
                    .on_terminal = isatty(STDERR_FILENO),
                    .started = seconds_now()};
    self->next_shown = self->started + (self->on_terminal ? 0.25 : 1);
}

void meter_clear(Meter *self)
{
    if (self->shown_width == 0)
        return;
    self->shown_width += (int)strlen("^C"); /* which the terminal may have echoed */
    rewrite(self, "");
}
