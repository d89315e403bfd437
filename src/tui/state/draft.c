#include "tui/state/draft.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/bounds.h"
#include "base/file.h"
#include "base/memory.h"
#include "tui/state/draft_text.h"

void drafts_open(Drafts *self)
{
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    *self = (Drafts){.lock_file = -1};
    if (state && state[0] == '/') /* the specification ignores a relative one */
        self->folder = path_join(state, "cdtreport");
    else if (home && *home)
        self->folder = path_join(home, ".local/state/cdtreport");
}

void drafts_close(Drafts *self)
{
    if (self->lock_file >= 0)
        close(self->lock_file);
    free(self->folder);
}

static char *path_of(const Drafts *self, long number)
{
    return text_format("%s/draft-%ld.ini", self->folder, number);
}

/* False only if another process holds the lock: some cluster file systems have no locks. */
static bool set_lock(Drafts *self, long number, short type)
{
    if (self->lock_file < 0) {
        char *path = path_join(self->folder, "drafts.lock");
        self->lock_file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
        free(path);
    }
    struct flock lock = {.l_type = type, .l_whence = SEEK_SET, .l_start = number, .l_len = 1};
    return fcntl(self->lock_file, F_SETLK, &lock) == 0 || (errno != EAGAIN && errno != EACCES);
}

static bool exists(const Drafts *self, long number)
{
    char *path = path_of(self, number);
    bool found = access(path, F_OK) == 0;
    free(path);
    return found;
}

bool drafts_make_folder(const Drafts *self, Status *status)
{
    if (!self->folder)
        return status_fail(status, "neither XDG_STATE_HOME nor HOME is set");
    if (!file_make_folders(self->folder, status))
        return false;
    chmod(self->folder, 0700);
    return true;
}

/* Counting from the process id keeps wizards apart even without locks. */
static bool claim_number(Drafts *self, Status *status)
{
    if (!drafts_make_folder(self, status))
        return false;
    long number = getpid();
    while (exists(self, number) || !set_lock(self, number, F_WRLCK))
        number++;
    self->number = number;
    return true;
}

bool drafts_save(Drafts *self, const Entries *entries, Status *status)
{
    if (!self->number && !claim_number(self, status))
        return false;
    char *path = path_of(self, self->number), *text = draft_format(entries);
    bool saved = strlen(text) <= LIMIT_CASE_FILE_BYTES
                     ? file_replace(path, text, strlen(text), status)
                     : status_fail(status, "the entries and the kept runs are too long for one");
    free(text);
    free(path);
    return saved;
}

static void remove_file(const Drafts *self, long number)
{
    char *path = path_of(self, number);
    unlink(path);
    free(path);
}

void drafts_remove_own(Drafts *self)
{
    if (self->number)
        remove_file(self, self->number);
    drafts_leave_own(self);
}

void drafts_leave_own(Drafts *self)
{
    if (self->number)
        set_lock(self, self->number, F_UNLCK);
    self->number = 0;
}

bool drafts_adopt(Drafts *self, const Draft *draft)
{
    drafts_leave_own(self);
    if (set_lock(self, draft->number, F_WRLCK))
        self->number = draft->number;
    return self->number != 0;
}

bool drafts_remove(Drafts *self, const Draft *draft)
{
    if (!set_lock(self, draft->number, F_WRLCK))
        return false;
    remove_file(self, draft->number);
    set_lock(self, draft->number, F_UNLCK);
    return true;
}

static void read_notes(Draft *self, const char *path)
{
    TextBuffer content = {0};
    Status status;
    if (file_read(path, LIMIT_CASE_FILE_BYTES, "case file", &content, &status) && content.data)
        draft_read_comments(self, content.data);
    free(content.data);
}

static bool load(Drafts *self, Draft *draft)
{
    char *path = path_of(self, draft->number);
    Status status;
    bool loaded = case_load(&draft->typed, path, &status);
    if (loaded) {
        read_notes(draft, path);
        draft->in_use = !set_lock(self, draft->number, F_WRLCK);
        set_lock(self, draft->number, F_UNLCK);
    }
    free(path);
    return loaded;
}

/* The N of draft-N.ini, or 0. */
static long number_in(const char *name)
{
    static const char start[] = "draft-";
    if (strncmp(name, start, strlen(start)) != 0)
        return 0;
    char *end;
    long number = strtol(name + strlen(start), &end, 10);
    return strcmp(end, ".ini") == 0 && number > 0 ? number : 0;
}

int drafts_order(struct timespec left, struct timespec right)
{
    if (left.tv_sec != right.tv_sec)
        return left.tv_sec > right.tv_sec ? -1 : 1;
    return (left.tv_nsec < right.tv_nsec) - (left.tv_nsec > right.tv_nsec);
}

static int newer_first(const void *left, const void *right)
{
    return drafts_order(((const Draft *)left)->saved, ((const Draft *)right)->saved);
}

size_t drafts_list(Drafts *self, Draft *found, size_t capacity)
{
    DIR *folder = self->folder ? opendir(self->folder) : NULL;
    if (!folder)
        return 0;
    Draft *all = NULL;
    size_t count = 0, loaded = 0;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        long number = number_in(entry->d_name);
        struct stat facts;
        if (number && number != self->number &&
            fstatat(dirfd(folder), entry->d_name, &facts, 0) == 0 && S_ISREG(facts.st_mode))
            *MEMORY_APPEND(all, count) = (Draft){.number = number, .saved = facts.st_mtim};
    }
    closedir(folder);
    if (count > 0)
        qsort(all, count, sizeof *all, newer_first);
    for (size_t i = 0; i < count && loaded < capacity; i++)
        if (load(self, &all[i]))
            found[loaded++] = all[i];
    free(all);
    return loaded;
}

void draft_free(Draft *self)
{
    case_free(&self->typed);
    for (NoteId id = 0; id < NOTE_COUNT; id++)
        free(self->notes[id]);
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        free(self->lists[id]);
        aside_free(&self->aside[id]);
    }
    case_list_free(&self->kept);
}
