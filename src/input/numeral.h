/* A number as it was written. It stays decimal until its unit is known, so that 20 µm and 0.02 mm
 * become the same double. */
#ifndef CDT_INPUT_NUMERAL_H
#define CDT_INPUT_NUMERAL_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    bool negative;
    char digits[40]; /* the significant ones, without a terminator */
    int digit_count;
    long exponent; /* of ten, for the last digit */
} Numeral;

/* Reads a plus, or a minus however it is typeset. Returns `text` if there is neither. */
const char *numeral_scan_sign(const char *text, bool *negative);

/* Reads 12, −0.5, 1e-4 or 1.0D-4 at the start of `text`. Returns where it ends, or NULL. */
const char *numeral_scan(Numeral *self, const char *text, char decimal_mark);

/* Also reads a typeset power of ten: 2.5×10⁻⁴, 2.5 x 10^-4, 10^15. */
const char *numeral_scan_typeset(Numeral *self, const char *text, char decimal_mark);

/* Reads ^-2, **2, ^{-2} or ⁻², and if `bare` also -2. Returns `text` if there is no power. */
const char *numeral_scan_power(const char *text, bool bare, long *power);

/* The double nearest to the number times 10^shift. False if it is too large or small for one. */
bool numeral_value(const Numeral *self, long shift, double *value);

#endif
