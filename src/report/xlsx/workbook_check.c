#include "report/xlsx/workbook_check.h"

#include <string.h>

#include "base/package.h"

typedef struct {
    size_t values;
    bool in_chart; /* whose own values have the same name */
} Tally;

static bool count_value(void *context, const char *name, const char **attributes)
{
    (void)attributes;
    Tally *tally = context;
    tally->in_chart = tally->in_chart || strcmp(name, "chartSpace") == 0;
    tally->values += !tally->in_chart && strcmp(name, "v") == 0;
    return true;
}

bool workbook_check(const char *path, size_t value_count, Status *status)
{
    FILE *stream = fopen(path, "rbe");
    Package *package = stream ? package_open(stream) : NULL;
    Tally tally = {0};
    XmlHandlers handlers = {count_value, .context = &tally};
    bool whole = package && package_go_to(package, true);
    for (bool more = whole; more; more = whole && package_go_to(package, false)) {
        tally.in_chart = false;
        whole = package_read(package, &handlers, NULL, status);
    }
    package_close(package);
    if (stream)
        fclose(stream);
    return (whole && tally.values == value_count) ||
           status_fail(status, "%s came out incomplete; the disk may be full", path);
}
