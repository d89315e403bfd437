/* Reading a case file, line by line. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/bounds.h"
#include "base/file.h"
#include "input/case.h"
#include "input/encoding.h"
#include "input/syntax.h"
#include "input/words.h"

enum {
    FORMAT_VERSION = 1
};

typedef struct {
    char text[32];
} SectionName;

typedef struct {
    Case *result;
    size_t line_number;  /* from 1 */
    SectionName section; /* empty above the first heading */
    DataSection *data;   /* set instead of `section` under [data.NAME] */
    Status *status;
} Reader;

static bool open_data_section(Reader *self, const char *name)
{
    if (!*name)
        return status_reject(self->status, "a data section needs a name, as in [data.sample-a]");
    if (!case_has_room_for(self->result, name, self->status))
        return false;
    self->data = case_data_section(self->result, name);
    return true;
}

/* The sections are those that the table's keys name, and "data". */
static bool find_section(const char *typed, SectionName *found, Status *status)
{
    SectionName sections[PARAM_COUNT];
    const char *names[PARAM_COUNT + 2] = {NULL};
    size_t count = 0, index;
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        const char *key = parameter_get(id)->key;
        char *name = sections[id].text;
        snprintf(name, sizeof(SectionName), "%.*s", (int)strcspn(key, "."), key);
        if (count == 0 || strcmp(name, names[count - 1]) != 0)
            names[count++] = name;
    }
    names[count] = "data";
    if (!words_find(typed, names, "section", &index, status))
        return false;
    snprintf(found->text, sizeof found->text, "%s", names[index]);
    return true;
}

static bool open_section(Reader *self, char *name)
{
    if (strncasecmp(name, "data.", 5) == 0) {
        char *bare = syntax_strip(name + 5, SYNTAX_PROSE);
        bool opened = open_data_section(self, bare);
        free(bare);
        return opened;
    }
    if (!find_section(name, &self->section, self->status))
        return false;
    self->data = NULL;
    return strcmp(self->section.text, "data") != 0 || open_data_section(self, "");
}

/* The ] that closes a heading; one within a quoted name does not. */
static char *find_bracket(char *line)
{
    char *mark = line + strcspn(line, "\"]"), *quoted;
    const char *end = mark[-1] == '.' ? syntax_scan_quoted(mark, &quoted) : NULL;
    if (end)
        free(quoted);
    return strchr(end ? end : mark, ']');
}

static bool read_heading(Reader *self, char *line)
{
    char *bracket = find_bracket(line);
    const char *rest = bracket ? words_skip_space(bracket + 1) : NULL;
    if (!rest || (*rest && *rest != '#' && *rest != ';'))
        return status_reject(self->status, "expected a heading such as [material], not \"%s\"",
                             words_excerpt(line).text);
    *bracket = '\0';
    return open_section(self, words_trim(line + 1));
}

static bool check_format(const char *raw, Status *status)
{
    char *text = syntax_strip(raw, SYNTAX_SCALAR);
    double version;
    const char *end = units_scan_number(text, '.', &version);
    bool is_number = end && !*end;
    free(text);
    if (is_number && version > FORMAT_VERSION)
        return status_reject(status,
                             "this file is in format %g, but this cdtreport reads format %d; "
                             "install a later release",
                             version, FORMAT_VERSION);
    return (is_number && version == FORMAT_VERSION) ||
           status_reject(status, "format: expected %d", FORMAT_VERSION);
}

/* In "0.1 ; 0.2" the second number may be an entry, or an old value kept as a comment. */
static bool check_semicolon(const Parameter *row, const char *raw, Status *status)
{
    raw = words_skip_space(raw);
    const char *comment = syntax_find_comment(raw, SYNTAX_LIST);
    if (syntax_of(row) != SYNTAX_LIST || *raw == '"' || *raw == '\'' || *comment != ';')
        return true;
    char *after = text_copy_part(comment + 1, strcspn(comment + 1, "#;"));
    const char *entries = words_trim(after);
    Status ignored;
    bool is_numeric =
        strpbrk(entries, "0123456789") && !entries[strspn(entries, "0123456789 \t+-−.,eEdD%")];
    bool could_be_entries =
        is_numeric || (*entries && parameter_check(row, entries, NULL, &ignored));
    free(after);
    return !could_be_entries ||
           status_reject(status,
                         "%s: \"%s\" is ambiguous: start a comment with #, or separate entries "
                         "with commas",
                         row->key, words_excerpt(comment).text);
}

static bool store(Reader *self, CaseEntry *entry, const Parameter *row, const char *raw)
{
    if (entry->text)
        return status_reject(self->status, "%s is repeated; it was given at %s", row->key,
                             entry->origin);
    if (!check_semicolon(row, raw, self->status))
        return false;
    entry->text = syntax_strip(raw, syntax_of(row));
    entry->origin = text_format("%s:%zu", self->result->path, self->line_number);
    return true;
}

static bool read_parameter(Reader *self, const char *name, const char *raw)
{
    ParameterId id;
    if (!*self->section.text && !parameter_find(name, &id, self->status))
        return false;
    if (!*self->section.text) {
        const char *key = parameter_get(id)->key;
        return status_reject(self->status, "%s needs the heading [%.*s] above it", name,
                             (int)strcspn(key, "."), key);
    }
    char *key = text_format("%s.%s", self->section.text, name);
    bool found = parameter_find(key, &id, self->status);
    free(key);
    return found && store(self, &self->result->entries[id], parameter_get(id), raw);
}

static bool read_key(Reader *self, const char *name, const char *raw)
{
    DataKey key;
    if (self->data)
        return data_key_find(name, &key, self->status) &&
               store(self, &self->data->entries[key], data_key_get(key), raw);
    if (words_same(name, "format") &&
        (!*self->section.text || strcmp(self->section.text, "report") == 0))
        return check_format(raw, self->status);
    return read_parameter(self, name, raw);
}

/* The = or : that ends the key, or NULL if there is none before a comment. */
static char *find_separator(char *line)
{
    for (char *next = line; *next; next++) {
        if (*next == '=' || *next == ':')
            return next;
        if (isspace((unsigned char)*next) && next[1] == ';')
            break;
    }
    return NULL;
}

static void note_own_value(Reader *self, const char *line)
{
    size_t length = strlen(CASE_OWN_MARK);
    ParameterId id;
    Status ignored;
    if (strncmp(line, CASE_OWN_MARK, length) == 0 && parameter_find(line + length, &id, &ignored))
        self->result->entries[id].is_own = true;
}

static bool read_line(Reader *self, char *line)
{
    if (strlen(line) > LIMIT_LINE_BYTES)
        return status_reject(self->status, "over the line length limit of %d bytes",
                             LIMIT_LINE_BYTES);
    line = words_trim(line);
    note_own_value(self, line);
    if (!*line || *line == '#' || *line == ';')
        return true;
    if (*line == '[')
        return read_heading(self, line);
    char *separator = find_separator(line);
    if (!separator)
        return status_reject(self->status, "expected key = value, not \"%s\"",
                             words_excerpt(line).text);
    *separator = '\0';
    return read_key(self, words_trim(line), separator + 1);
}

bool case_parse(Case *self, TextBuffer *content, const char *path, Status *status)
{
    *self = (Case){0};
    if (!encoding_to_utf8(content, &self->code_page, status)) {
        status_prefix(status, "%s: ", path);
        return false;
    }
    self->path = text_copy(path);
    Reader reader = {.result = self, .status = status};
    for (char *rest = content->data; rest;) {
        reader.line_number++;
        if (!read_line(&reader, strsep(&rest, "\n"))) {
            status_prefix(status, "%s:%zu: ", path, reader.line_number);
            case_free(self);
            return false;
        }
    }
    return true;
}

bool case_load(Case *self, const char *path, Status *status)
{
    *self = (Case){0};
    TextBuffer content = {0};
    bool loaded = file_read(path, LIMIT_CASE_FILE_BYTES, "case file size", &content, status) &&
                  case_parse(self, &content, path, status);
    free(content.data);
    return loaded;
}
