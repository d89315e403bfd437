#include "tui/state/draft_text.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"

#define AXIS_NOTES(axis, name)                                                                     \
    [SWEEP_NOTE(axis, SWEEP_PARAMETER)] = (name), [SWEEP_NOTE(axis, SWEEP_FROM)] = name "_from",   \
                      [SWEEP_NOTE(axis, SWEEP_TO)] = name "_to",                                   \
                      [SWEEP_NOTE(axis, SWEEP_POINTS)] = name "_points",                           \
                      [SWEEP_NOTE(axis, SWEEP_SPACING)] = name "_spacing"

/* Released drafts hold these words. */
static const char *const note_names[NOTE_COUNT] = {
    [NOTE_STEP] = "step",
    [NOTE_NAME] = "name",
    [NOTE_ENTRY] = "entry",
    [NOTE_SHAPE] = "shape",
    [NOTE_PEAK] = "peak",
    [NOTE_CYCLES] = "cycles",
    [NOTE_FOLDER] = "folder",
    [NOTE_PICTURES] = "pictures",
    [NOTE_FREE_KEYS] = "free",
    [NOTE_PLAN] = "plan",
    [NOTE_PLAN_ARGUMENTS] = "plan_arguments",
    AXIS_NOTES(0, "sweep1"),
    AXIS_NOTES(1, "sweep2"),
};

static void append_comment(TextBuffer *text, const char *kind, const char *name, const char *value)
{
    if (!value)
        return;
    char *printable = text_copy(value);
    text_make_printable(printable);
    text_append(text, "#: %s%s = %s\n", kind, name, printable);
    free(printable);
}

/* A draft may be recovered in any directory. */
static char *format_anchored(const Case *typed)
{
    Case anchored;
    case_copy(&anchored, typed);
    for (DataSection *section = anchored.data; section < anchored.data + anchored.data_count;
         section++) {
        if (!section->entries[DATA_FILE].text)
            continue;
        char *path = case_data_path(typed, section);
        char *absolute = path_absolute(typed->path ? path : section->entries[DATA_FILE].text);
        data_section_put(section, DATA_FILE, absolute, NULL);
        free(absolute);
        free(path);
    }
    char *text = case_format(&anchored);
    case_free(&anchored);
    return text;
}

static void append_kept(TextBuffer *text, const Case *kept, size_t number)
{
    char *lines = format_anchored(kept), *rest = NULL;
    for (char *line = strtok_r(lines, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
        text_append(text, "#%zu| %s\n", number, line);
    free(lines);
}

char *draft_format(const Entries *entries)
{
    TextBuffer text = {0};
    text_append(&text, "# A draft of the cdtreport wizard.\n");
    for (NoteId id = 0; id < NOTE_COUNT; id++)
        append_comment(&text, "", note_names[id], entries->notes[id]);
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        const char *key = parameter_get(id)->key;
        append_comment(&text, "list ", key, entries->lists[id]);
        const AsideValue *aside = &entries->bearing.aside[id];
        append_comment(&text, aside->is_own ? "typed aside " : "aside ", key, aside->text);
        append_comment(&text, "list aside ", key, aside->list);
    }
    for (size_t i = 0; i < entries->kept.count; i++)
        append_kept(&text, &entries->kept.items[i], i + 1);
    char *keys = format_anchored(&entries->typed);
    text_append(&text, "\n%s", keys);
    free(keys);
    return text_take(&text);
}

/* The rest of the next line that begins with `start`, for the caller to free; or NULL. */
static char *take_line(const char **text, const char *start)
{
    const char *line = strstr(*text, start);
    if (!line)
        return NULL;
    *text = line + strlen(start);
    return text_copy_part(*text, strcspn(*text, "\r\n"));
}

static char *read_comment(const char *text, const char *kind, const char *name)
{
    char *start = text_format("\n#: %s%s = ", kind, name);
    char *value = take_line(&text, start);
    free(start);
    return value;
}

static bool read_kept(CaseList *kept, const char *text)
{
    char *start = text_format("\n#%zu| ", kept->count + 1);
    TextBuffer lines = {0};
    for (char *line; (line = take_line(&text, start)); free(line))
        text_append(&lines, "%s\n", line);
    Case typed;
    Status ignored;
    bool found = lines.data && case_parse(&typed, &lines, "kept run", &ignored);
    if (found) {
        case_list_add(kept, &typed, 1);
        case_free(&typed);
    }
    free(lines.data);
    free(start);
    return found;
}

void draft_read_comments(Draft *self, const char *text)
{
    for (NoteId id = 0; id < NOTE_COUNT; id++)
        self->notes[id] = read_comment(text, "", note_names[id]);
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        const char *key = parameter_get(id)->key;
        self->lists[id] = read_comment(text, "list ", key);
        char *own = read_comment(text, "typed aside ", key);
        self->aside[id] = (AsideValue){own ? own : read_comment(text, "aside ", key),
                                       read_comment(text, "list aside ", key), own != NULL};
    }
    while (read_kept(&self->kept, text))
        continue;
}

static const char *value_in(const Draft *draft, ParameterId id)
{
    const char *text = draft->lists[id] ? draft->lists[id] : draft->typed.entries[id].text;
    return text ? text : "";
}

static const char *name_of(const Draft *draft)
{
    const char *names[] = {draft->typed.entries[PARAM_TITLE].text, draft->notes[NOTE_NAME],
                           draft->typed.entries[PARAM_PRESET].text, "no title"};
    const char *const *name = names;
    while (!*name)
        name++;
    return *name;
}

/* It was typed, or a draft of the same name has another value. */
static bool is_telling(const Draft *self, ParameterId id, const Draft *all, size_t count)
{
    bool has_namesake = false;
    for (const Draft *other = all; other < all + count; other++) {
        if (other == self || strcmp(name_of(other), name_of(self)) != 0)
            continue;
        if (strcmp(value_in(other, id), value_in(self, id)) != 0)
            return true;
        has_namesake = true;
    }
    return !has_namesake && self->typed.entries[id].is_own;
}

static void append_value(TextBuffer *text, const Draft *draft, ParameterId id)
{
    const Parameter *row = parameter_get(id);
    const char *value = value_in(draft, id);
    bool has_symbol = *row->symbol && id != PARAM_PATH; /* the path's depends on the test */
    if (*value && value != name_of(draft))
        text_append(text, "%s = %s; ", has_symbol ? row->symbol : parameter_name(row), value);
}

char *draft_describe(const Draft *self, const Draft *all, size_t count)
{
    TextBuffer text = {0};
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        if (is_telling(self, id, all, count))
            append_value(&text, self, id);
    if (self->kept.count > 0)
        text_append(&text, "%zu kept to compare; ", self->kept.count);
    text_append(&text, "%s; ", name_of(self));
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        if (!is_telling(self, id, all, count))
            append_value(&text, self, id);
    text_append(&text, "left at %s",
                self->notes[NOTE_STEP] ? self->notes[NOTE_STEP] : "the first step");
    return text_take(&text);
}
