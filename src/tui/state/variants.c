#include "tui/state/variants.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "base/bounds.h"

/* NULL for one value. A lone comma between digits is a decimal comma, as in "1,5 um". */
static const char *separator_in(const char *text)
{
    const char *comma = strchr(text, ',');
    if (strchr(text, ';'))
        return ";";
    if (strstr(text, ", "))
        return ", ";
    bool is_decimal = comma && isdigit((unsigned char)comma[1]) && comma > text &&
                      isdigit((unsigned char)comma[-1]) && !strchr(comma + 1, ',');
    return comma && !is_decimal && comma[1] ? "," : NULL;
}

static void split(const char *text, TextList *values)
{
    const char *separator = separator_in(text);
    char *copy = text_copy(text);
    for (char *part = copy, *end; part; part = end ? end + strlen(separator) : NULL) {
        end = separator ? strstr(part, separator) : NULL;
        if (end)
            *end = '\0';
        text_list_add(values, "%s", text_trim(part));
    }
    free(copy);
}

/* What follows the number; NULL if there is no number. */
static const char *unit_of(const char *text)
{
    double number;
    return units_scan_number(text, strchr(text, ',') ? ',' : '.', &number);
}

/* A bare number has the next unit that is written. */
static void share_units(TextList *values)
{
    const char *shared = "";
    for (size_t i = values->count; i-- > 0;) {
        const char *unit = unit_of(values->items[i]);
        if (unit && *unit) {
            shared = unit;
        } else if (unit) {
            char *whole = text_format("%s%s", values->items[i], shared);
            free(values->items[i]);
            values->items[i] = whole;
        }
    }
}

static bool parse_value(ParameterId id, const char *text, double *number, Status *status)
{
    if (text[0] == '0' && isdigit((unsigned char)text[1]))
        return status_reject(status, "a list needs a space after each comma, and a number no "
                                     "marks between its thousands");
    return id == PARAM_PATH ? entries_parse_peak(text, number, status)
                            : parameter_parse(id, text, number, status);
}

static bool parse_list(ParameterId id, const char *text, TextList *values, Status *status)
{
    double numbers[LIMIT_COMPARED_CASES];
    split(text, values);
    share_units(values);
    if (values->count > LIMIT_COMPARED_CASES)
        return status_reject(status, "a comparison holds at most %d cases; a sweep takes more",
                             LIMIT_COMPARED_CASES);
    for (size_t i = 0; i < values->count; i++) {
        if (!parse_value(id, values->items[i], &numbers[i], status)) {
            status_prefix(status, "value %zu of the list: ", i + 1);
            return false;
        }
        for (size_t earlier = 0; earlier < i; earlier++)
            if (numbers[earlier] == numbers[i])
                return status_reject(status, "%s comes twice in the list", values->items[i]);
    }
    return true;
}

bool variants_values(const Entries *entries, ParameterId id, TextList *values, Status *status)
{
    return !entries->lists[id] || parse_list(id, entries->lists[id], values, status);
}

static void put_value(Entries *entries, ParameterId id, const char *text)
{
    if (id == PARAM_PATH)
        entries_note(entries, NOTE_PEAK, text);
    else
        entries_put_own(entries, id, text);
}

void variants_put(Entries *entries, ParameterId id, const char *text)
{
    TextList values = {0};
    Status ignored; /* the field tells of it */
    char *list = text && separator_in(text) ? text_copy(text) : NULL;
    put_value(entries, id,
              list && parse_list(id, list, &values, &ignored) ? values.items[0] : text);
    entries->lists[id] = list;
    text_list_free(&values);
}

size_t variants_count(const Entries *entries)
{
    size_t count = 1;
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        TextList values = {0};
        if (entries->lists[id])
            split(entries->lists[id], &values);
        count = MIN(count * MAX(1, values.count), LIMIT_SWEEP_CASES);
        text_list_free(&values);
    }
    return count;
}

/* Through entries of their own, so that a closed cycle follows each one's yield strain. */
void variants_add_cases(const Entries *entries, CaseList *cases)
{
    size_t count = variants_count(entries);
    for (size_t index = 0; index < count; index++) {
        Entries variant = {0};
        entries_load(&variant, &entries->typed, entries->notes);
        size_t rest = index;
        for (ParameterId id = 0; id < PARAM_COUNT; id++) {
            TextList values = {0};
            Status ignored; /* the study refuses a value that is wrong */
            variants_values(entries, id, &values, &ignored);
            if (values.count > 0) {
                put_value(&variant, id, values.items[rest % values.count]);
                rest /= values.count;
            }
            text_list_free(&values);
        }
        case_list_add(cases, &variant.typed, 1);
        entries_free(&variant);
    }
}

void variants_drop(Entries *entries)
{
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        entries_drop_list(entries, id);
}
