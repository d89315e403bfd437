#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "cli/command.h"
#include "cli/console.h"
#include "measured/measured.h"

static bool read_options(DataSection *section, const Arguments *arguments, Status *status)
{
    static const struct {
        OptionId option;
        DataKey key;
    } keys[] = {
        {OPTION_STRAIN_COLUMN, DATA_STRAIN_COLUMN},
        {OPTION_STRESS_COLUMN, DATA_STRESS_COLUMN},
        {OPTION_STRAIN_UNIT, DATA_STRAIN_UNIT},
        {OPTION_STRESS_UNIT, DATA_STRESS_UNIT},
        {OPTION_AREA, DATA_AREA},
        {OPTION_GAUGE_LENGTH, DATA_GAUGE_LENGTH},
        {OPTION_SCHMID_FACTOR, DATA_SCHMID_FACTOR},
        {OPTION_NEGATE, DATA_NEGATE},
        {OPTION_SHEET, DATA_SHEET},
        {OPTION_TABLE, DATA_TABLE},
        {OPTION_LINES, DATA_LINES},
        {OPTION_SHEAR_STRAIN, DATA_SHEAR_STRAIN},
        {OPTION_STRAIN_OFFSET, DATA_STRAIN_OFFSET},
        {OPTION_COMPLIANCE, DATA_COMPLIANCE},
        {OPTION_SORT, DATA_SORT},
    };
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const char *text = arguments_value(arguments, keys[i].option);
        const char *name = option_get(keys[i].option)->name;
        double number;
        if (!text)
            continue;
        if (!data_key_parse(keys[i].key, text, &number, status)) {
            status_prefix(status, "%s: ", name);
            return false;
        }
        char *question = parameter_question(data_key_get(keys[i].key), number);
        if (question)
            console_say("warning: %s: %s", name, question);
        free(question);
        data_section_put(section, keys[i].key, text, name);
    }
    return true;
}

static void print_notes(const Measured *curve, bool quiet)
{
    for (size_t i = 0; !quiet && i < curve->notes.count; i++)
        if (!text_list_contains(&curve->cautions, curve->notes.items[i]))
            console_say("%s", curve->notes.items[i]);
    console_warn(&curve->cautions);
}

static bool print_curve(const Measured *curve, Status *status)
{
    Output output = {0};
    output_append(&output, test_get(curve->test)->load->column);
    output_append(&output, ",stress_mpa\n");
    for (size_t i = 0; i < curve->count && !output.error; i++) {
        output_number(&output, curve->gamma[i], ',');
        output_number(&output, curve->stress_mpa[i], '\n');
    }
    return output_finish(&output, status);
}

bool command_data(const Arguments *arguments, Status *status)
{
    const char *path = arguments_operand(arguments, 0);
    Case owner = {0};
    DataSection *section = case_data_section(&owner, "data");
    Measured curve = {0};
    size_t test;
    bool done =
        arguments_choice(arguments, OPTION_TEST, parameter_get(PARAM_TEST)->choices, &test,
                         status) &&
        read_options(section, arguments, status) &&
        measured_load(&curve, strcmp(path, "-") == 0 ? "/dev/stdin" : path,
                      &(MeasuredRequest){section, (TestId)test, .hints = HINT_OPTION}, status);
    if (done)
        print_notes(&curve, arguments_has(arguments, OPTION_QUIET));
    done = done && print_curve(&curve, status);
    measured_free(&curve);
    case_free(&owner);
    return done;
}
