/* The terminal and the process's signals, from taking them to giving them back. */
#ifndef CDT_TUI_TERMINAL_TERMINAL_H
#define CDT_TUI_TERMINAL_TERMINAL_H

#include "base/status.h"

bool terminal_open(Status *status);
void terminal_close(void);

/* Last of all. A signal that ended the wizard now takes the action that it had before. */
void terminal_return_signals(void);

/* Gives the terminal back without ncurses. Safe in a signal handler and on any thread. */
void terminal_rescue(void);

typedef enum {
    WAKE_INPUT, /* keys are waiting */
    WAKE_OTHER, /* the time is up, the window changed, or terminal_wake() was called */
    WAKE_END,   /* a hang-up, or a signal to end */
} WakeReason;

/* Sleeps for at most `milliseconds`; for as long as it takes if that is negative. */
WakeReason terminal_wait(int milliseconds);

/* Ends that sleep. Safe on any thread. */
void terminal_wake(void);

/* The signal behind WAKE_END, or 0. */
int terminal_ending_signal(void);

/* Ctrl-Z. Returns when the process is continued. */
void terminal_suspend(void);

#endif
