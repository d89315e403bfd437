#include "tui/state/recent.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/bounds.h"
#include "base/file.h"
#include "base/memory.h"
#include "input/setup.h"
#include "study/common/stored.h"

enum {
    MOST_RECENTS = 50
};

static const char file_name[] = "recent";

static void read_paths(const Drafts *drafts, TextList *paths)
{
    if (!drafts->folder)
        return;
    char *path = path_join(drafts->folder, file_name), *rest = NULL;
    TextBuffer text = {0};
    Status ignored;
    if (file_read(path, LIMIT_CASE_FILE_BYTES, file_name, &text, &ignored) && text.data)
        for (char *line = strtok_r(text.data, "\n", &rest); line && paths->count < MOST_RECENTS;
             line = strtok_r(NULL, "\n", &rest))
            text_list_add(paths, "%s", line);
    free(text.data);
    free(path);
}

void recents_remember(const Drafts *drafts, const char *path)
{
    char *real = realpath(path, NULL);
    Status ignored;
    if (real && !strchr(real, '\n') && drafts_make_folder(drafts, &ignored)) {
        TextList earlier = {0};
        TextBuffer text = {0};
        read_paths(drafts, &earlier);
        text_append(&text, "%s\n", real);
        for (size_t i = 0; i < earlier.count; i++)
            if (strcmp(earlier.items[i], real) != 0)
                text_append(&text, "%s\n", earlier.items[i]);
        char *file = path_join(drafts->folder, file_name);
        file_replace(file, text.data, text.length, &ignored);
        free(file);
        free(text.data);
        text_list_free(&earlier);
    }
    free(real);
}

typedef struct {
    char *path; /* with links resolved */
    struct timespec changed;
} Candidate;

typedef struct {
    Candidate *items;
    size_t count;
} Candidates;

/* A report is as old as its workbook. */
static void add_candidate(Candidates *self, const char *path)
{
    struct stat facts;
    char *workbook = path_join(path, "report.xlsx");
    bool found = stat(workbook, &facts) == 0 ||
                 (stat(path, &facts) == 0 && (S_ISREG(facts.st_mode) || stored_is_report(path)));
    free(workbook);
    char *real = found ? realpath(path, NULL) : NULL;
    if (real)
        *MEMORY_APPEND(self->items, self->count) = (Candidate){real, facts.st_mtim};
}

static void add_folder(Candidates *self, const char *folder)
{
    DIR *listing = opendir(folder);
    if (!listing)
        return;
    for (const struct dirent *entry; (entry = readdir(listing));) {
        const char *ending = strrchr(entry->d_name, '.');
        bool is_case = ending && strcmp(ending, ".ini") == 0;
        if (entry->d_name[0] == '.' || (!is_case && entry->d_type == DT_REG))
            continue;
        char *path = path_join(folder, entry->d_name);
        if (is_case || stored_is_folder(path))
            add_candidate(self, path);
        free(path);
    }
    closedir(listing);
}

static int newer_first(const void *left, const void *right)
{
    const Candidate *a = left, *b = right;
    int order = drafts_order(a->changed, b->changed);
    return order ? order : strcmp(a->path, b->path);
}

static bool describe_report(Recent *self, const char *path)
{
    StoredReport report;
    Status ignored;
    if (!stored_report_load(&report, path, &ignored))
        return false;
    self->kind = study_kind_name(report.kind);
    self->title = text_copy(report.title);
    stored_report_free(&report);
    return true;
}

static bool describe_case(Recent *self, const char *path)
{
    Case typed;
    Status ignored;
    if (!case_load(&typed, path, &ignored))
        return false;
    const char *title = typed.entries[PARAM_TITLE].text, *name = typed.entries[PARAM_PRESET].text;
    Setup setup = {0};
    if (!title && setup_resolve(&setup, &typed, &ignored))
        title = setup.values[PARAM_TITLE].text;
    self->kind = "case";
    self->title = text_copy(title ? title : name ? name : "");
    setup_free(&setup);
    case_free(&typed);
    return true;
}

static char *seen_from(const char *here, const char *path)
{
    size_t length = here ? strlen(here) : 0;
    bool is_below = here && strncmp(path, here, length) == 0 && path[length] == '/';
    return text_copy(is_below ? path + length + 1 : path);
}

/* Only the newest are read, however many there are. */
static void describe_newest(Recents *self, const Candidates *all)
{
    char *here = realpath(".", NULL);
    for (size_t i = 0; i < all->count && self->count < MOST_RECENTS; i++) {
        const char *path = all->items[i].path;
        Recent recent = {.date = all->items[i].changed.tv_sec};
        if ((i > 0 && strcmp(path, all->items[i - 1].path) == 0) ||
            !(stored_is_folder(path) ? describe_report : describe_case)(&recent, path))
            continue;
        recent.path = seen_from(here, path);
        *MEMORY_APPEND(self->items, self->count) = recent;
    }
    free(here);
}

void recents_list(Recents *self, const Drafts *drafts, const char *folder)
{
    Candidates all = {0};
    TextList remembered = {0};
    if (!folder)
        read_paths(drafts, &remembered);
    for (size_t i = 0; i < remembered.count; i++)
        add_candidate(&all, remembered.items[i]);
    text_list_free(&remembered);
    add_folder(&all, folder ? folder : ".");
    if (all.count > 0)
        qsort(all.items, all.count, sizeof *all.items, newer_first);
    recents_free(self);
    describe_newest(self, &all);
    for (size_t i = 0; i < all.count; i++)
        free(all.items[i].path);
    free(all.items);
}

void recents_free(Recents *self)
{
    for (size_t i = 0; i < self->count; i++) {
        free(self->items[i].path);
        free(self->items[i].title);
    }
    free(self->items);
    *self = (Recents){0};
}
