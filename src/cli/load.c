#include "cli/load.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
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

static bool read_case(Case *typed, const char *path, Status *status)
{
    if (strcmp(path, "-") != 0)
        return case_load(typed, path, status);
    if (!case_load(typed, "/dev/stdin", status))
        return false;
    free(typed->path);
    typed->path = NULL; /* its data files are relative to the working directory */
    return true;
}

bool load_case(Case *typed, const char *path, const Arguments *arguments, Status *status)
{
    *typed = (Case){0};
    if (path && !read_case(typed, path, status))
        return false;
    if (typed->code_page && !arguments_has(arguments, OPTION_QUIET))
        console_say("%s is not UTF-8; it was read as %s", path, typed->code_page);
    const TextList *settings = &arguments->values[OPTION_SET];
    for (size_t i = 0; i < settings->count; i++) {
        if (!apply_setting(typed, settings->items[i], status)) {
            case_free(typed);
            return false;
        }
    }
    for (size_t i = 0; i < typed->data_count; i++)
        anchor_data_file(&typed->data[i]);
    return true;
}
