#include "base/child.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "base/text.h"

enum {
    POLL_MILLISECONDS = 10,
    EXIT_BAD_INPUT = 2,
    EXIT_NOT_FOUND = 127,
};

typedef struct {
    Child *child; /* NULL while the place is free */
    pid_t pid;
    int output; /* -1 after its end */
    double seconds;
    char tail[1024]; /* of the output */
    size_t tail_length;
} Process;

static _Noreturn void leave(int code, const char *message)
{
    dprintf(STDERR_FILENO, "\n%s\n", message);
    _exit(code);
}

static void leave_exhausted(void)
{
    leave(EXIT_FAILURE, "out of memory");
}

static void append_to_search_path(const char *variable, const char *unset, const char *folder)
{
    const char *set = getenv(variable), *before = set ? set : unset;
    char *path = text_format("%s%s%s", before, *before ? ":" : "", folder);
    setenv(variable, path, 1);
    free(path);
}

/* As laid out by scripts/private-packages.sh. What the user has set comes first. */
static void use_private_packages(void)
{
    if (!*PRIVATE_PACKAGES || access(PRIVATE_PACKAGES "/fonts.conf", R_OK) != 0)
        return;
    append_to_search_path("PATH", "/bin:/usr/bin", PRIVATE_PACKAGES "/files/usr/bin");
    append_to_search_path("LD_LIBRARY_PATH", "", PRIVATE_PACKAGES "/lib");
    setenv("FONTCONFIG_FILE", PRIVATE_PACKAGES "/fonts.conf", 0);
}

void child_become(const char *const *arguments)
{
    use_private_packages();
    execvp(arguments[0], (char *const *)arguments);
    leave(errno == ENOENT ? EXIT_NOT_FOUND : EXIT_FAILURE, strerror(errno));
}

/* A file that is too large should fail its write, not kill without a word. */
static void reset_signals(void)
{
    for (int number = 1; number < NSIG; number++)
        signal(number, number == SIGXFSZ ? SIG_IGN : SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
}

static _Noreturn void be_child(const Child *child, const char *folder, int output, pid_t parent)
{
    /* In a group of its own, it is spared the terminal's Ctrl-C and can be ended as a whole. */
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent)
        _exit(EXIT_FAILURE);
    reset_signals();
    memory_on_exhaustion(leave_exhausted);
    output = fcntl(output, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    if (chdir(folder) != 0)
        leave(EXIT_FAILURE, strerror(errno));
    Status status;
    if (child->work(child->context, &status))
        _exit(EXIT_SUCCESS);
    leave(status.code == STATUS_BAD_INPUT ? EXIT_BAD_INPUT : EXIT_FAILURE, status.message);
}

static void start(Process *self, Child *child, const char *folder)
{
    int ends[2] = {-1, -1};
    pid_t parent = getpid(), pid = -1;
    sigset_t all, before; /* so that the parent's handlers never run in the child */
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    if (pipe2(ends, O_CLOEXEC) == 0 && (pid = fork()) == 0)
        be_child(child, folder, ends[1], parent);
    int error = errno;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    close(ends[1]);
    if (pid < 0) {
        close(ends[0]);
        child->outcome = CHILD_FAILED;
        status_set(&child->status, STATUS_FAILED, "cannot start a process: %s", strerror(error));
        return;
    }
    setpgid(pid, pid);
    fcntl(ends[0], F_SETFL, O_NONBLOCK);
    *self = (Process){child, pid, ends[0], .seconds = 0};
}

/* Returns whether there may be more. */
static bool read_output(Process *self)
{
    const size_t half = sizeof self->tail / 2;
    if (self->tail_length > half) {
        memmove(self->tail, self->tail + self->tail_length - half, half);
        self->tail_length = half;
    }
    ssize_t length = read(self->output, self->tail + self->tail_length, half - 1);
    if (length > 0)
        self->tail_length += (size_t)length;
    if (length == 0) {
        close(self->output);
        self->output = -1;
    }
    return length > 0;
}

static void explain_failure(Process *self, int ending)
{
    for (int reads = 0; reads < 256 && self->output >= 0 && read_output(self);)
        reads++;
    self->tail[self->tail_length] = '\0';
    char *said = text_trim(self->tail), *newline = strrchr(said, '\n');
    said = text_trim(newline ? newline : said);
    Child *child = self->child;
    int code = WIFEXITED(ending) ? WEXITSTATUS(ending) : 0;
    child->outcome = code == EXIT_NOT_FOUND && strcmp(said, strerror(ENOENT)) == 0 ? CHILD_NOT_FOUND
                                                                                   : CHILD_FAILED;
    if (WIFSIGNALED(ending))
        status_set(&child->status, STATUS_FAILED, "ended by signal %d", WTERMSIG(ending));
    else if (!*said)
        status_set(&child->status, STATUS_FAILED, "ended with status %d", code);
    else
        status_set(&child->status, code == EXIT_BAD_INPUT ? STATUS_BAD_INPUT : STATUS_FAILED, "%s",
                   said);
}

static void release(Process *self)
{
    if (self->output >= 0)
        close(self->output);
    self->child = NULL;
}

static void stop(Process *self, ChildOutcome outcome)
{
    kill(-self->pid, SIGKILL);
    while (waitpid(self->pid, NULL, 0) < 0 && errno == EINTR)
        continue;
    self->child->outcome = outcome;
    release(self);
}

/* Returns false if the child ran out of time. */
static bool attend(Process *self, double elapsed)
{
    if (self->output >= 0)
        read_output(self);
    self->seconds += elapsed;
    int ending;
    if (waitpid(self->pid, &ending, WNOHANG) == self->pid) {
        self->child->outcome = CHILD_DONE;
        if (ending != 0)
            explain_failure(self, ending);
        release(self);
    } else if (self->child->seconds > 0 && self->seconds > self->child->seconds) {
        stop(self, CHILD_TIMED_OUT);
        return false;
    }
    return true;
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Waits a moment for news. A child whose output has ended is about to exit. */
static void await(const Process *processes, size_t width)
{
    struct pollfd *outputs = memory_alloc(width, sizeof *outputs);
    int milliseconds = POLL_MILLISECONDS;
    for (size_t i = 0; i < width; i++) {
        outputs[i] = (struct pollfd){processes[i].child ? processes[i].output : -1, POLLIN, 0};
        if (processes[i].child && processes[i].output < 0)
            milliseconds = 1;
    }
    poll(outputs, width, milliseconds);
    free(outputs);
}

/* If SIGCHLD was inherited as ignored, the children's exit statuses would be lost. */
static void notice_children(void)
{
    struct sigaction action;
    if (sigaction(SIGCHLD, NULL, &action) == 0 && action.sa_handler == SIG_IGN)
        signal(SIGCHLD, SIG_DFL);
}

bool children_run(Child *children, size_t count, const ChildOptions *options, Status *status)
{
    notice_children();
    size_t width = parallel_width(options->width, count), started = 0, ended = 0;
    Process *processes = memory_alloc(width, sizeof *processes);
    bool in_time = true, wanted = true;
    for (double before = now(); ended < count && in_time;) {
        if (!(wanted = progress_report(options->progress, options->stage, ended, count, status)))
            break;
        for (size_t i = 0; i < width && started < count; i++)
            if (!processes[i].child)
                start(&processes[i], &children[started++], options->folder);
        await(processes, width);
        /* Time spent suspended, as after Ctrl-Z, does not count. */
        double elapsed = fmin(now() - before, 0.5);
        before = now();
        ended = started;
        for (size_t i = 0; i < width; i++) {
            in_time = (!processes[i].child || attend(&processes[i], elapsed)) && in_time;
            ended -= processes[i].child != NULL;
        }
    }
    for (size_t i = 0; i < width; i++) /* all at once, before waiting for any */
        if (processes[i].child)
            kill(-processes[i].pid, SIGKILL);
    for (size_t i = 0; i < width; i++)
        if (processes[i].child)
            stop(&processes[i], CHILD_NOT_RUN);
    free(processes);
    return wanted && progress_report(options->progress, options->stage, count, count, status);
}
