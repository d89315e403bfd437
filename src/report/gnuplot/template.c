#include "report/gnuplot/template.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum {
    DEPTH_LIMIT = 8
};

typedef enum {
    ENTRY_TEXT,
    ENTRY_CODE,
    ENTRY_FLAG,
    ENTRY_LIST,
} EntryKind;

typedef struct {
    const char *name;
    EntryKind kind;
    char *text;
    bool flag;
    Values **items;
    size_t item_count;
} Entry;

struct Values {
    const Values *outer; /* of a list's item */
    Entry *entries;
    size_t count;
};

Values *values_new(void)
{
    return memory_alloc(1, sizeof(Values));
}

void values_free(Values *self)
{
    for (size_t i = 0; i < self->count; i++) {
        for (size_t item = 0; item < self->entries[i].item_count; item++)
            values_free(self->entries[i].items[item]);
        free(self->entries[i].items);
        free(self->entries[i].text);
    }
    free(self->entries);
    free(self);
}

static void add_entry(Values *self, Entry entry)
{
    *MEMORY_APPEND(self->entries, self->count) = entry;
}

/* Backquotes would run a shell and @ expand a macro, even in a string. A digit that follows an
 * escape is escaped too, since gnuplot would take it for the escape's fourth. */
void template_escape(TextBuffer *out, const char *text)
{
    for (bool special = false; *text; text++) {
        unsigned char byte = (unsigned char)*text;
        special = byte < ' ' || strchr("`\"\\@", byte) || (special && isdigit(byte));
        text_append(out, special ? "\\%03o" : "%c", byte);
    }
}

void values_set_text(Values *self, const char *name, const char *text)
{
    TextBuffer escaped = {0};
    template_escape(&escaped, text);
    add_entry(self, (Entry){name, ENTRY_TEXT, .text = text_take(&escaped)});
}

void values_set_code(Values *self, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_entry(self, (Entry){name, ENTRY_CODE, .text = text_vformat(format, arguments)});
    va_end(arguments);
}

void values_set_flag(Values *self, const char *name, bool flag)
{
    add_entry(self, (Entry){name, ENTRY_FLAG, .flag = flag});
}

void values_set_list(Values *self, const char *name)
{
    add_entry(self, (Entry){.name = name, .kind = ENTRY_LIST});
}

void values_rewrite(Values *self, char *(*rewrite)(const void *context, const char *text),
                    const void *context)
{
    for (size_t i = 0; i < self->count; i++) {
        Entry *entry = &self->entries[i];
        for (size_t item = 0; item < entry->item_count; item++)
            values_rewrite(entry->items[item], rewrite, context);
        char *old = entry->text;
        entry->text = old ? rewrite(context, old) : NULL;
        free(old);
    }
}

static Entry *find_entry(const Values *values, const char *name)
{
    for (; values; values = values->outer)
        for (size_t i = 0; i < values->count; i++)
            if (strcmp(values->entries[i].name, name) == 0)
                return &values->entries[i];
    return NULL;
}

Values *values_add_item(Values *self, const char *list_name)
{
    Entry *list = find_entry(self, list_name);
    Values *item = values_new();
    item->outer = self;
    *MEMORY_APPEND(list->items, list->item_count) = item;
    return item;
}

typedef struct {
    const char *start, *end; /* with its line, if nothing else is on it and it prints nothing */
    char sign;               /* one of "#^/!", or 0 */
    char name[48];
} Tag;

typedef struct {
    const Template *template;
    bool thorough;
    TextBuffer *out;
    Status *status;
} Filling;

static bool locate_mistake(const Filling *self, const Tag *tag)
{
    int line = 1;
    for (const char *at = self->template->text; at < tag->start; at++)
        line += *at == '\n';
    status_prefix(self->status, "%s:%d: ", self->template->name, line);
    return false;
}

#define reject_tag(self, tag, ...)                                                                 \
    (status_set((self)->status, STATUS_BAD_INPUT, __VA_ARGS__), locate_mistake(self, tag))

static void take_whole_line(Tag *tag, const char *text)
{
    const char *start = tag->start, *end = tag->end + strspn(tag->end, " \t\r");
    while (start > text && (start[-1] == ' ' || start[-1] == '\t'))
        start--;
    if ((start == text || start[-1] == '\n') && (*end == '\n' || !*end)) {
        tag->start = start;
        tag->end = end + (*end == '\n');
    }
}

/* With no tag left, it gives a remark at the end of the text. */
static bool read_tag(const Filling *self, const char *from, Tag *tag)
{
    const char *open = strstr(from, "{{");
    if (!open) {
        *tag = (Tag){strchr(from, '\0'), strchr(from, '\0'), '!', ""};
        return true;
    }
    const char *name = open + 2, *close = strstr(name, "}}");
    *tag = (Tag){.start = open, .end = name};
    if (*name && strchr("#^/!", *name))
        tag->sign = *name++;
    name += strspn(name, " ");
    size_t length = strcspn(name, "{} \r\n");
    if (!close || (tag->sign != '!' && name + length + strspn(name + length, " ") != close))
        return reject_tag(self, tag, "expected one name and }} after {{");
    memcpy(tag->name, name, length < sizeof tag->name ? length : sizeof tag->name - 1);
    tag->end = close + 2;
    if (tag->sign)
        take_whole_line(tag, self->template->text);
    return true;
}

static bool find_section_end(const Filling *self, const Tag *opening, int depth, Tag *closing)
{
    if (depth > DEPTH_LIMIT)
        return reject_tag(self, opening, "sections nest over the limit of %d", DEPTH_LIMIT);
    for (const char *at = opening->end; *at; at = closing->end) {
        if (!read_tag(self, at, closing))
            return false;
        Tag inner = *closing;
        if (inner.sign == '/')
            return strcmp(inner.name, opening->name) == 0 ||
                   reject_tag(self, &inner, "expected {{/%s}}, not {{/%s}}", opening->name,
                              inner.name);
        if (inner.sign && inner.sign != '!' && !find_section_end(self, &inner, depth + 1, closing))
            return false;
    }
    return reject_tag(self, opening, "{{%c%s}} has no {{/%s}}", opening->sign, opening->name,
                      opening->name);
}

static bool reject_unknown(const Filling *self, const Tag *tag, const Values *values)
{
    const char **names = NULL;
    size_t count = 0;
    TextBuffer all = {0};
    for (; values; values = values->outer)
        for (size_t i = 0; i < values->count; i++) {
            *MEMORY_APPEND(names, count) = values->entries[i].name;
            text_append(&all, "%s%s", all.length ? ", " : "", values->entries[i].name);
        }
    const char *closest = text_closest(tag->name, names, count);
    if (closest)
        reject_tag(self, tag, "unknown name {{%s}}; did you mean {{%s}}?", tag->name, closest);
    else
        reject_tag(self, tag, "unknown name {{%s}}; here there are: %s", tag->name,
                   all.data ? all.data : "none");
    free(all.data);
    free(names);
    return false;
}

/* Whether text is inert at the end of the script so far: in a comment, or in double quotes but
 * not in backquotes or after a backslash. */
static bool takes_text(const TextBuffer *script)
{
    size_t at = script->length;
    while (at > 0 && script->data[at - 1] != '\n')
        at--;
    char quote = 0;
    bool in_shell = false;
    for (; at < script->length; at++) {
        char letter = script->data[at];
        if (letter == '#' && !quote && !in_shell)
            return true;
        if (letter == '\\' && quote == '"' && ++at == script->length)
            return false;
        if (letter == '`' && quote != '\'')
            in_shell = !in_shell;
        else if (letter == quote)
            quote = 0;
        else if (!quote && (letter == '"' || letter == '\''))
            quote = letter;
    }
    return quote == '"' && !in_shell;
}

static bool fill_value(const Filling *self, const Tag *tag, const Entry *entry)
{
    if (!entry->text)
        return reject_tag(self, tag, "{{%s}} is a section: write {{#%s}} and {{/%s}} around text",
                          tag->name, tag->name, tag->name);
    if (entry->kind == ENTRY_TEXT && !takes_text(self->out))
        return reject_tag(self, tag, "{{%s}} is text, and must stand in double quotes: \"{{%s}}\"",
                          tag->name, tag->name);
    text_append_bytes(self->out, entry->text, strlen(entry->text));
    return true;
}

static bool fill_part(const Filling *self, const char *from, const char *to, const Values *values);

static bool fill_section(const Filling *self, const Tag *opening, const Tag *closing,
                         const Entry *entry, const Values *values)
{
    if (entry->kind == ENTRY_LIST && opening->sign == '#') {
        for (size_t i = 0; i < entry->item_count; i++)
            if (!fill_part(self, opening->end, closing->start, entry->items[i]))
                return false;
        return true;
    }
    bool present = entry->flag || entry->item_count > 0 || (entry->text && *entry->text);
    bool shown = self->thorough || present == (opening->sign == '#');
    return !shown || fill_part(self, opening->end, closing->start, values);
}

/* Leaves `tag` at the last tag that it dealt with. */
static bool fill_tag(const Filling *self, Tag *tag, const Values *values)
{
    if (tag->sign == '/')
        return reject_tag(self, tag, "{{/%s}} ends no section", tag->name);
    const Entry *entry = find_entry(values, tag->name);
    if (!entry)
        return reject_unknown(self, tag, values);
    if (!tag->sign)
        return fill_value(self, tag, entry);
    Tag opening = *tag;
    return find_section_end(self, &opening, 1, tag) &&
           fill_section(self, &opening, tag, entry, values);
}

static bool fill_part(const Filling *self, const char *from, const char *to, const Values *values)
{
    for (Tag tag; from < to; from = tag.end) {
        if (!read_tag(self, from, &tag))
            return false;
        text_append_bytes(self->out, from, (size_t)(tag.start - from));
        if (tag.start < to && tag.sign != '!' && !fill_tag(self, &tag, values))
            return false;
    }
    return true;
}

bool template_fill(const Template *self, const Values *values, TextBuffer *out, Status *status)
{
    Filling filling = {self, false, out, status};
    return fill_part(&filling, self->text, strchr(self->text, '\0'), values);
}

bool template_check(const Template *self, const Values *values, Status *status)
{
    TextBuffer out = {0};
    Filling filling = {self, true, &out, status};
    bool sound = fill_part(&filling, self->text, strchr(self->text, '\0'), values);
    free(out.data);
    return sound;
}
