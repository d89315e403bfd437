/* Results on standard output, and messages on standard error. */
#ifndef CDT_CLI_CONSOLE_H
#define CDT_CLI_CONSOLE_H

#include "base/status.h"
#include "base/text.h"

/* One line, made printable, after the program's name. */
void console_say(const char *format, ...) PRINTF_LIKE(1);
void console_warn(const TextList *warnings);

/* Skips those that only repeat or quote one of `warned`, and adds the others to it. */
void console_warn_once(const TextList *warnings, TextList *warned);

/* Buffered standard output. Start from {0}. After a failure the rest is dropped. */
typedef struct {
    char bytes[1 << 16];
    size_t length;
    int error; /* an errno */
} Output;

void output_append(Output *self, const char *text);
void output_number(Output *self, double value, char separator);

/* Closes standard output. A reader that has gone away, as `head` does, is no failure. */
bool output_finish(Output *self, Status *status);

/* All three steps, for a whole text. */
bool output_text(const char *text, Status *status);

#endif
