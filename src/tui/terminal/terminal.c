#include "tui/terminal/terminal.h"

#include <curses.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/time.h>
#include <termios.h>
#include <unistd.h>

#include "base/memory.h"
#include "tui/terminal/draw.h"
#include "tui/terminal/glyphs.h"

/* Last, since it makes macros of words such as "columns". */
#include <term.h>

#define PASTE_ON "\033[?2004h"
#define PASTE_OFF "\033[?2004l"

enum {
    ESCAPE_DELAY_MS = 100,
    LAST_RESORT_US = 700000, /* after a signal to end, should a stalled link block our output */
};

static void on_ending(int number);
static void on_event(int number);
static void on_fatal(int number);
static void on_deadline(int number);

static const struct {
    int number;
    void (*handler)(int);
} handled[] = {
    {SIGHUP, on_ending},  {SIGTERM, on_ending}, {SIGINT, on_ending}, {SIGQUIT, on_ending},
    {SIGWINCH, on_event}, {SIGTSTP, on_event},  {SIGCONT, on_event}, {SIGALRM, on_deadline},
    {SIGSEGV, on_fatal},  {SIGBUS, on_fatal},   {SIGFPE, on_fatal},  {SIGILL, on_fatal},
    {SIGABRT, on_fatal},  {SIGXCPU, on_fatal},
};

static struct {
    SCREEN *screen;
    struct termios shell_modes;
    struct sigaction shell_actions[COUNT_OF(handled)];
    char farewell[256]; /* what endwin() would send */
    bool has_paste;
    int wake_pipe[2]; /* never closed: an abandoned job may still write to it */
    atomic_bool taken;
    atomic_int ending;
    atomic_bool resized, stop_asked, continued;
} terminal = {.wake_pipe = {-1, -1}};

static void send_text(int descriptor, const char *text)
{
    ssize_t written = write(descriptor, text, strlen(text));
    (void)written; /* a full pipe already wakes us, and a lost terminal needs nothing */
}

void terminal_wake(void)
{
    int saved = errno;
    send_text(terminal.wake_pipe[1], "!");
    errno = saved;
}

void terminal_rescue(void)
{
    if (!atomic_exchange(&terminal.taken, false))
        return;
    tcsetattr(STDIN_FILENO, TCSANOW, &terminal.shell_modes);
    int flags = fcntl(STDOUT_FILENO, F_GETFL);
    fcntl(STDOUT_FILENO, F_SETFL, flags | O_NONBLOCK);
    send_text(STDOUT_FILENO, terminal.farewell);
    fcntl(STDOUT_FILENO, F_SETFL, flags);
}

static void set_deadline(long microseconds)
{
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = microseconds}, NULL);
}

static void on_ending(int number)
{
    int none = 0;
    if (atomic_compare_exchange_strong(&terminal.ending, &none, number))
        set_deadline(LAST_RESORT_US);
    terminal_wake();
}

static void on_event(int number)
{
    atomic_store(number == SIGWINCH  ? &terminal.resized
                 : number == SIGTSTP ? &terminal.stop_asked
                                     : &terminal.continued,
                 true);
    terminal_wake();
}

/* Lets go of the terminal, so that a call that waits on it returns and the draft gets saved. */
static void on_deadline(int number)
{
    (void)number;
    int saved = errno;
    terminal_rescue();
    int nowhere = open("/dev/null", O_RDWR);
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (isatty(stream))
            dup2(nowhere, stream);
    close(nowhere);
    errno = saved;
}

static void on_fatal(int number)
{
    terminal_rescue();
    for (size_t i = 0; i < COUNT_OF(handled); i++)
        if (handled[i].number == number)
            sigaction(number, &terminal.shell_actions[i], NULL);
    raise(number);
}

/* Before ncurses starts, so that it installs no handlers of its own. */
static void take_signals(void)
{
    for (size_t i = 0; i < COUNT_OF(handled); i++) {
        struct sigaction action = {.sa_handler = handled[i].handler, .sa_flags = SA_RESTART};
        sigaction(handled[i].number, &action, &terminal.shell_actions[i]);
    }
}

static void release_signals(void)
{
    set_deadline(0);
    for (size_t i = 0; i < COUNT_OF(handled); i++)
        sigaction(handled[i].number, &terminal.shell_actions[i], NULL);
}

/* Publishing forks. A child's crash or end must not be taken for the wizard's. */
static void disown_in_child(void)
{
    if (atomic_exchange(&terminal.taken, false))
        release_signals();
}

/* Asked first, because a newterm() that fails leaks. */
static bool is_described(const char *name)
{
    int error;
    if (!name || !*name || setupterm(name, STDOUT_FILENO, &error) != OK)
        return false;
    del_curterm(cur_term);
    return true;
}

/* Servers often lack the entry for a recent terminal, and all of those imitate xterm. */
static SCREEN *open_screen(void)
{
    const char *names[] = {getenv("TERM"), "xterm-256color", "xterm", "vt100"};
    use_env(FALSE); /* a stale LINES or COLUMNS must not outvote the window */
    use_tioctl(TRUE);
    SCREEN *screen = NULL;
    for (size_t i = 0; !screen && i < COUNT_OF(names); i++)
        if (is_described(names[i]))
            screen = newterm(names[i], stdout, stdin);
    return screen;
}

static void drop_prefix(const char *capability, const char *prefix)
{
    char *sequence = tigetstr(capability); /* ncurses's own copy, in the heap */
    size_t length = strlen(prefix);
    if (sequence && strncmp(sequence, prefix, length) == 0)
        memmove(sequence, sequence + length, strlen(sequence + length) + 1);
}

/* xterm's entry leaves the line-drawing set at every change of style, but we never enter it. */
static void shorten_styles(void)
{
    drop_prefix("sgr0", "\033(B");
    drop_prefix("sgr", "%?%p9%t\033(0%e\033(B%;");
}

static void compose_farewell(void)
{
    static const char *const capabilities[] = {"sgr0", "cnorm", "rmkx", "rmcup"};
    char *text = terminal.farewell;
    snprintf(text, sizeof terminal.farewell, "%s\r\n", terminal.has_paste ? PASTE_OFF : "");
    for (size_t i = 0; i < COUNT_OF(capabilities); i++) {
        const char *sequence = tigetstr(capabilities[i]);
        size_t used = strlen(text);
        if (sequence) /* up to its padding, "$<2>" */
            snprintf(text + used, sizeof terminal.farewell - used, "%.*s",
                     (int)strcspn(sequence, "$"), sequence);
    }
}

static void enter_screen(void)
{
    atomic_store(&terminal.taken, true);
    if (terminal.has_paste)
        send_text(STDOUT_FILENO, PASTE_ON);
}

static void leave_screen(void)
{
    if (!tigetstr("rmcup")) { /* no earlier screen will come back to cover ours */
        erase();
        refresh();
    }
    if (terminal.has_paste)
        send_text(STDOUT_FILENO, PASTE_OFF);
    endwin();
    atomic_store(&terminal.taken, false);
}

static bool refuse(Status *status, const char *reason)
{
    return status_reject(status,
                         "the wizard needs %s. Without one, use `cdtreport run CASE`; "
                         "`cdtreport example` prints a case to start from",
                         reason);
}

bool terminal_open(Status *status)
{
    if (!isatty(STDOUT_FILENO) || tcgetattr(STDIN_FILENO, &terminal.shell_modes) != 0)
        return refuse(status, "a terminal (over SSH, log in with ssh -t)");
    if (terminal.wake_pipe[0] < 0 && pipe2(terminal.wake_pipe, O_CLOEXEC | O_NONBLOCK) != 0)
        return status_fail(status, "cannot start the wizard: %s", strerror(errno));
    glyphs_use(glyphs_detect());
    take_signals();
    pthread_atfork(NULL, NULL, disown_in_child);
    terminal.screen = open_screen();
    const char *move_cursor = terminal.screen ? tigetstr("cup") : NULL;
    if (!move_cursor) {
        if (terminal.screen)
            endwin();
        release_signals();
        return refuse(status, "a terminal that can move its cursor (check TERM)");
    }
    terminal.has_paste = strncmp(move_cursor, "\033[", 2) == 0;
    compose_farewell();
    shorten_styles();
    raw();
    noecho();
    nonl();
    keypad(stdscr, TRUE);
    if (!getenv("ESCDELAY"))
        set_escdelay(ESCAPE_DELAY_MS);
    draw_prepare_colours();
    enter_screen();
    return true;
}

void terminal_close(void)
{
    leave_screen();
    delscreen(terminal.screen);
}

void terminal_return_signals(void)
{
    release_signals();
    if (terminal_ending_signal())
        raise(terminal_ending_signal());
}

static void follow_window(void)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0)
        resize_term(size.ws_row, size.ws_col);
    clearok(curscr, TRUE);
}

/* Whoever had the terminal while we were stopped has changed its modes, and maybe its size. */
static void resume(void)
{
    reset_prog_mode();
    enter_screen();
    follow_window();
}

void terminal_suspend(void)
{
    leave_screen();
    struct sigaction ours;
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = SIG_DFL}, &ours);
    kill(0, SIGTSTP); /* the whole job, as the key would; ignored where no shell could resume it */
    sigaction(SIGTSTP, &ours, NULL);
    if (!atomic_load(&terminal.ending))
        resume();
}

WakeReason terminal_wait(int milliseconds)
{
    struct pollfd watched[] = {{STDIN_FILENO, POLLIN, 0}, {terminal.wake_pipe[0], POLLIN, 0}};
    if (!atomic_load(&terminal.ending))
        poll(watched, COUNT_OF(watched), milliseconds);
    for (char bytes[64]; read(terminal.wake_pipe[0], bytes, sizeof bytes) > 0;)
        continue;
    if (watched[0].revents & (POLLHUP | POLLERR | POLLNVAL))
        on_ending(SIGHUP);
    if (atomic_load(&terminal.ending))
        return WAKE_END;
    if (atomic_exchange(&terminal.stop_asked, false))
        terminal_suspend();
    if (atomic_exchange(&terminal.continued, false))
        resume();
    if (atomic_exchange(&terminal.resized, false))
        follow_window();
    return watched[0].revents & POLLIN ? WAKE_INPUT : WAKE_OTHER;
}

int terminal_ending_signal(void)
{
    return atomic_load(&terminal.ending);
}
