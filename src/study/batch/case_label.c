#include "study/batch/case_label.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "study/common/input_names.h"
#include "study/common/inputs.h"
#include "study/common/stored.h"

enum {
    LABEL_CHARACTERS = 48,
    LABEL_INPUTS = 3,
    LABEL_DIGITS = 6,
};

_Static_assert(LIMIT_COMPARED_CASES <= 26, "each case is named by a letter");

/* What says most about a case. The other inputs follow in the table's order. */
static const ParameterId foremost[] = {PARAM_PRESET,    PARAM_TEST,   PARAM_LATTICE,  PARAM_NORMAL,
                                       PARAM_DIRECTION, PARAM_ANGLES, PARAM_ROTATION, PARAM_WIDTH};

char case_letter(size_t index)
{
    return (char)('A' + index);
}

Phrase case_input_name(ParameterId id, const LoadNames *load, bool running)
{
    Phrase name = running ? inputs_running_name(id) : inputs_name(id);
    char *symbol = id == PARAM_PATH ? strrchr(name.text, ' ') : NULL;
    if (symbol)
        snprintf(symbol, sizeof name.text - (size_t)(symbol - name.text), " %s", load->symbol);
    return name;
}

char *case_setting(ParameterId id, const LoadNames *load, const char *value)
{
    bool is_name = id == PARAM_PRESET || id == PARAM_TEST || id == PARAM_LATTICE;
    if ((is_name && strcmp(value, "none") != 0) || parameter_get(id)->kind == KIND_INDICES)
        return text_copy(value);
    if (id == PARAM_PATH || id == PARAM_ROTATION)
        return text_format("%s = %s", id == PARAM_PATH ? load->symbol : "rotation", value);
    return inputs_setting(id, value);
}

static bool pair_differs(const Setup *one, const Setup *other, ParameterId id)
{
    return setup_applies(one, id) && setup_applies(other, id) && inputs_differ(one, other, id);
}

bool cases_differ_in(const Setup *setups, size_t count, ParameterId id)
{
    bool stated = false, differ = false;
    for (const Setup *setup = setups; setup < setups + count; setup++) {
        ValueOrigin origin = setup->values[id].origin;
        stated = stated || origin == VALUE_GIVEN || origin == VALUE_PRESET ||
                 (origin == VALUE_DEFAULT && !parameter_get(id)->is_numerical);
        for (const Setup *other = setups; other < setup; other++)
            differ = differ || pair_differs(setup, other, id);
    }
    return stated && differ && id != PARAM_PROFILES;
}

/* The inputs by which the cases go. */
typedef struct {
    ParameterId ids[PARAM_COUNT];
    size_t count;
    bool is_whole; /* the cases differ in nothing else */
} Telling;

static void add_if_different(Telling *self, const Setup *setups, size_t count, ParameterId id)
{
    for (size_t i = 0; i < self->count; i++)
        if (self->ids[i] == id)
            return;
    if (cases_differ_in(setups, count, id))
        self->ids[self->count++] = id;
}

/* Whether the key tells apart two cases that the chosen ones do not. */
static bool tells_more(const Telling *self, const Setup *setups, size_t count, ParameterId id)
{
    for (const Setup *one = setups; one < setups + count; one++)
        for (const Setup *other = setups; other < one; other++) {
            bool told = false;
            for (size_t i = 0; i < self->count; i++)
                told = told || pair_differs(one, other, self->ids[i]);
            if (!told && pair_differs(one, other, id))
                return true;
        }
    return false;
}

/* All that differ if they are few; else as few as tell the cases apart. */
static Telling choose_inputs(const Setup *setups, size_t count)
{
    Telling all = {.is_whole = true}, few = {0};
    for (size_t i = 0; i < COUNT_OF(foremost); i++)
        add_if_different(&all, setups, count, foremost[i]);
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        add_if_different(&all, setups, count, id);
    for (size_t i = 0; i < all.count; i++)
        if (tells_more(&few, setups, count, all.ids[i]))
            few.ids[few.count++] = all.ids[i];
    return all.count <= LABEL_INPUTS ? all : few;
}

/* "w = 5 µm, (1 1 1) [1 -1 0]"; it may be empty. */
static char *describe_inputs(const Telling *telling, const Setup *setup)
{
    TextBuffer text = {0};
    for (size_t i = 0; i < telling->count; i++) {
        ParameterId id = telling->ids[i];
        if (id == PARAM_LATTICE && setup->problem.crystal.slip.lattice == LATTICE_PLANAR)
            id = i + 1 < telling->count && telling->ids[i + 1] == PARAM_ANGLES ? PARAM_COUNT
                                                                               : PARAM_ANGLES;
        if (id == PARAM_COUNT || !setup_applies(setup, id))
            continue;
        const Value *value = &setup->values[id];
        QuantityText number = {"none"};
        if (isfinite(value->number))
            number = units_format(value->number, parameter_get(id)->dimension, LABEL_DIGITS);
        char *setting =
            case_setting(id, display_load_names(&setup->problem.crystal),
                         isnan(value->number) && value->text ? value->text : number.text);
        const char *joint = parameter_get(id)->kind == KIND_INDICES ? " " : ", ";
        text_append(&text, "%s%s", text.length ? joint : "", setting);
        free(setting);
    }
    return text_take(&text);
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

static bool look_alike(const char *one, const char *other)
{
    size_t length = shown_length(one);
    return shown_length(other) == length && memcmp(one, other, length) == 0;
}

typedef struct {
    char *text;    /* may be empty */
    bool is_words; /* the user's, which a sentence quotes */
} CaseName;

/* The title, then the inputs if they tell all that differs and it does not say them already. The
 * caller frees it. */
static char *titled_name(const Telling *telling, const Setup *setup)
{
    const char *title = setup->values[PARAM_TITLE].text;
    char *inputs = describe_inputs(telling, setup);
    char *name = !telling->is_whole || strcasestr(title, inputs)
                     ? text_copy(title)
                     : text_format("%s (%s)", title, inputs);
    free(inputs);
    return name;
}

/* All cases do or none, so that a key reads in one style. None do if two share a title, or if one
 * would crowd out the inputs that tell all. */
static bool go_by_titles(const Telling *telling, const Setup *setups, size_t count)
{
    for (const Setup *setup = setups; setup < setups + count; setup++) {
        for (const Setup *other = setups; other < setup; other++)
            if (look_alike(setup->values[PARAM_TITLE].text, other->values[PARAM_TITLE].text))
                return false;
        char *name = titled_name(telling, setup);
        bool is_clipped = name[shown_length(name)] != '\0';
        free(name);
        if (is_clipped && telling->is_whole && telling->count > 0)
            return false;
    }
    return true;
}

static CaseName choose_name(const Setup *setups, size_t count, size_t index, const char *path)
{
    Telling telling = choose_inputs(setups, count);
    if (go_by_titles(&telling, setups, count))
        return (CaseName){titled_name(&telling, &setups[index]), true};
    char *inputs = describe_inputs(&telling, &setups[index]);
    CaseName name = {NULL, !*inputs};
    if (*inputs)
        name.text = text_format("%s%s", inputs, telling.is_whole ? "" : ", …");
    else
        name.text = path ? stored_case_name(path) : text_copy("");
    free(inputs);
    return name;
}

/* The caller frees it. */
static char *clip(const char *text)
{
    size_t length = shown_length(text);
    return text_format("%.*s%s", (int)length, text, text[length] ? "…" : "");
}

static char *label_of(const CaseName *name, size_t index)
{
    char *shown = clip(name->text), letter = case_letter(index);
    char *label = *shown ? text_format("%c: %s", letter, shown) : text_format("Case %c", letter);
    free(shown);
    return label;
}

/* The letter is left out unless another case has the same name. */
static char *mention_of(const CaseName *names, size_t count, size_t index)
{
    const CaseName *name = &names[index];
    if (!*name->text)
        return text_format("case %c", case_letter(index));
    bool is_shared = false;
    for (size_t other = 0; other < count; other++)
        is_shared = is_shared || (other != index && look_alike(name->text, names[other].text));
    char *shown = is_shared ? label_of(name, index) : clip(name->text);
    if (!name->is_words && !is_shared && !strchr(shown, ','))
        return shown;
    char *quoted = text_format("“%s”", shown);
    free(shown);
    return quoted;
}

char *case_label(const Setup *setups, size_t count, size_t index, const char *path)
{
    CaseName name = choose_name(setups, count, index, path);
    char *label = label_of(&name, index);
    free(name.text);
    return label;
}

void cases_name(Member *members, const Setup *setups, const Case *cases, size_t count)
{
    CaseName names[LIMIT_COMPARED_CASES];
    for (size_t index = 0; index < count; index++)
        names[index] = choose_name(setups, count, index, cases[index].path);
    for (size_t index = 0; index < count; index++) {
        members[index].label = label_of(&names[index], index);
        members[index].mention = mention_of(names, count, index);
    }
    for (size_t index = 0; index < count; index++)
        free(names[index].text);
}
