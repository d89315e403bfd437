/* The outcome of a call that can fail. Such a call returns false and fills in a Status. */
#ifndef CDT_BASE_STATUS_H
#define CDT_BASE_STATUS_H

#include <stdbool.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

typedef enum {
    STATUS_OK,
    STATUS_FAILED,    /* the solver or the output failed */
    STATUS_BAD_INPUT, /* the user can mend it */
    STATUS_CANCELLED,
} StatusCode;

typedef struct {
    StatusCode code;
    char message[1024]; /* one line of valid UTF-8, free of control codes */
} Status;

void status_set(Status *self, StatusCode code, const char *format, ...) PRINTF_LIKE(3);

/* Puts context, such as "case.ini:12: ", in front of the message. */
void status_prefix(Status *self, const char *format, ...) PRINTF_LIKE(2);

static inline bool status_false(void)
{
    return false;
}

/* For `return status_fail(…)`. Macros, so that static analysis sees that they give false. */
#define status_fail(self, ...) (status_set(self, STATUS_FAILED, __VA_ARGS__), status_false())
#define status_reject(self, ...) (status_set(self, STATUS_BAD_INPUT, __VA_ARGS__), status_false())

#endif
