#include "cli/load.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/bounds.h"
#include "base/file.h"
#include "base/memory.h"
#include "cli/console.h"
#include "input/words.h"

static const char set_origin[] = "--set";

static bool apply_setting(Case *typed, const char *setting, Status *status)
{
    const char *equals = strchr(setting, '=');
    if (!equals)
        return status_reject(status,
                             "--set: expected KEY=VALUE such as specimen.width=5um, not \"%s\"",
                             words_excerpt(setting).text);
    char *key = text_copy_part(setting, (size_t)(equals - setting));
    bool applied = case_set(typed, key, equals + 1, set_origin, status);
    free(key);
    return applied;
}

/* A file named on the command line is looked for where the shell would, before the case's folder.
 */
static void anchor_data_file(DataSection *section)
{
    const CaseEntry *file = &section->entries[DATA_FILE];
    if (!file->origin || strcmp(file->origin, set_origin) != 0 || access(file->text, F_OK) != 0)
        return;
    char *absolute = path_absolute(file->text);
    data_section_put(section, DATA_FILE, absolute, set_origin);
    free(absolute);
}

bool load_settings(Case *typed, const Arguments *arguments, Status *status)
{
    const TextList *settings = &arguments->values[OPTION_SET];
    for (size_t i = 0; i < settings->count; i++)
        if (!apply_setting(typed, settings->items[i], status))
            return false;
    for (size_t i = 0; i < typed->data_count; i++)
        anchor_data_file(&typed->data[i]);
    return true;
}

static bool read_file(Case *typed, const char *path, bool quiet, Status *status)
{
    bool is_piped = strcmp(path, "-") == 0;
    if (!case_load(typed, is_piped ? "/dev/stdin" : path, status))
        return false;
    if (is_piped) {
        free(typed->path);
        typed->path = NULL; /* its data files are relative to the working directory */
    }
    if (typed->code_page && !quiet)
        console_say("%s is not UTF-8; it was read as %s", path, typed->code_page);
    return true;
}

static bool take_one_case(Case *typed, const StoredReport *stored, const char *folder, bool quiet,
                          Status *status)
{
    if (stored->kind == STUDY_COMPARISON)
        return status_reject(status,
                             "%s is a comparison of %zu cases, and one case is needed here; name "
                             "one, such as %s",
                             folder, stored->case_count, stored->cases->path);
    if (stored->kind == STUDY_SWEEP && !quiet)
        console_say("%s is a sweep; its first case is taken", folder);
    if (stored->kind == STUDY_FIT && !quiet)
        console_say("%s is a fit; the values fitted for its first theory are taken", folder);
    case_copy(typed, stored->cases);
    return true;
}

bool load_is_folder(const char *operand)
{
    return strcmp(operand, "-") != 0 && stored_is_folder(operand);
}

static bool read_case(Case *typed, const char *path, bool quiet, Status *status)
{
    if (!load_is_folder(path))
        return read_file(typed, path, quiet, status);
    StoredReport stored;
    bool read = stored_report_load(&stored, path, status) &&
                take_one_case(typed, &stored, path, quiet, status);
    stored_report_free(&stored);
    return read;
}

bool load_case(Case *typed, const char *path, const Arguments *arguments, Status *status)
{
    *typed = (Case){0};
    if (path && !read_case(typed, path, arguments_has(arguments, OPTION_QUIET), status))
        return false;
    if (load_settings(typed, arguments, status))
        return true;
    case_free(typed);
    return false;
}

static void copy_texts(TextList *list, const TextList *original)
{
    for (size_t i = 0; i < original->count; i++)
        text_list_add(list, "%s", original->items[i]);
}

static void repeat(StoredReport *study, const StoredReport *stored)
{
    for (size_t i = 0; i < stored->case_count; i++)
        case_copy(MEMORY_APPEND(study->cases, study->case_count),
                  stored->kind == STUDY_FIT ? &stored->start : &stored->cases[i]);
    copy_texts(&study->arguments, &stored->arguments);
}

static bool add_operand(StoredReport *study, const char *path, bool quiet, Status *status)
{
    if (!load_is_folder(path))
        return read_file(MEMORY_APPEND(study->cases, study->case_count), path, quiet, status);
    StoredReport stored;
    bool added = stored_report_load(&stored, path, status);
    if (added && stored.kind == study->kind && study->arguments.count == 0)
        repeat(study, &stored);
    else if (added)
        added = take_one_case(MEMORY_APPEND(study->cases, study->case_count), &stored, path, quiet,
                              status);
    stored_report_free(&stored);
    return added;
}

bool load_study(StoredReport *study, StudyKind kind, const Arguments *arguments, Status *status)
{
    OptionId keys = kind == STUDY_FIT ? OPTION_FREE : OPTION_VARY;
    *study = (StoredReport){.kind = kind};
    copy_texts(&study->arguments, &arguments->values[keys]);
    if (arguments_operand(arguments, LIMIT_COMPARED_CASES))
        return status_reject(status, "over the compared cases limit of %d", LIMIT_COMPARED_CASES);
    const char *path;
    for (size_t i = 0; (path = arguments_operand(arguments, i)); i++)
        if (!add_operand(study, path, arguments_has(arguments, OPTION_QUIET), status))
            return false;
    if ((kind == STUDY_SWEEP || kind == STUDY_FIT) && study->arguments.count == 0)
        return status_reject(status, "%s is missing, and %s is not a %s to repeat",
                             option_get(keys)->name, arguments_operand(arguments, 0),
                             study_kind_name(kind));
    for (size_t i = 0; i < study->case_count; i++)
        if (!load_settings(&study->cases[i], arguments, status))
            return false;
    return true;
}
