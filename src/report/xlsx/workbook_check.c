#include "report/xlsx/workbook_check.h"

#include <string.h>

#include "base/package.h"

static bool count_value(void *count, const char *name, const char **attributes)
{
    (void)attributes;
    *(size_t *)count += strcmp(name, "v") == 0;
    return true;
}

bool workbook_check(const char *path, size_t value_count, Status *status)
{
    FILE *stream = fopen(path, "rbe");
    Package *package = stream ? package_open(stream) : NULL;
    size_t found = 0;
    XmlHandlers handlers = {count_value, .context = &found};
    bool whole = package && package_go_to(package, true);
    for (bool more = whole; more; more = whole && package_go_to(package, false))
        whole = package_read(package, &handlers, NULL, status);
    package_close(package);
    if (stream)
        fclose(stream);
    return (whole && found == value_count) ||
           status_fail(status, "%s came out incomplete; the disk may be full", path);
}
