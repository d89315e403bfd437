#include "report/xlsx/number_code.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "report/cell.h"

static NumberText with_decimals(int decimals, const char *suffix)
{
    NumberText code;
    snprintf(code.text, sizeof code.text, "0%s%.*s%s", decimals > 0 ? "." : "",
             decimals > 0 ? decimals : 0, "0000000000000000", suffix);
    return code;
}

NumberText number_code_of_value(NumberFormat format, double value)
{
    NumberText shown = cell_number(format, value);
    const char *point = strchr(shown.text, '.');
    int decimals = point ? (int)strspn(point + 1, "0123456789") : 0;
    bool exponent = strchr(shown.text, 'e');
    if (format == FORMAT_PERCENT)
        return with_decimals(exponent ? 4 : decimals, "%");
    return with_decimals(decimals, exponent ? "E+00" : "");
}

static bool is_exact(const Column *column, int decimals)
{
    double unit = pow(10, -decimals);
    for (size_t row = 0; row < column->table->row_count; row++)
        if (fabs(remainder(column->numbers[row], unit)) > 1e-12 * fabs(column->numbers[row]))
            return false;
    return true;
}

NumberText number_code_of_column(const Column *column)
{
    if (column->format != FORMAT_AUTO)
        return column->format == FORMAT_INTEGER
                   ? with_decimals(0, "")
                   : with_decimals(2, column->format == FORMAT_PERCENT ? "%" : "E+00");
    size_t rows = column->table->row_count, small = 0;
    double largest = 0;
    for (size_t row = 0; row < rows; row++)
        if (isfinite(column->numbers[row]))
            largest = fmax(largest, fabs(column->numbers[row]));
    for (size_t row = 0; row < rows; row++)
        small += column->numbers[row] != 0 && fabs(column->numbers[row]) < largest / 1000;
    int most = largest > 0 ? 5 - (int)floor(log10(largest * (1 - 1e-9))) : 0;
    for (int decimals = 0; decimals <= most && decimals <= 8; decimals++)
        if (is_exact(column, decimals))
            return with_decimals(decimals, "");
    if (largest < 1e-3 || largest >= 1e6 || small > rows / 10)
        return with_decimals(4, "E+00");
    return with_decimals(most, "");
}

NumberText number_code_of_live_cell(bool formula, double value)
{
    /* An input that was computed, such as a Schmid factor, would show all of its digits. */
    bool is_long = strcmp(number_short(value, 6).text, number_short(value, 12).text) != 0;
    return formula || is_long ? (NumberText){"[=0]0;[<0.099]0.0000E+00;0.0000"}
                              : (NumberText){"[>=1000000]0.0###E+00;General"};
}

/* Never "General", which libxlsxwriter takes as a wish for the format of the chart's cells. */
NumberText number_code_of_ticks(const Scale *scale)
{
    double largest = fmax(fabs(scale->min), fabs(scale->max));
    if (scale->logarithmic)
        return scale->min < 1e-4 || largest > 1e5 ? with_decimals(0, "E+00")
                                                  : (NumberText){"[<1]0.####;0"};
    int last_digit = (int)floor(log10(scale->step) + 1e-6);
    if (largest < 1e6 && largest >= 2e-4)
        return with_decimals(-last_digit, "");
    NumberText code = with_decimals((int)floor(log10(largest) + 1e-6) - last_digit, "E+00");
    NumberText with_zero;
    snprintf(with_zero.text, sizeof with_zero.text, "[=0]0;%.24s", code.text);
    return with_zero;
}
