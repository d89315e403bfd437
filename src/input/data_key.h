/* The values of a [data.NAME] section that are more than a number or a name. */
#ifndef CDT_INPUT_DATA_KEY_H
#define CDT_INPUT_DATA_KEY_H

#include "input/case.h"

enum {
    MOST_LINE_RANGES = 32
};

/* In rising order, and counted from 1. */
typedef struct {
    struct {
        size_t from, to;
    } items[MOST_LINE_RANGES];
    size_t count;
} LineRanges;

/* "12:480", or "12:99, 101:480". */
bool line_ranges_parse(LineRanges *self, const char *text, Status *status);
bool line_ranges_contain(const LineRanges *self, size_t line);

/* What data_key_parse() makes of the key, or `fallback` if it is not given or not valid. */
double data_section_number(const DataSection *self, DataKey key, double fallback);

#endif
