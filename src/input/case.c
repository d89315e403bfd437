#include "input/case.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/bounds.h"
#include "base/file.h"
#include "base/memory.h"
#include "input/encoding.h"
#include "input/syntax.h"
#include "input/words.h"

void case_entry_put(CaseEntry *self, const char *text, const char *origin)
{
    /* They may be ours. */
    CaseEntry fresh = {text_copy(text), text ? text_copy(origin) : NULL, false};
    free(self->text);
    free(self->origin);
    *self = fresh;
}

static void copy_entries(CaseEntry *entries, const CaseEntry *originals, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        case_entry_put(&entries[i], originals[i].text, originals[i].origin);
        entries[i].is_own = originals[i].is_own;
    }
}

static void free_entries(CaseEntry *entries, size_t count)
{
    for (size_t i = 0; i < count; i++)
        case_entry_put(&entries[i], NULL, NULL);
}

static DataSection *add_section(Case *self, const char *name)
{
    DataSection *section = MEMORY_APPEND(self->data, self->data_count);
    section->name = text_copy(name);
    return section;
}

void case_copy(Case *self, const Case *original)
{
    *self = (Case){.path = text_copy(original->path), .code_page = original->code_page};
    copy_entries(self->entries, original->entries, PARAM_COUNT);
    for (size_t i = 0; i < original->data_count; i++)
        copy_entries(add_section(self, original->data[i].name)->entries, original->data[i].entries,
                     DATA_KEY_COUNT);
}

void case_free(Case *self)
{
    while (self->data_count > 0)
        case_remove_data(self, self->data_count - 1);
    free_entries(self->entries, PARAM_COUNT);
    free(self->data);
    free(self->path);
    *self = (Case){0};
}

void case_put(Case *self, ParameterId id, const char *text, const char *origin)
{
    ParameterId twin = text ? parameter_twin(id) : PARAM_COUNT;
    case_entry_put(&self->entries[id], text, origin);
    if (twin != PARAM_COUNT)
        case_entry_put(&self->entries[twin], NULL, NULL);
}

bool case_blame(const Case *self, ParameterId id, Status *status)
{
    const char *origin = self->entries[id].origin;
    origin = origin ? origin : self->path;
    status_prefix(status, "%s%s%s: ", origin ? origin : "", origin ? ": " : "",
                  parameter_get(id)->key);
    return false;
}

static DataSection *find_section(const Case *self, const char *name)
{
    for (size_t i = 0; i < self->data_count; i++)
        if (strcasecmp(self->data[i].name, name) == 0)
            return &self->data[i];
    return NULL;
}

bool case_has_room_for(const Case *self, const char *name, Status *status)
{
    return self->data_count < LIMIT_DATA_SECTIONS || find_section(self, name) ||
           status_reject(status, "over the data sections limit of %d", LIMIT_DATA_SECTIONS);
}

DataSection *case_data_section(Case *self, const char *name)
{
    DataSection *section = find_section(self, name);
    return section ? section : add_section(self, name);
}

void case_remove_data(Case *self, size_t index)
{
    DataSection *section = &self->data[index];
    free_entries(section->entries, DATA_KEY_COUNT);
    free(section->name);
    memmove(section, section + 1, (--self->data_count - index) * sizeof *section);
}

void data_section_put(DataSection *self, DataKey key, const char *text, const char *origin)
{
    case_entry_put(&self->entries[key], text, origin);
}

char *case_data_path(const Case *self, const DataSection *section)
{
    const char *file = section->entries[DATA_FILE].text;
    char *folder = path_folder(self->path ? self->path : "");
    char *path = path_join(folder, file ? file : "");
    free(folder);
    return path;
}

/* The shell has already taken the quotes off an argument, so text is kept whole. Anything else is
 * read as a file's value would be, also from a terminal that does not speak UTF-8. */
static char *argument_value(const Parameter *row, const char *text)
{
    if (row->kind == KIND_TEXT)
        return text_copy(text);
    TextBuffer decoded = {0};
    text_append(&decoded, "%s", text);
    const char *code_page;
    Status ignored;
    bool is_text = encoding_to_utf8(&decoded, &code_page, &ignored);
    char *value = syntax_strip(is_text ? decoded.data : text, syntax_of(row));
    free(decoded.data);
    return value;
}

static bool set_parameter(Case *self, const char *key, const char *text, const char *origin,
                          Status *status)
{
    ParameterId id;
    if (!parameter_find(key, &id, status))
        return false;
    char *value = argument_value(parameter_get(id), text);
    bool valid = parameter_parse(id, value, NULL, status);
    if (valid) {
        case_put(self, id, value, origin);
        self->entries[id].is_own = true;
    } else {
        status_prefix(status, "%s: ", parameter_get(id)->key);
    }
    free(value);
    return valid;
}

/* `name` is "NAME.key", which this cuts in two. */
static bool set_data_key(Case *self, char *name, const char *text, const char *origin,
                         Status *status)
{
    char *dot = strrchr(name, '.');
    if (!dot || dot == name)
        return status_reject(status, "expected data.NAME.key, such as data.sample.file");
    *dot = '\0';
    DataKey key;
    if (!data_key_find(dot + 1, &key, status) || !case_has_room_for(self, name, status))
        return false;
    char *value = argument_value(data_key_get(key), text);
    bool valid = data_key_parse(key, value, NULL, status);
    if (valid)
        data_section_put(case_data_section(self, name), key, value, origin);
    else
        status_prefix(status, "data.%s.%s: ", name, data_key_get(key)->key);
    free(value);
    return valid;
}

bool case_set(Case *self, const char *key, const char *text, const char *origin, Status *status)
{
    char *copy = text_copy(key), *name = words_trim(copy);
    bool stored = strncasecmp(name, "data.", 5) == 0
                      ? set_data_key(self, name + 5, text, origin, status)
                      : set_parameter(self, name, text, origin, status);
    free(copy);
    if (!stored && origin)
        status_prefix(status, "%s: ", origin);
    return stored;
}
