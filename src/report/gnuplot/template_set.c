#include "report/gnuplot/template_set.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/memory.h"

enum {
    TEMPLATE_BYTES_LIMIT = 1 << 20
};

static const struct {
    const char *name, *text;
} built_in[] = {
#include "src/report/templates.inc" /* made from templates/ by local.mk */
};

static int is_template(const struct dirent *entry)
{
    const char *ending = strrchr(entry->d_name, '.');
    return entry->d_name[0] != '.' && ending &&
           (strcmp(ending, ".gp") == 0 || strcmp(entry->d_name, TEMPLATE_STYLE) == 0);
}

/* Takes `path`. Editors on Windows add a byte order mark and carriage returns. */
static bool load_file(TemplateSet *self, char *path, Status *status)
{
    TextBuffer content = {0};
    bool read = file_read(path, TEMPLATE_BYTES_LIMIT, "template size", &content, status);
    size_t length = content.length;
    char *text = text_take(&content), *out = text;
    *MEMORY_APPEND(self->items, self->count) = (Template){path, text};
    if (read && (strlen(text) != length || !text_is_utf8(text)))
        return status_reject(status, "the template %s is not UTF-8 text", path);
    for (const char *in = text + (strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0); *in; in++)
        if (*in != '\r')
            *out++ = *in;
    *out = '\0';
    return read;
}

static bool load_folder(TemplateSet *self, const char *folder, Status *status)
{
    struct dirent **entries;
    int count = scandir(folder, &entries, is_template, alphasort);
    if (count < 0)
        return status_reject(status, "cannot read the templates in %s: %s", folder,
                             strerror(errno));
    bool loaded = true;
    for (int i = 0; i < count; i++) {
        loaded = loaded && load_file(self, path_join(folder, entries[i]->d_name), status);
        free(entries[i]);
    }
    free(entries);
    if (count == 0)
        return status_reject(status,
                             "%s holds no template; expected " TEMPLATE_STYLE ", " TEMPLATE_FIGURE
                             ", " TEMPLATE_MAP ", " TEMPLATE_DRAWING ", " TEMPLATE_REPORT
                             " or FIGURE-NAME.gp",
                             folder);
    return loaded;
}

bool template_set_load(TemplateSet *self, const char *folder, Status *status)
{
    if (folder && !load_folder(self, folder, status))
        return false;
    self->custom_count = self->count;
    for (size_t i = 0; i < COUNT_OF(built_in); i++)
        *MEMORY_APPEND(self->items, self->count) =
            (Template){text_copy(built_in[i].name), text_copy(built_in[i].text)};
    return true;
}

void template_set_free(TemplateSet *self)
{
    for (size_t i = 0; i < self->count; i++) {
        free(self->items[i].name);
        free(self->items[i].text);
    }
    free(self->items);
    *self = (TemplateSet){0};
}

const Template *template_set_find(const TemplateSet *self, const char *file_name)
{
    for (size_t i = 0; i < self->count; i++)
        if (strcmp(basename(self->items[i].name), file_name) == 0)
            return &self->items[i];
    return NULL;
}

bool template_set_export(const char *folder, bool force, Status *status)
{
    bool written = true;
    for (size_t i = 0; written && !force && i < COUNT_OF(built_in); i++) {
        char *path = path_join(folder, built_in[i].name);
        struct stat facts;
        if (lstat(path, &facts) == 0)
            written = status_reject(status, "%s exists; --force overwrites it", path);
        free(path);
    }
    written = written && file_make_folders(folder, status);
    for (size_t i = 0; written && i < COUNT_OF(built_in); i++) {
        char *path = path_join(folder, built_in[i].name);
        written = file_replace(path, built_in[i].text, strlen(built_in[i].text), status);
        free(path);
    }
    return written;
}
