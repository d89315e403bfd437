#include "study/common/input_names.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* The parameter table writes ρ_s and ρ_st, which any terminal can show; a report has subscripts. */
void inputs_append_typeset(TextBuffer *buffer, const char *text)
{
    for (const char *mark; (mark = strstr(text, "ρ_s"));) {
        text_append(buffer, "%.*sρₛ", (int)(mark - text), text);
        text = mark + strlen("ρ_s");
        if (*text == 't') {
            text_append(buffer, "ₜ");
            text++;
        }
    }
    text_append(buffer, "%s", text);
}

Phrase inputs_symbol(ParameterId id)
{
    TextBuffer buffer = {0};
    inputs_append_typeset(&buffer, parameter_get(id)->symbol);
    Phrase symbol;
    snprintf(symbol.text, sizeof symbol.text, "%s", buffer.data);
    free(buffer.data);
    return symbol;
}

Phrase inputs_name(ParameterId id)
{
    const Parameter *parameter = parameter_get(id);
    Phrase name;
    snprintf(name.text, sizeof name.text, "%s%s%.20s", parameter->label,
             *parameter->symbol ? " " : "", inputs_symbol(id).text);
    return name;
}

Phrase inputs_running_name(ParameterId id)
{
    static const char *const capitalised[] = {"Burgers", "Peierls", "SSD", "Taylor"};
    Phrase name = inputs_name(id);
    for (size_t i = 0; i < COUNT_OF(capitalised); i++)
        if (strncmp(name.text, capitalised[i], strlen(capitalised[i])) == 0)
            return name;
    name.text[0] = (char)tolower((unsigned char)name.text[0]);
    return name;
}

char *inputs_setting(ParameterId id, const char *value)
{
    Phrase name = *parameter_get(id)->symbol ? inputs_symbol(id) : inputs_running_name(id);
    return text_format("%s = %s", name.text, value);
}

DisplayUnit inputs_unit(ParameterId id)
{
    static const Scales si = {1, 1, 1};
    switch (parameter_get(id)->dimension) {
    case DIMENSION_STRESS:
        return display_unit(&si, MEASURE_STRESS);
    case DIMENSION_LENGTH:
        return id == PARAM_BURGERS_VECTOR ? (DisplayUnit){1e9, "nm", "nm", "_nm", true}
                                          : display_unit(&si, MEASURE_LENGTH);
    case DIMENSION_DENSITY:
        return display_unit(&si, MEASURE_DENSITY);
    case DIMENSION_ANGLE:
        return (DisplayUnit){1, "degrees", "°", "_deg", true};
    default:
        return display_unit(NULL, MEASURE_PLAIN);
    }
}

void inputs_set_cell(Column *column, size_t row, ParameterId id, const Value *value)
{
    if (isfinite(value->number))
        column->numbers[row] = value->number * inputs_unit(id).factor;
    else
        column_set_text(column, row, "%s", value->text ? value->text : "not given");
}
