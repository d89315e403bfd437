#include "report/xlsx/workbook_check.h"

#include <minizip/unzip.h>
#include <stdint.h>

enum {
    DEPTH_LIMIT = 64
};

/* Follows the nesting of XML in which, as libxlsxwriter writes it, < and > only delimit tags. */
typedef struct {
    uint64_t open[DEPTH_LIMIT]; /* hashes of the names */
    size_t depth, root_count, value_count;
    bool broken, in_tag, in_name;
    char first, last; /* of the tag's characters so far */
    uint64_t name;
} Scanner;

static void end_tag(Scanner *self)
{
    if (self->first == '?' || self->last == '/') {
        self->root_count += self->first != '?' && self->depth == 0;
    } else if (self->first == '/') {
        self->broken |= self->depth == 0 || self->open[--self->depth] != self->name;
    } else if (self->depth == DEPTH_LIMIT) {
        self->broken = true;
    } else {
        self->root_count += self->depth == 0;
        self->value_count += self->name == 'v';
        self->open[self->depth++] = self->name;
    }
}

static void scan(Scanner *self, char letter)
{
    if (letter == '<') {
        self->broken |= self->in_tag;
        self->in_tag = self->in_name = true;
        self->first = 0;
        self->name = 0;
    } else if (letter == '>') {
        self->broken |= !self->in_tag;
        self->in_tag = false;
        end_tag(self);
    } else if (self->in_tag) {
        self->in_name = self->in_name && letter != ' ';
        if (self->in_name && letter != '/')
            self->name = 131 * self->name + (unsigned char)letter;
        if (!self->first)
            self->first = letter;
        self->last = letter;
    }
}

static bool part_is_whole(unzFile zip, size_t *value_count)
{
    if (unzOpenCurrentFile(zip) != UNZ_OK)
        return false;
    Scanner scanner = {0};
    char block[32768];
    int length;
    while ((length = unzReadCurrentFile(zip, block, sizeof block)) > 0)
        for (int i = 0; i < length; i++)
            scan(&scanner, block[i]);
    *value_count += scanner.value_count;
    return unzCloseCurrentFile(zip) == UNZ_OK && length == 0 && !scanner.broken &&
           !scanner.in_tag && scanner.depth == 0 && scanner.root_count == 1;
}

bool workbook_check(const char *path, size_t value_count, Status *status)
{
    unzFile zip = unzOpen64(path);
    size_t found = 0;
    int outcome = zip ? unzGoToFirstFile(zip) : UNZ_BADZIPFILE;
    while (outcome == UNZ_OK)
        outcome = part_is_whole(zip, &found) ? unzGoToNextFile(zip) : UNZ_BADZIPFILE;
    if (zip)
        unzClose(zip);
    return (outcome == UNZ_END_OF_LIST_OF_FILE && found == value_count) ||
           status_fail(status, "%s came out incomplete; the disk may be full", path);
}
