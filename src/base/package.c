#include "base/package.h"

#include <expat.h>
#include <minizip/unzip.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* Expat holds a whole tag, and every open element, in memory. No workbook comes near these. */
enum {
    LONGEST_TAG = 1 << 20,
    DEEPEST_NESTING = 256,
};

struct Package {
    unzFile zip;
};

static voidpf lend_stream(voidpf stream, const void *name, int mode)
{
    (void)name, (void)mode;
    return stream;
}

static int keep_stream(voidpf unused, voidpf stream)
{
    (void)unused, (void)stream;
    return 0;
}

Package *package_open(FILE *stream)
{
    zlib_filefunc64_def functions;
    fill_fopen64_filefunc(&functions);
    functions.zopen64_file = lend_stream;
    functions.zclose_file = keep_stream;
    functions.opaque = stream;
    Package package = {unzOpen2_64("", &functions)};
    return package.zip ? memory_copy(&package, 1, sizeof package) : NULL;
}

void package_close(Package *self)
{
    if (self)
        unzClose(self->zip);
    free(self);
}

bool package_go_to(Package *self, bool first)
{
    return (first ? unzGoToFirstFile(self->zip) : unzGoToNextFile(self->zip)) == UNZ_OK;
}

uint64_t package_unpacked_size(Package *self)
{
    uint64_t sum = 0;
    unz_file_info64 facts;
    for (bool more = package_go_to(self, true); more; more = package_go_to(self, false))
        if (unzGetCurrentFileInfo64(self->zip, &facts, NULL, 0, NULL, 0, NULL, 0) == UNZ_OK)
            sum = facts.uncompressed_size > UINT64_MAX - sum ? UINT64_MAX
                                                             : sum + facts.uncompressed_size;
    return sum;
}

bool package_find(Package *self, const char *name)
{
    enum {
        IN_EITHER_CASE = 2
    };
    return package_go_to(self, true) && unzLocateFile(self->zip, name, IN_EITHER_CASE) == UNZ_OK;
}

typedef struct {
    const XmlHandlers *handlers;
    XML_Parser parser;
    size_t depth;
    size_t unparsed; /* bytes given to expat since it last found anything */
    bool refused, broken;
} Reader;

static const char *local_name(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

const char *xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (strcmp(local_name(attributes[0]), name) == 0)
            return attributes[1];
    return "";
}

static bool has_enough(const Reader *self)
{
    return self->handlers->has_enough && *self->handlers->has_enough;
}

/* Expat may still call a handler or two after it was stopped. */
static bool is_going(Reader *self)
{
    self->unparsed = 0;
    bool going = !self->refused && !self->broken && !has_enough(self);
    if (!going)
        XML_StopParser(self->parser, XML_FALSE);
    return going;
}

static void on_open(void *context, const char *name, const char **attributes)
{
    Reader *self = context;
    self->broken |= ++self->depth > DEEPEST_NESTING;
    if (is_going(self) && self->handlers->open)
        self->refused =
            !self->handlers->open(self->handlers->context, local_name(name), attributes);
}

static void on_close(void *context, const char *name)
{
    Reader *self = context;
    self->depth--;
    if (is_going(self) && self->handlers->close)
        self->refused = !self->handlers->close(self->handlers->context, local_name(name));
}

static void on_text(void *context, const char *text, int length)
{
    Reader *self = context;
    if (is_going(self) && self->handlers->text)
        self->refused = !self->handlers->text(self->handlers->context, text, (size_t)length);
}

/* The format forbids a document type, whose entities could expand without end. */
static void on_doctype(void *context, const char *name, const char *system, const char *public,
                       int has_subset)
{
    (void)name, (void)system, (void)public, (void)has_subset;
    Reader *self = context;
    self->broken = true;
    XML_StopParser(self->parser, XML_FALSE);
}

static void feed(Reader *self, unzFile zip, const Progress *progress, Status *status)
{
    char block[32768];
    for (int length = 1; length > 0 && !self->broken && !self->refused && !has_enough(self);) {
        length = unzReadCurrentFile(zip, block, sizeof block);
        self->unparsed += sizeof block;
        if (!progress_poll(progress, status))
            self->refused = true;
        else if (length < 0 || self->unparsed > LONGEST_TAG ||
                 XML_Parse(self->parser, block, length, length == 0) != XML_STATUS_OK)
            self->broken = true;
    }
}

bool package_read(Package *self, const XmlHandlers *handlers, const Progress *progress,
                  Status *status)
{
    Reader reader = {handlers, .parser = XML_ParserCreate(NULL)};
    reader.broken = !reader.parser || unzOpenCurrentFile(self->zip) != UNZ_OK;
    if (!reader.broken) {
        XML_SetUserData(reader.parser, &reader);
        XML_SetElementHandler(reader.parser, on_open, on_close);
        XML_SetCharacterDataHandler(reader.parser, on_text);
        XML_SetStartDoctypeDeclHandler(reader.parser, on_doctype);
        feed(&reader, self->zip, progress, status);
        reader.broken |= unzCloseCurrentFile(self->zip) != UNZ_OK;
    }
    XML_ParserFree(reader.parser);
    return !reader.refused && (!reader.broken || has_enough(&reader) ||
                               status_reject(status, "the workbook is damaged or cut off"));
}
