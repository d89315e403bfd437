#include "base/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* 1e+15 becomes 1e15, and 1e-05 becomes 1e-5. */
static void tidy_exponent(char *text)
{
    char *mark = strchr(text, 'e');
    if (mark)
        sprintf(mark, "e%ld", strtol(mark + 1, NULL, 10));
}

NumberText number_short(double value, int digits)
{
    NumberText number;
    snprintf(number.text, sizeof number.text, "%.*g", digits, value == 0 ? 0 : value);
    double rounded = strtod(number.text, NULL);
    if (strchr(number.text, '+') && fabs(rounded) < 1e6)
        snprintf(number.text, sizeof number.text, "%.0f", rounded);
    tidy_exponent(number.text);
    return number;
}

NumberText number_exact(double value)
{
    for (int digits = 1; digits < 17; digits++) {
        NumberText number = number_short(value, digits);
        if (strtod(number.text, NULL) == value)
            return number;
    }
    return number_short(value, 17);
}

size_t number_write(char *out, double value)
{
    *out = '\0';
    if (!isfinite(value))
        return 0;
    return (size_t)snprintf(out, sizeof(NumberText), "%.15g", value == 0 ? 0 : value);
}
