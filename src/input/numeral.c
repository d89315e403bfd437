#include "input/numeral.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "input/words.h"

enum {
    HUGE_EXPONENT = 100000000 /* beyond every double, and far from overflowing a long */
};

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

const char *numeral_scan_sign(const char *text, bool *negative)
{
    static const char *const typeset[] = {"−", "–", "—", "‐", "‑", "‒", "－", "⁻", NULL};
    size_t length = *text & 0x80 ? words_match(text, typeset) : *text == '-';
    *negative = length > 0;
    return text + (*text == '+' ? 1 : length);
}

static const char *scan_digit(const char *text, bool raised, int *digit)
{
    static const char *const superscripts[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    if (!raised) {
        *digit = *text - '0';
        return is_digit(*text) ? text + 1 : NULL;
    }
    for (*digit = 0; *digit < 10; ++*digit)
        if (strncmp(text, superscripts[*digit], strlen(superscripts[*digit])) == 0)
            return text + strlen(superscripts[*digit]);
    return NULL;
}

static const char *scan_integer(const char *text, bool raised, long *value)
{
    bool negative;
    const char *start = numeral_scan_sign(text, &negative), *end = start;
    long size = 0;
    int digit;
    for (const char *next; (next = scan_digit(end, raised, &digit)); end = next)
        size = size < HUGE_EXPONENT ? 10 * size + digit : size;
    if (end == start)
        return NULL;
    *value = negative ? -size : size;
    return end;
}

static const char *scan_digits(Numeral *self, const char *text, bool is_fraction)
{
    for (; is_digit(*text); text++) {
        self->exponent -= is_fraction;
        if (self->digit_count == (int)sizeof self->digits)
            self->exponent++;
        else if (self->digit_count > 0 || *text != '0')
            self->digits[self->digit_count++] = *text;
    }
    return text;
}

const char *numeral_scan(Numeral *self, const char *text, char decimal_mark)
{
    *self = (Numeral){0};
    text = numeral_scan_sign(text, &self->negative);
    if (!is_digit(text[*text == decimal_mark]))
        return NULL;
    text = scan_digits(self, text, false);
    /* Fortran writes "1." and "1.D0", but a comma with no digit after it is punctuation. */
    if (*text == decimal_mark && (decimal_mark == '.' || is_digit(text[1])))
        text = scan_digits(self, text + 1, true);
    long exponent = 0;
    const char *end = *text && strchr("eEdD", *text) ? scan_integer(text + 1, false, &exponent) : 0;
    self->exponent += exponent;
    return end ? end : text;
}

const char *numeral_scan_power(const char *text, bool bare, long *power)
{
    static const char *const raisers[] = {"^", "**", NULL};
    const char *end = scan_integer(text, true, power);
    const char *start = text + words_match(text, raisers);
    if (end || (start == text && !bare))
        return end ? end : text;
    if (start == text || (*start != '(' && *start != '{')) {
        end = scan_integer(start, false, power);
        return end ? end : text;
    }
    long enclosed;
    end = scan_integer(start + 1, false, &enclosed);
    if (!end || *end != (*start == '(' ? ')' : '}'))
        return text;
    *power = enclosed;
    return end + 1;
}

static const char *scan_power_of_ten(const char *text, long *power)
{
    const char *end = strncmp(text, "10", 2) == 0 ? numeral_scan_power(text + 2, false, power) : 0;
    return end && end != text + 2 ? end : NULL;
}

const char *numeral_scan_typeset(Numeral *self, const char *text, char decimal_mark)
{
    static const char *const times[] = {"×", "x", "X", "*", "·", "⋅", NULL};
    const char *end = numeral_scan(self, text, decimal_mark);
    if (!end)
        return NULL;
    long power;
    const char *after = scan_power_of_ten(numeral_scan_sign(text, &self->negative), &power);
    if (after) {
        *self = (Numeral){self->negative, "1", 1, power};
        return after;
    }
    const char *sign = words_skip_space(end);
    size_t length = words_match(sign, times);
    after = length ? scan_power_of_ten(words_skip_space(sign + length), &power) : NULL;
    if (after)
        self->exponent += power;
    return after ? after : end;
}

static double magnitude(const Numeral *self, long exponent)
{
    static const double tens[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                  1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    /* Where digits and power are both exact doubles, one operation rounds correctly. */
    if (self->digit_count <= 15 && labs(exponent) < (long)COUNT_OF(tens)) {
        int64_t whole = 0;
        for (int i = 0; i < self->digit_count; i++)
            whole = 10 * whole + (self->digits[i] - '0');
        return exponent < 0 ? (double)whole / tens[-exponent] : (double)whole * tens[exponent];
    }
    char text[sizeof self->digits + 32];
    snprintf(text, sizeof text, "0%.*se%ld", self->digit_count, self->digits, exponent);
    return strtod(text, NULL);
}

bool numeral_value(const Numeral *self, long shift, double *value)
{
    double size = magnitude(self, self->exponent + shift);
    *value = self->negative && size > 0 ? -size : size;
    return self->digit_count == 0 || isnormal(size);
}
