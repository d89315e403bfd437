#include "cli/console.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/number.h"

void console_say(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *line = text_vformat(format, arguments);
    va_end(arguments);
    text_make_printable(line);
    fprintf(stderr, PACKAGE_NAME ": %s\n", line);
    free(line);
}

void console_warn(const TextList *warnings)
{
    for (size_t i = 0; i < warnings->count; i++)
        console_say("warning: %s", warnings->items[i]);
}

void console_warn_once(const TextList *warnings, TextList *warned)
{
    for (size_t i = 0; i < warnings->count; i++) {
        bool is_news = true;
        for (size_t k = 0; k < warned->count; k++)
            is_news = is_news && !strstr(warnings->items[i], warned->items[k]);
        if (is_news) {
            console_say("warning: %s", warnings->items[i]);
            text_list_add(warned, "%s", warnings->items[i]);
        }
    }
}

static void flush(Output *self)
{
    for (size_t done = 0; done < self->length && !self->error;) {
        ssize_t written = write(STDOUT_FILENO, self->bytes + done, self->length - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno == EAGAIN) /* another program left the terminal or pipe non-blocking */
            poll(&(struct pollfd){STDOUT_FILENO, POLLOUT, 0}, 1, -1);
        else if (errno != EINTR)
            self->error = errno;
    }
    self->length = 0;
}

void output_append(Output *self, const char *text)
{
    for (; *text; text++) {
        if (self->length == sizeof self->bytes)
            flush(self);
        self->bytes[self->length++] = *text;
    }
}

void output_number(Output *self, double value, char separator)
{
    if (self->length + sizeof(NumberText) > sizeof self->bytes)
        flush(self);
    self->length += number_write(self->bytes + self->length, value);
    self->bytes[self->length++] = separator;
}

bool output_finish(Output *self, Status *status)
{
    flush(self);
    /* A network file system may report a full disk only when the file is closed. */
    if (!self->error && close(STDOUT_FILENO) != 0)
        self->error = errno;
    return !self->error || self->error == EPIPE ||
           status_fail(status, "cannot write to standard output: %s", strerror(self->error));
}

bool output_text(const char *text, Status *status)
{
    Output output = {0};
    output_append(&output, text);
    return output_finish(&output, status);
}
