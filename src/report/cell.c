#include "report/cell.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

const char *cell_words(const Column *column, size_t row)
{
    return column->texts ? column->texts[row] : NULL;
}

static NumberText scientific(double value)
{
    NumberText number;
    snprintf(number.text, sizeof number.text, "%.2e", value);
    char *mark = strchr(number.text, 'e');
    if (mark)
        sprintf(mark, "e%ld", strtol(mark + 1, NULL, 10));
    return number;
}

NumberText cell_number(NumberFormat format, double value)
{
    NumberText number = {""};
    if (!isfinite(value))
        return number;
    if (format == FORMAT_PERCENT)
        snprintf(number.text, sizeof number.text, "%.20s %%", number_short(100 * value, 3).text);
    else if (format == FORMAT_SCIENTIFIC && value != 0)
        number = scientific(value);
    else if (format == FORMAT_INTEGER)
        number = number_short(round(value), 15);
    else
        number = number_short(value, 5);
    return number;
}

const char *cell_text(const Column *column, size_t row, NumberText *scratch)
{
    const char *words = cell_words(column, row);
    if (words)
        return words;
    *scratch = cell_number(column->format, column->numbers[row]);
    return scratch->text;
}

bool column_is_numeric(const Column *self)
{
    for (size_t row = 0; row < self->table->row_count; row++)
        if (isfinite(self->numbers[row]) && !cell_words(self, row))
            return true;
    return false;
}

char *column_heading(const Column *self)
{
    return *self->unit ? text_format("%s (%s)", self->heading, self->unit)
                       : text_copy(self->heading);
}
