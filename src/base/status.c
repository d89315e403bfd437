#include "base/status.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/text.h"

void status_set(Status *self, StatusCode code, const char *format, ...)
{
    char message[sizeof self->message]; /* an argument may be the old message */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    text_make_printable(message);
    snprintf(self->message, sizeof self->message, "%s", message);
    self->code = code;
}

void status_prefix(Status *self, const char *format, ...)
{
    char prefix[sizeof self->message / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(prefix, sizeof prefix, format, arguments);
    va_end(arguments);
    status_set(self, self->code, "%s%s", prefix, self->message);
}
