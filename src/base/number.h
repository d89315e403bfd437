/* Numbers as text. The program never sets LC_NUMERIC, so the decimal mark is always a point. */
#ifndef CDT_BASE_NUMBER_H
#define CDT_BASE_NUMBER_H

#include <stddef.h>

/* Returned by value, so that `number_short(x, 3).text` can be an argument of printf. */
typedef struct {
    char text[32];
} NumberText;

/* For people: at most `digits` significant digits, as in 0.00112, 41000 or 2.5e-7. */
NumberText number_short(double value, int digits);

/* For case files: the shortest text that reads back as exactly `value`. */
NumberText number_exact(double value);

/* For data files: 15 significant digits, and nothing for NaN or infinity. Writes at most
 * sizeof(NumberText) bytes, the terminator included, and returns the length. */
size_t number_write(char *out, double value);

#endif
