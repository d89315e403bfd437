#include "study/common/stored.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/bounds.h"
#include "base/file.h"
#include "base/memory.h"
#include "report/publish/manifest.h"
#include "study/common/stored_fit.h"

static const char CASE_FILE[] = "case.ini", START_FILE[] = "start.ini";
static const char SWEEP_COMMENT[] = "# To repeat the sweep: ";

const char *study_kind_name(StudyKind kind)
{
    return (const char *[]){"run", "comparison", "sweep", "fit"}[kind];
}

const char *study_kind_ending(StudyKind kind)
{
    return kind == STUDY_RUN ? "report" : study_kind_name(kind);
}

static bool look_at(const char *folder, const char *name, struct stat *facts)
{
    char *path = path_join(folder, name);
    bool found = stat(path, facts) == 0;
    free(path);
    return found;
}

static bool has_file(const char *folder, const char *name)
{
    struct stat facts;
    return look_at(folder, name, &facts) && S_ISREG(facts.st_mode);
}

/* A report may lie beside its user's own files, and a copy may have lost the hidden manifest. */
static bool wrote(const char *folder, const char *name)
{
    TextList names = {0};
    manifest_read(folder, MANIFEST_WRITTEN, &names);
    bool written = names.count ? text_list_contains(&names, name) : has_file(folder, name);
    text_list_free(&names);
    return written;
}

bool stored_is_folder(const char *path)
{
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISDIR(facts.st_mode);
}

bool stored_is_report(const char *folder)
{
    return (has_file(folder, MANIFEST_NAME) || has_file(folder, "report.xlsx")) &&
           (has_file(folder, CASE_FILE) || has_file(folder, "cases/a.ini"));
}

static bool load_member(Case *typed, const char *folder, const char *name, Status *status)
{
    char *path = path_join(folder, name);
    bool loaded = case_load(typed, path, status);
    free(path);
    return loaded;
}

static bool read_member(const char *folder, const char *name, TextBuffer *text, Status *status)
{
    char *path = path_join(folder, name);
    bool read = file_read(path, LIMIT_CASE_FILE_BYTES, "case file size", text, status);
    free(path);
    return read;
}

static bool load_compared(StoredReport *self, const char *folder, Status *status)
{
    char name[] = "cases/a.ini", *letter = strchr(name, '.') - 1;
    self->kind = STUDY_COMPARISON;
    for (; self->case_count < LIMIT_COMPARED_CASES && wrote(folder, name); ++*letter)
        if (!load_member(MEMORY_APPEND(self->cases, self->case_count), folder, name, status))
            return false;
    return true;
}

/* Undoes text_shell_word(), in place. It escapes only control codes, which were white space. */
static char *take_word(char **line)
{
    static const char escape[] = "$'\\000'";
    char *next = *line + strspn(*line, " "), *word = next, *end = next;
    for (bool quoted = false; *next && (quoted || *next != ' '); next++) {
        if (*next == '\'') {
            quoted = !quoted;
        } else if (!quoted && strncmp(next, escape, 3) == 0 && strlen(next) >= strlen(escape)) {
            *end++ = ' ';
            next += strlen(escape) - 1;
        } else {
            next += !quoted && next[0] == '\\' && next[1];
            *end++ = *next;
        }
    }
    *line = next + (*next != '\0');
    *end = '\0';
    return word;
}

static bool load_variations(StoredReport *self, const char *folder, Status *status)
{
    TextBuffer text = {0};
    bool read = read_member(folder, CASE_FILE, &text, status);
    char *line = read ? strstr(text.data, SWEEP_COMMENT) : NULL;
    if (line && (line == text.data || line[-1] == '\n')) {
        line[strcspn(line, "\r\n")] = '\0';
        while (*line)
            if (strcmp(take_word(&line), "--vary") == 0)
                text_list_add(&self->arguments, "%s", take_word(&line));
    }
    if (self->arguments.count > 0)
        self->kind = STUDY_SWEEP;
    free(text.data);
    return read;
}

/* Only the wizard keeps the starting case itself. */
static bool load_fit(StoredReport *self, const char *folder, Status *status)
{
    TextBuffer text = {0};
    self->kind = STUDY_FIT;
    case_copy(&self->start, self->cases);
    bool read = read_member(folder, STORED_FIT_FILE, &text, status);
    if (read)
        stored_fit_read(self, &text);
    free(text.data);
    if (read && self->arguments.count == 0)
        return status_reject(status, "%s: %s names no fitted key", folder, STORED_FIT_FILE);
    if (!read || !wrote(folder, START_FILE) || !has_file(folder, START_FILE))
        return read;
    case_free(&self->start);
    return load_member(&self->start, folder, START_FILE, status);
}

static bool load_cases(StoredReport *self, const char *folder, Status *status)
{
    if (!stored_is_folder(folder))
        return status_reject(status, "%s is not a folder", folder);
    if (wrote(folder, "cases/a.ini"))
        return load_compared(self, folder, status);
    if (!has_file(folder, CASE_FILE))
        return status_reject(status,
                             "%s is a folder, but not a report's: it has neither case.ini nor "
                             "cases/a.ini",
                             folder);
    if (!load_member(MEMORY_APPEND(self->cases, self->case_count), folder, CASE_FILE, status))
        return false;
    return wrote(folder, STORED_FIT_FILE) ? load_fit(self, folder, status)
                                          : load_variations(self, folder, status);
}

static char *join_titles(const StoredReport *self)
{
    TextList seen = {0};
    TextBuffer text = {0};
    for (const Case *typed = self->cases; typed < self->cases + self->case_count; typed++) {
        const char *title = typed->entries[PARAM_TITLE].text;
        if (!title || text_list_contains(&seen, title))
            continue;
        text_append(&text, "%s%s", seen.count ? "; " : "", title);
        text_list_add(&seen, "%s", title);
    }
    text_list_free(&seen);
    char *titles = text.data ? text.data : text_copy(self->name);
    text_make_printable(titles);
    return titles;
}

bool stored_report_load(StoredReport *self, const char *folder, Status *status)
{
    *self = (StoredReport){0};
    if (!load_cases(self, folder, status)) {
        stored_report_free(self);
        return false;
    }
    struct stat facts;
    if (look_at(folder, "report.xlsx", &facts) || stat(self->cases->path, &facts) == 0)
        self->date = facts.st_mtime;
    self->name = stored_case_name(folder);
    self->title = join_titles(self);
    return true;
}

void stored_report_free(StoredReport *self)
{
    for (size_t i = 0; i < self->case_count; i++)
        case_free(&self->cases[i]);
    free(self->cases);
    case_free(&self->start);
    text_list_free(&self->arguments);
    free(self->name);
    free(self->title);
    *self = (StoredReport){0};
}

/* The report's folder that the path is, or is a case file of; else NULL. */
static char *find_owner(const char *path)
{
    if (stored_is_folder(path))
        return text_copy(path);
    const char *file = basename(path);
    bool is_compared = islower((unsigned char)file[0]) && strcmp(file + 1, ".ini") == 0;
    if (!is_compared && strcmp(file, CASE_FILE) != 0 && strcmp(file, START_FILE) != 0)
        return NULL;
    char *above = path_folder(path), *folder = realpath(above, NULL);
    free(above);
    if (folder && is_compared && strcmp(basename(folder), "cases") == 0)
        *strrchr(folder, '/') = '\0';
    else if (is_compared)
        file = "";
    char *name = text_format("%s%s", is_compared ? "cases/" : "", file);
    if (folder && !(*file && stored_is_report(folder) && wrote(folder, name))) {
        free(folder);
        folder = NULL;
    }
    free(name);
    return folder;
}

bool stored_owns(const char *path)
{
    char *folder = find_owner(path);
    bool owned = folder != NULL;
    free(folder);
    return owned;
}

/* Cuts off "-report" and the like, with the "-2" that may follow it. */
static void cut_ending(char *name)
{
    size_t length = strlen(name), end = length;
    while (end > 0 && isdigit((unsigned char)name[end - 1]))
        end--;
    end = end > 0 && end < length && name[end - 1] == '-' ? end - 1 : length;
    for (StudyKind kind = STUDY_RUN; kind <= STUDY_FIT; kind++) {
        const char *ending = study_kind_ending(kind);
        size_t size = strlen(ending);
        if (end > size + 1 && name[end - size - 1] == '-' &&
            strncmp(name + end - size, ending, size) == 0) {
            name[end - size - 1] = '\0';
            return;
        }
    }
}

static char *folder_name(const char *folder)
{
    char *real = realpath(folder, NULL);
    char *name = text_copy(real && real[1] ? basename(real) : "case");
    free(real);
    cut_ending(name);
    return name;
}

char *stored_case_name(const char *path)
{
    char *folder = find_owner(path), *name = path_stem(path);
    if (folder) {
        bool is_compared = !stored_is_folder(path) && strlen(name) == 1;
        char *base = folder_name(folder), *letter = name;
        name = text_format("%s%s%s", base, is_compared ? "-" : "", is_compared ? letter : "");
        free(letter);
        free(base);
    }
    free(folder);
    text_make_printable(name);
    return name;
}
