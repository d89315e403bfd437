/* What signals do to a command. */
#ifndef CDT_CLI_SIGNALS_H
#define CDT_CLI_SIGNALS_H

#include <stdbool.h>

/* Makes a closed pipe and a file-size cap into errors that a write returns. */
void signals_prepare(void);

/* From now on SIGINT, SIGTERM and SIGHUP only ask the work to stop, so that it can clean up. */
void signals_defer_stop(void);
bool signals_want_stop(void);

/* Ends the process by the signal that asked, if one did: a shell then stops its loop too. */
void signals_stop_if_asked(void);

#endif
