#include "cli/signals.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>

#include "base/memory.h"

static atomic_int stop_signal;

static void on_stop(int number)
{
    stop_signal = number;
}

/* Unlike SIG_IGN, a handler is not passed on to gnuplot. */
static void on_failed_write(int number)
{
    (void)number;
}

/* Without SA_RESTART, so that a read that waits on a pipe gives up. */
static void handle(int number, void (*handler)(int))
{
    sigaction(number, &(struct sigaction){.sa_handler = handler}, NULL);
}

void signals_prepare(void)
{
    handle(SIGPIPE, on_failed_write);
    handle(SIGXFSZ, on_failed_write);
    handle(SIGCHLD, SIG_DFL); /* if our parent ignored it, gnuplot's status would be lost */
}

void signals_defer_stop(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        struct sigaction inherited;
        sigaction(numbers[i], NULL, &inherited);
        if (inherited.sa_handler != SIG_IGN) /* as under nohup */
            handle(numbers[i], on_stop);
    }
}

bool signals_want_stop(void)
{
    return stop_signal != 0;
}

void signals_stop_if_asked(void)
{
    if (!signals_want_stop())
        return;
    handle(stop_signal, SIG_DFL);
    raise(stop_signal);
}
