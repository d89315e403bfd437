/* Writing a case file that reads back as the same case. */
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "input/case.h"
#include "input/setup.h"
#include "input/syntax.h"

static void append_entry(TextBuffer *out, const Parameter *row, const char *text)
{
    text_append(out, "%s = ", parameter_name(row));
    syntax_append(out, text, syntax_of(row));
    text_append(out, "\n");
}

static void append_parameters(TextBuffer *out, const Case *self)
{
    const char *previous = "";
    for (size_t id = 0; id < PARAM_COUNT; id++) {
        const Parameter *row = parameter_get((ParameterId)id);
        if (!self->entries[id].text)
            continue;
        size_t length = strcspn(row->key, ".");
        if (strncmp(row->key, previous, length + 1) != 0)
            text_append(out, "%s[%.*s]\n", out->length ? "\n" : "", (int)length, row->key);
        previous = row->key;
        if (self->entries[id].is_own)
            text_append(out, CASE_OWN_MARK "%s\n", row->key);
        append_entry(out, row, self->entries[id].text);
    }
}

static void append_data_section(TextBuffer *out, const DataSection *section)
{
    text_append(out, "%s[data.", out->length ? "\n" : "");
    if (strpbrk(section->name, "]\"'"))
        syntax_append_quoted(out, section->name);
    else
        syntax_append(out, section->name, SYNTAX_PROSE);
    text_append(out, "]\n");
    for (size_t key = 0; key < DATA_KEY_COUNT; key++)
        if (section->entries[key].text)
            append_entry(out, data_key_get((DataKey)key), section->entries[key].text);
}

char *case_format(const Case *self)
{
    TextBuffer out = {0};
    append_parameters(&out, self);
    for (size_t i = 0; i < self->data_count; i++)
        append_data_section(&out, &self->data[i]);
    return text_take(&out);
}

/* The folder of `path` with links resolved, and with a slash at its end. */
static char *real_folder(const char *path)
{
    char *folder = path_folder(path);
    char *real = realpath(folder, NULL);
    if (!real)
        real = path_absolute(folder);
    char *result = path_join(real, "");
    free(real);
    free(folder);
    return result;
}

/* A file in or below the new folder is named relative to it, so that the two can move together. */
static void relocate(DataSection *section, const char *old_folder, const char *new_folder)
{
    const CaseEntry *file = &section->entries[DATA_FILE];
    if (!file->text || !*file->text)
        return;
    char *path = path_join(old_folder, file->text);
    size_t length = strlen(new_folder);
    bool is_inside = strncmp(path, new_folder, length) == 0 && path[length] != '/';
    data_section_put(section, DATA_FILE, is_inside ? path + length : path, file->origin);
    free(path);
}

static void drop_needless_marks(Case *self)
{
    Setup setup;
    Status ignored;
    if (!setup_resolve(&setup, self, &ignored))
        return;
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        self->entries[id].is_own = setup.complete.entries[id].is_own;
    setup_free(&setup);
}

bool case_save(const Case *self, const char *path, Status *status)
{
    Case moved;
    case_copy(&moved, self);
    drop_needless_marks(&moved);
    char *old_folder = real_folder(self->path ? self->path : ""), *new_folder = real_folder(path);
    for (size_t i = 0; i < moved.data_count; i++)
        relocate(&moved.data[i], old_folder, new_folder);
    char *text = case_format(&moved);
    bool saved = file_replace(path, text, strlen(text), status);
    free(text);
    free(new_folder);
    free(old_folder);
    case_free(&moved);
    return saved;
}
