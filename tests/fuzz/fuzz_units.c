/* Any text is refused with a message, or gives a finite number that survives being written. */
#include <assert.h>
#include <math.h>
#include <stdlib.h>

#include "base/text.h"
#include "input/list.h"
#include "input/units.h"

static void check_quantity(const char *text, Dimension dimension)
{
    double si, again;
    Status status = {0};
    if (!units_parse(text, dimension, &si, &status)) {
        assert(status.code == STATUS_BAD_INPUT && status.message[0]);
        return;
    }
    assert(isfinite(si));
    bool parsed = units_parse(units_format_exact(si, dimension).text, dimension, &again, &status);
    assert(parsed && again == si);
}

/* The C library is the judge of every number that both read to the same end. */
static void check_number(const char *text)
{
    double value;
    char *end;
    double expected = strtod(text, &end);
    if (units_scan_number(text, '.', &value) == end)
        assert(fabs(value - expected) <= (end - text > 40 ? 3e-16 * fabs(expected) : 0));
}

static void check_list(const char *text)
{
    StrainList list, again;
    Status status;
    if (!list_parse_strains(PARAM_PATH, text, &list, &status))
        return;
    char *written = list_format_strains(list.values, list.count);
    bool parsed = list_parse_strains(PARAM_PATH, written, &again, &status);
    assert(parsed && again.count == list.count);
    for (size_t i = 0; i < list.count; i++)
        assert(again.values[i] == list.values[i]);
    free(again.values);
    free(written);
    free(list.values);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    char *text = text_copy_part((const char *)bytes, length);
    Dimension dimension;
    double to_si;
    if (units_parse_unit(text, &dimension, &to_si))
        assert(isnormal(to_si) && to_si > 0);
    for (dimension = DIMENSION_NONE; dimension <= DIMENSION_FORCE; dimension++)
        check_quantity(text, dimension);
    check_number(text);
    check_list(text);
    free(text);
    return 0;
}
