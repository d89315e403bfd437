/* The parts that all sheets share: their list, the strings and the styles. */
#include "measured/table/spreadsheet.h"

#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/file.h"
#include "base/memory.h"

enum {
    MOST_STYLES = 1 << 16, /* as in Excel */
    PERCENT_FORMAT = 9,    /* and the next, among the built-in ones */
};

typedef struct {
    Spreadsheet *workbook;
    Status *status;
    char *folder; /* that relations start from */
    char *main_part, *strings_part, *styles_part;
    bool in_text, in_phonetics, in_cell_styles;
    bool percent_formats[MOST_STYLES];
} Parts;

static bool is(const char *text, const char *other)
{
    return strcmp(text, other) == 0;
}

static void set_part(char **part, const char *folder, const char *target)
{
    free(*part);
    *part = *target == '/' || is(folder, ".") ? text_copy(target + (*target == '/'))
                                              : path_join(folder, target);
}

static bool take_relation(void *context, const char *name, const char **attributes)
{
    Parts *self = context;
    const char *type = strrchr(xml_attribute(attributes, "Type"), '/');
    const char *target = xml_attribute(attributes, "Target");
    if (!is(name, "Relationship") || !type)
        return true;
    if (is(type, "/officeDocument") && !self->main_part)
        set_part(&self->main_part, self->folder, target);
    if (is(type, "/sharedStrings"))
        set_part(&self->strings_part, self->folder, target);
    if (is(type, "/styles"))
        set_part(&self->styles_part, self->folder, target);
    for (size_t i = 0; is(type, "/worksheet") && i < self->workbook->sheet_count; i++)
        if (is(self->workbook->sheets[i].id, xml_attribute(attributes, "Id")))
            set_part(&self->workbook->sheets[i].part, self->folder, target);
    return true;
}

static bool take_sheet(void *context, const char *name, const char **attributes)
{
    Parts *self = context;
    Spreadsheet *workbook = self->workbook;
    if (!is(name, "sheet"))
        return true;
    if (workbook->sheet_count == LIMIT_WORKBOOK_SHEETS)
        return status_reject(self->status, "it is over the limit of %d sheets",
                             LIMIT_WORKBOOK_SHEETS);
    SheetEntry *sheet = MEMORY_APPEND(workbook->sheets, workbook->sheet_count);
    sheet->name = text_format("%.200s", xml_attribute(attributes, "name"));
    text_make_printable(sheet->name);
    sheet->id = text_format("%.200s", xml_attribute(attributes, "id"));
    sheet->is_hidden = strcasestr(xml_attribute(attributes, "state"), "hidden");
    return true;
}

static bool check_strings(const Parts *self)
{
    const Spreadsheet *workbook = self->workbook;
    return workbook->strings.length + workbook->string_count * sizeof(uint32_t) <=
               LIMIT_WORKBOOK_STRING_BYTES ||
           status_reject(self->status, "its strings are over the limit of %d bytes",
                         LIMIT_WORKBOOK_STRING_BYTES);
}

/* A string may come in runs, each with its own font, and with a guide to its pronunciation. */
static bool open_string(void *context, const char *name, const char **attributes)
{
    (void)attributes;
    Parts *self = context;
    Spreadsheet *workbook = self->workbook;
    if (is(name, "si")) {
        text_append_bytes(&workbook->strings, "", 1); /* ends the one before */
        *MEMORY_APPEND(workbook->string_starts, workbook->string_count) =
            (uint32_t)workbook->strings.length;
    }
    self->in_phonetics = self->in_phonetics || is(name, "rPh");
    self->in_text = is(name, "t") && !self->in_phonetics;
    return check_strings(self);
}

static bool close_string(void *context, const char *name)
{
    Parts *self = context;
    self->in_phonetics = self->in_phonetics && !is(name, "rPh");
    self->in_text = false;
    return true;
}

static bool take_string_text(void *context, const char *text, size_t length)
{
    Parts *self = context;
    if (self->in_text)
        text_append_bytes(&self->workbook->strings, text, length);
    return check_strings(self);
}

/* A % in quotes or after a backslash is only printed, and multiplies nothing. */
static bool multiplies_by_100(const char *format)
{
    bool quoted = false;
    for (; *format; format++) {
        if (*format == '%' && !quoted)
            return true;
        quoted ^= *format == '"';
        format += !quoted && strchr("\\_*", *format) && format[1];
    }
    return false;
}

static bool open_style(void *context, const char *name, const char **attributes)
{
    Parts *self = context;
    Spreadsheet *workbook = self->workbook;
    size_t format = strtoul(xml_attribute(attributes, "numFmtId"), NULL, 10) % MOST_STYLES;
    if (is(name, "numFmt") && workbook->style_count == 0)
        self->percent_formats[format] = multiplies_by_100(xml_attribute(attributes, "formatCode"));
    if (is(name, "xf") && self->in_cell_styles && workbook->style_count < MOST_STYLES)
        *MEMORY_APPEND(workbook->percent_styles, workbook->style_count) =
            self->percent_formats[format];
    self->in_cell_styles = self->in_cell_styles || is(name, "cellXfs");
    return true;
}

static bool close_style(void *context, const char *name)
{
    Parts *self = context;
    self->in_cell_styles = self->in_cell_styles && !is(name, "cellXfs");
    return true;
}

/* A part that is not there is no fault yet. */
static bool read_part(Parts *self, const char *part, XmlHandlers handlers)
{
    Package *package = self->workbook->package;
    handlers.context = self;
    return !part || !package_find(package, part) ||
           package_read(package, &handlers, self->workbook->progress, self->status);
}

static bool read_sheet_list(Parts *self)
{
    self->folder = text_copy(".");
    if (!read_part(self, "_rels/.rels", (XmlHandlers){.open = take_relation}))
        return false;
    if (!self->main_part || !strcasestr(self->main_part, ".xml"))
        return true;
    free(self->folder);
    self->folder = path_folder(self->main_part);
    const char *slash = strrchr(self->main_part, '/'), *file = slash ? slash + 1 : self->main_part;
    char *relations =
        text_format("%.*s_rels/%s.rels", (int)(file - self->main_part), self->main_part, file);
    bool read = read_part(self, self->main_part, (XmlHandlers){.open = take_sheet}) &&
                read_part(self, relations, (XmlHandlers){.open = take_relation});
    free(relations);
    return read;
}

static bool reject_other_kind(Status *status)
{
    return status_reject(status, "this is a packed file, but no whole .xlsx workbook; save a sheet "
                                 "as .xlsx or CSV with File > Save As");
}

bool spreadsheet_open(Spreadsheet *self, FILE *stream, const Progress *progress, Status *status)
{
    *self = (Spreadsheet){.package = package_open(stream), .progress = progress};
    if (!self->package)
        return reject_other_kind(status);
    if (package_unpacked_size(self->package) > LIMIT_WORKBOOK_BYTES)
        return status_reject(status, "it unpacks to more than the workbook size limit of %d bytes",
                             LIMIT_WORKBOOK_BYTES);
    Parts *parts = memory_alloc(1, sizeof *parts);
    parts->workbook = self;
    parts->status = status;
    parts->percent_formats[PERCENT_FORMAT] = parts->percent_formats[PERCENT_FORMAT + 1] = true;
    bool read =
        read_sheet_list(parts) && (self->sheet_count > 0 || reject_other_kind(status)) &&
        read_part(parts, parts->strings_part,
                  (XmlHandlers){open_string, close_string, .text = take_string_text}) &&
        read_part(parts, parts->styles_part, (XmlHandlers){open_style, .close = close_style});
    free(parts->folder);
    free(parts->main_part);
    free(parts->strings_part);
    free(parts->styles_part);
    free(parts);
    return read;
}

void spreadsheet_close(Spreadsheet *self)
{
    package_close(self->package);
    for (size_t i = 0; i < self->sheet_count; i++) {
        free(self->sheets[i].name);
        free(self->sheets[i].id);
        free(self->sheets[i].part);
    }
    free(self->sheets);
    free(self->strings.data);
    free(self->string_starts);
    free(self->percent_styles);
}
