#include "tui/state/sections.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/file.h"
#include "input/data_key.h"

enum {
    LONGEST_NAME = 32
};

char *section_name_for(const Case *typed, size_t index, const char *path)
{
    char *stem = path_stem(path);
    stem[strnlen(stem, LONGEST_NAME)] = '\0';
    for (char *letter = stem; *letter; letter++)
        if (*letter & 0x80 || !(isalnum((unsigned char)*letter) || *letter == '_'))
            *letter = '-';
    char *name = text_copy(*stem ? stem : "sample");
    for (size_t other = 0, number = 2; other < typed->data_count;) {
        if (other == index || strcasecmp(typed->data[other].name, name) != 0) {
            other++;
            continue;
        }
        free(name);
        name = text_format("%s-%zu", *stem ? stem : "sample", number++);
        other = 0;
    }
    free(stem);
    return name;
}

bool section_lacks_width(const Entries *entries, const DataSection *section)
{
    if (!entries->has_setup || section->entries[DATA_WIDTH].text)
        return false;
    const Setup *setup = &entries->setup;
    return isfinite(setup->scales.length) &&
           data_section_number(section, DATA_WALLS, setup->problem.crystal.walls) != WALLS_NONE;
}

void sections_pin_widths(Entries *entries)
{
    const char *width = entries->has_setup ? entries->setup.values[PARAM_WIDTH].text : NULL;
    for (size_t i = 0; width && entries->typed.data_count > 1 && i < entries->typed.data_count; i++)
        if (section_lacks_width(entries, &entries->typed.data[i])) {
            data_section_put(&entries->typed.data[i], DATA_WIDTH, width, NULL);
            entries_changed(entries);
            width = entries->setup.values[PARAM_WIDTH].text;
        }
}
