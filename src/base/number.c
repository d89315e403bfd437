#include "base/number.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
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

enum {
    DIGITS = 15,
    MAX_EXACT_POWER = 27, /* of ten, in a long double of 64 bits or more */
};

/* The leading digits of a positive number, and the power of ten of the first. False where they
 * cannot be had exactly in one multiplication. */
static bool round_to_digits(double value, char *digits, int *exponent)
{
    static const long double powers[MAX_EXACT_POWER + 1] = {
        1e0L,  1e1L,  1e2L,  1e3L,  1e4L,  1e5L,  1e6L,  1e7L,  1e8L,  1e9L,
        1e10L, 1e11L, 1e12L, 1e13L, 1e14L, 1e15L, 1e16L, 1e17L, 1e18L, 1e19L,
        1e20L, 1e21L, 1e22L, 1e23L, 1e24L, 1e25L, 1e26L, 1e27L};
    /* log10(2) times the binary exponent is the decimal one, or one less. */
    *exponent = (ilogb(value) + 4096) * 1233 / 4096 - 1233;
    int shift = DIGITS - 1 - *exponent;
    if (LDBL_MANT_DIG < 64 || shift < 1 || shift > MAX_EXACT_POWER)
        return false;
    long double scaled = value * powers[shift];
    if (scaled >= powers[DIGITS]) {
        scaled = value * powers[shift - 1];
        ++*exponent;
    }
    int64_t whole = (int64_t)((double)scaled + 0.5);
    if (fabsl(scaled - whole) > 0.499L || scaled < powers[DIGITS - 1] || whole >= powers[DIGITS])
        return false;
    for (int i = DIGITS; i-- > 0; whole /= 10)
        digits[i] = (char)('0' + whole % 10);
    return true;
}

static char *put(char *out, const char *text, int length)
{
    return length > 0 ? mempcpy(out, text, (size_t)length) : out;
}

/* As %g lays them out, for an exponent below the number of digits and above −100. */
static char *lay_out(char *out, const char *digits, int exponent)
{
    int count = DIGITS;
    while (digits[count - 1] == '0')
        count--;
    bool is_scientific = exponent < -4;
    int whole = is_scientific ? 1 : exponent + 1;
    if (whole <= 0)
        return put(put(out, "0.000", 2 - whole), digits, count);
    out = put(out, digits, whole);
    if (count > whole)
        out = put(put(out, ".", 1), digits + whole, count - whole);
    char power[] = {'e', '-', (char)('0' - exponent / 10), (char)('0' - exponent % 10)};
    return is_scientific ? put(out, power, sizeof power) : out;
}

/* The same text as printf's %.15g, which would take longer than the solving. */
size_t number_write(char *out, double value)
{
    char digits[DIGITS], *end = out;
    int exponent;
    if (value == 0)
        *end++ = '0';
    else if (isfinite(value) && round_to_digits(fabs(value), digits, &exponent))
        end = lay_out(put(out, "-", value < 0), digits, exponent);
    else if (isfinite(value))
        end += snprintf(out, sizeof(NumberText), "%.*g", DIGITS, value);
    *end = '\0';
    return (size_t)(end - out);
}
