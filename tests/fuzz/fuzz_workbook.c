/* Any bytes as a workbook. A changed byte in a zip file mostly fails its checksum, so the input is
 * also cut at each "PK" into the parts of a sound zip file, where the changes reach the XML. */
#include <minizip/zip.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/file.h"
#include "check_measured.h"

enum {
    HEADER_BYTES = 30, /* of a stored part, before its name */
    NAME_LENGTH_AT = 26,
};

static void add_part(zipFile zip, const uint8_t *start, size_t length)
{
    if (length < HEADER_BYTES || length - HEADER_BYTES < start[NAME_LENGTH_AT])
        return;
    size_t skipped = HEADER_BYTES + (size_t)start[NAME_LENGTH_AT];
    char *name = text_copy_part((const char *)start + HEADER_BYTES, start[NAME_LENGTH_AT]);
    zipOpenNewFileInZip(zip, name, NULL, NULL, 0, NULL, 0, NULL, 0, 0);
    zipWriteInFileInZip(zip, start + skipped, (unsigned)(length - skipped));
    zipCloseFileInZip(zip);
    free(name);
}

static void repack(const uint8_t *bytes, size_t length, TextBuffer *packed)
{
    int descriptor = memfd_create("workbook", 0);
    char *path = text_format("/proc/self/fd/%d", descriptor);
    zipFile zip = zipOpen64(path, APPEND_STATUS_CREATE);
    assert(zip);
    for (const uint8_t *start = bytes, *end = bytes + length; start < end;) {
        const uint8_t *next = memmem(start + 1, (size_t)(end - start - 1), "PK", 2);
        next = next ? next : end;
        add_part(zip, start, (size_t)(next - start));
        start = next;
    }
    zipClose(zip, NULL);
    Status status;
    bool read = file_read(path, SIZE_MAX, "", packed, &status);
    assert(read);
    free(path);
    close(descriptor);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    static const DataSection none = {0};
    TextBuffer packed = {0};
    repack(bytes, length, &packed);
    check_file((const uint8_t *)packed.data, packed.length, &none);
    check_file(bytes, length, &none);
    free(packed.data);
    return 0;
}
