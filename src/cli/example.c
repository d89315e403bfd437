/* A commented case file, made from the parameter table and a preset. */
#include <stdlib.h>
#include <string.h>

#include "cli/command.h"
#include "cli/console.h"
#include "input/setup.h"
#include "input/words.h"

static void append_comment(TextBuffer *out, const Parameter *row)
{
    text_append(out, "# %s%s%s\n", row->symbol, *row->symbol ? ": " : "", row->help);
    if (row->choices)
        text_append(out, "# Choose %s.\n", words_alternatives(row->choices).text);
    for (TheoryId id = 0; row->kind == KIND_THEORIES && id < THEORY_COUNT; id++)
        text_append(out, "#   %-12s%s\n", theory_get(id)->name, theory_get(id)->summary);
}

/* Only what the preset chose, and what has a fixed default, is switched on. */
static void append_entry(TextBuffer *out, const Setup *setup, ParameterId id)
{
    const Parameter *row = parameter_get(id);
    const Value *value = &setup->values[id];
    const char *name = parameter_name(row), *text = setup->complete.entries[id].text;
    ParameterId twin = parameter_twin(id);
    append_comment(out, row);
    if (!text && twin != PARAM_COUNT)
        text_append(out, "# %s = %s    # in place of %s\n", name, value->text ? value->text : "...",
                    parameter_get(twin)->key);
    else if (!text || id == PARAM_PROFILES)
        text_append(out, "# %s = %s\n", name, text ? text : "...");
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

bool command_example(const Arguments *arguments, Status *status)
{
    const char *name = arguments_operand(arguments, 0);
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
