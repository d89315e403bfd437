/* A commented case file, made from the parameter table and a preset. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/help.h"
#include "input/experiments.h"
#include "input/setup.h"
#include "input/words.h"

/* What the key would be if it applied, or else an example. */
static const char *suggestion(const Setup *setup, ParameterId id)
{
    const Parameter *row = parameter_get(id);
    const char *texts[] = {setup->values[id].text, setup->preset->values[id].text, row->fallback,
                           row->kind == KIND_ANGLES ? row->example : "..."};
    size_t first = 0;
    while (!texts[first])
        first++;
    return texts[first];
}

/* Only what the preset chose, and what has a fixed default that applies, is switched on. */
static void append_entry(TextBuffer *out, const Setup *setup, ParameterId id)
{
    const Parameter *row = parameter_get(id);
    const Value *value = &setup->values[id];
    const char *name = parameter_name(row), *text = setup->complete.entries[id].text;
    const char *why_idle = setup_why_idle(setup, id);
    ParameterId twin = parameter_twin(id);
    text_append(out, "# %s%s%s\n", row->symbol, *row->symbol ? ": " : "", row->help);
    help_append_choices(out, "# ", row);
    if (why_idle)
        text_append(out, "# %s = %s    # no effect %s\n", name, suggestion(setup, id), why_idle);
    else if (!text && twin != PARAM_COUNT)
        text_append(out, "# %s = %s    # in place of %s\n", name, suggestion(setup, id),
                    parameter_get(twin)->key);
    else if (!text || id == PARAM_PROFILES)
        text_append(out, "# %s = %s\n", name, suggestion(setup, id));
    else if (value->origin == VALUE_PRESET && row->kind != KIND_TEXT)
        text_append(out, "%s = %s    # %s%s\n", name, text,
                    value->illustrative ? "illustrative: " : "", value->source);
    else
        text_append(out, "%s = %s\n", name, text);
}

static char *format_example(const Setup *setup)
{
    TextBuffer out = {0};
    text_append(
        &out,
        "# %s.\n"
        "# Make its report with: cdtreport run FILE\n"
        "# The values below are the preset's. Change them, or delete them to follow the preset.\n",
        setup->preset->summary);
    const char *previous = "";
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        const char *key = parameter_get(id)->key;
        size_t length = strcspn(key, ".");
        if (strncmp(key, previous, length + 1) != 0)
            text_append(&out, "\n[%.*s]\n", (int)length, key);
        previous = key;
        append_entry(&out, setup, id);
    }
    text_append(&out, "\n# A measured curve to overlay or fit; there may be several.\n"
                      "# [data.sample-a]\n"
                      "# file = sample-a.csv\n"
                      "# width = 5 um\n");
    return text_take(&out);
}

static bool reject_name(const char *name, Status *status)
{
    const char **names = memory_alloc(preset_count() + experiments_count() + 1, sizeof *names);
    size_t count = 0, index;
    for (size_t i = 0; i < preset_count(); i++)
        names[count++] = preset_get(i)->name;
    for (size_t i = 0; i < experiments_count(); i++)
        if (!preset_find(experiments_get(i)->name))
            names[count++] = experiments_get(i)->name;
    words_find(name, names, "example", &index, status);
    free((void *)names);
    return false;
}

bool command_example(const Arguments *arguments, Status *status)
{
    const char *name = arguments_operand(arguments, 0);
    if (name && !preset_find(name))
        return experiments_find(name) ? output_text(experiments_find(name)->text, status)
                                      : reject_name(name, status);
    Case typed = {0};
    Setup setup;
    bool resolved = case_set(&typed, "preset", name ? name : "paper", NULL, status) &&
                    setup_resolve(&setup, &typed, status);
    case_free(&typed);
    if (!resolved)
        return false;
    char *text = format_example(&setup);
    bool printed = output_text(text, status);
    free(text);
    setup_free(&setup);
    return printed;
}
