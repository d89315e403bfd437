#include "study/batch/case_label.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/file.h"
#include "study/common/input_names.h"
#include "study/common/inputs.h"

enum {
    LABEL_CHARACTERS = 40,
    LABEL_INPUTS = 2,
    LABEL_DIGITS = 6,
};

_Static_assert(LIMIT_COMPARED_CASES <= 26, "each case is named by a letter");

char case_letter(size_t index)
{
    return (char)('A' + index);
}

bool cases_differ_in(const Setup *setups, size_t count, ParameterId id)
{
    bool stated = false, differ = false;
    for (const Setup *setup = setups; setup < setups + count; setup++) {
        ValueOrigin origin = setup->values[id].origin;
        stated = stated || (origin != VALUE_DERIVED && origin != VALUE_UNKNOWN);
        differ = differ || inputs_differ(setup, setups, id);
    }
    return stated && differ && id != PARAM_PROFILES;
}

/* In bytes: as much of the text as a label holds. */
static size_t shown_length(const char *text)
{
    size_t length = 0;
    uint32_t character;
    for (int taken = 0; taken < LABEL_CHARACTERS; taken++)
        length += text_decode(text + length, &character);
    return length;
}

static bool shares_title(const Setup *setups, size_t count, size_t index)
{
    const char *title = setups[index].values[PARAM_TITLE].text;
    size_t length = shown_length(title);
    for (size_t other = 0; other < count; other++) {
        const char *others = setups[other].values[PARAM_TITLE].text;
        if (other != index && shown_length(others) == length && memcmp(title, others, length) == 0)
            return true;
    }
    return false;
}

/* "w = 5 µm"; NULL unless that is short and tells the whole difference. */
static char *describe_difference(const Setup *setups, size_t count, size_t index)
{
    TextBuffer text = {0};
    size_t inputs = 0;
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        if (!cases_differ_in(setups, count, id))
            continue;
        const Value *value = &setups[index].values[id];
        QuantityText number = {"not given"};
        if (isfinite(value->number))
            number = units_format(value->number, parameter_get(id)->dimension, LABEL_DIGITS);
        char *setting =
            inputs_setting(id, isnan(value->number) && value->text ? value->text : number.text);
        text_append(&text, "%s%s", inputs++ ? ", " : "", setting);
        free(setting);
    }
    if (inputs > 0 && inputs <= LABEL_INPUTS && shown_length(text.data) == text.length)
        return text.data;
    free(text.data);
    return NULL;
}

/* A file named by a letter, as a comparison keeps it, would only confuse. */
static char *describe_file(const char *path)
{
    char *stem = path ? path_stem(path) : text_copy("");
    text_make_printable(stem);
    if (strlen(stem) > 1)
        return stem;
    free(stem);
    return NULL;
}

char *case_label(const Setup *setups, size_t count, size_t index, const char *path)
{
    char *name = shares_title(setups, count, index)
                     ? describe_difference(setups, count, index)
                     : text_copy(setups[index].values[PARAM_TITLE].text);
    name = name ? name : describe_file(path);
    if (!name)
        return text_format("Case %c", case_letter(index));
    size_t length = shown_length(name);
    char *label =
        text_format("%c: %.*s%s", case_letter(index), (int)length, name, name[length] ? "…" : "");
    free(name);
    return label;
}
