#include "cli/help.h"

#include <stdlib.h>

#include "cli/console.h"
#include "input/case.h"
#include "input/words.h"

static void append_overview(TextBuffer *out, const Command *commands, size_t count)
{
    text_append(out, "Usage: cdtreport [COMMAND] [ARGUMENTS] [OPTIONS]\n\n"
                     "Compares continuum dislocation theories of a loaded crystal layer, and\n"
                     "writes a workbook and figures.\n\n"
                     "Commands:\n");
    for (const Command *command = commands; command < commands + count; command++)
        text_append(out, "  %-11s%s\n", command->name, command->summary);
    text_append(out,
                "\nExamples:\n"
                "  cdtreport example copper > film.ini\n"
                "  cdtreport run film.ini --set specimen.width=5um\n\n"
                "`cdtreport COMMAND --help` gives a command's options, --version the version.\n"
                "Exit status: 0 done, 1 the solver or the output failed, 2 bad input or usage.\n");
}

static void append_option(TextBuffer *out, const Option *option)
{
    size_t start = out->length;
    if (option->letter)
        text_append(out, "  -%c, ", option->letter);
    text_append(out, "%s%s %s", option->letter ? "" : "  ", option->name,
                option->value ? option->value : "");
    text_append(out, "%*s%s\n", 27 - (int)(out->length - start), "", option->help);
}

static void append_command(TextBuffer *out, const Command *command)
{
    text_append(out, "Usage: cdtreport %s %s [OPTIONS]\n\n%s\nOptions:\n", command->name,
                command->usage, command->description);
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        if (command_takes(command, id))
            append_option(out, option_get(id));
    text_append(out, "\nExamples:\n%s", command->examples);
}

void help_append_choices(TextBuffer *out, const char *lead, const Parameter *row)
{
    if (row == parameter_get(PARAM_TEST))
        for (TestId id = 0; id < TEST_COUNT; id++)
            text_append(out, "%s  %-17s%s\n", lead, test_get(id)->name, test_get(id)->summary);
    else if (row->choices)
        text_append(out, "%sChoose %s.\n", lead, words_alternatives(row->choices).text);
    for (TheoryId id = 0; row->kind == KIND_THEORIES && id < THEORY_COUNT; id++)
        text_append(out, "%s  %-12s%s\n", lead, theory_get(id)->name, theory_get(id)->summary);
    if (row->remark)
        text_append(out, "%s%s\n", lead, row->remark);
}

static void append_key(TextBuffer *out, const char *prefix, const Parameter *row)
{
    text_append(out, "%s%s\n    %s\n", prefix, row->key, row->help);
    if (row->usual_max > 0)
        text_append(out, "    Usually %s to %s.\n",
                    units_format(row->usual_min, row->dimension, 3).text,
                    units_format(row->usual_max, row->dimension, 3).text);
    help_append_choices(out, "    ", row);
    if (row->fallback)
        text_append(out, "    Default: %s\n", row->fallback);
}

static void append_keys(TextBuffer *out)
{
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        append_key(out, "", parameter_get(id));
    for (DataKey key = 0; key < DATA_KEY_COUNT; key++)
        append_key(out, "data.NAME.", data_key_get(key));
}

static bool print_and_free(TextBuffer *out, Status *status)
{
    bool printed = output_text(out->data, status);
    free(out->data);
    return printed;
}

bool help_print_overview(const Command *commands, size_t count, Status *status)
{
    TextBuffer out = {0};
    append_overview(&out, commands, count);
    return print_and_free(&out, status);
}

bool help_print_command(const Command *command, Status *status)
{
    TextBuffer out = {0};
    append_command(&out, command);
    return print_and_free(&out, status);
}

bool help_print_keys(Status *status)
{
    TextBuffer out = {0};
    append_keys(&out);
    return print_and_free(&out, status);
}
