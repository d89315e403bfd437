#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "base/memory.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/signals.h"
#include "tui/wizard.h"

enum {
    EXIT_DONE,
    EXIT_FAILED,
    EXIT_BAD_INPUT,
};

static void on_exhaustion(void)
{
    wizard_abandon();
    fputs(PACKAGE_NAME ": out of memory\n", stderr);
    _exit(EXIT_FAILED); /* other threads may still be at work */
}

/* A closed standard stream would lend its number to a report's file, and messages would land in
 * that. Opened for reading, its stand-in still fails every write. */
static void hold_standard_streams(void)
{
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            open("/dev/null", O_RDONLY);
}

int main(int count, char **words)
{
    hold_standard_streams();
    memory_on_exhaustion(on_exhaustion);
    signals_prepare();
    Arguments arguments;
    Status status = {0};
    bool done = arguments_parse(&arguments, words + (count > 0), &status) &&
                command_dispatch(&arguments, &status);
    arguments_free(&arguments);
    if (done)
        return EXIT_DONE;
    console_say("%s", status.message);
    signals_stop_if_asked();
    return status.code == STATUS_BAD_INPUT ? EXIT_BAD_INPUT : EXIT_FAILED;
}
