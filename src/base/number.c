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

/* Off by less than 3e-19 of the result. `power` is at most twice MAX_EXACT_POWER. */
static long double times_power_of_ten(long double value, int power)
{
    static const long double powers[MAX_EXACT_POWER + 1] = {
        1e0L,  1e1L,  1e2L,  1e3L,  1e4L,  1e5L,  1e6L,  1e7L,  1e8L,  1e9L,
        1e10L, 1e11L, 1e12L, 1e13L, 1e14L, 1e15L, 1e16L, 1e17L, 1e18L, 1e19L,
        1e20L, 1e21L, 1e22L, 1e23L, 1e24L, 1e25L, 1e26L, 1e27L};
    return power <= MAX_EXACT_POWER
               ? value * powers[power]
               : value * powers[MAX_EXACT_POWER] * powers[power - MAX_EXACT_POWER];
}

/* The leading digits of a positive number, and the power of ten of the first. False where a long
 * double's rounding leaves the last in doubt. */
static bool round_to_digits(double value, char *digits, int *exponent)
{
    /* log10(2) times the binary exponent is the decimal one, or one less. */
    *exponent = (ilogb(value) + 4096) * 1233 / 4096 - 1233;
    int shift = DIGITS - 1 - *exponent;
    if (LDBL_MANT_DIG < 64 || shift < 1 || shift > 2 * MAX_EXACT_POWER)
        return false;
    long double scaled = times_power_of_ten(value, shift);
    if (scaled >= 1e15L) {
        scaled = times_power_of_ten(value, shift - 1);
        ++*exponent;
    }
    int64_t whole = (int64_t)((double)scaled + 0.5);
    if (scaled - whole < -0.5L) /* the double was rounded up to a half */
        whole--;
    if (fabsl(scaled - whole) > 0.499L || scaled < 1e14L || whole >= 1e15L)
        return false;
    /* In three groups, whose divisions do not wait for each other. */
    uint32_t high = (uint32_t)(whole / 10000000000), low = (uint32_t)(whole % 100000);
    uint32_t middle = (uint32_t)(whole / 100000 % 100000);
    for (int i = 5; i-- > 0; high /= 10, middle /= 10, low /= 10) {
        digits[i] = (char)('0' + high % 10);
        digits[i + 5] = (char)('0' + middle % 10);
        digits[i + 10] = (char)('0' + low % 10);
    }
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
