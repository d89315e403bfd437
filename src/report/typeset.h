/* How much room text takes. Widths are in ems and estimated for DejaVu Sans, the widest of the
 * usual sans-serif fonts, so what fits here fits wherever the report is shown. */
#ifndef CDT_REPORT_TYPESET_H
#define CDT_REPORT_TYPESET_H

#include <stdint.h>

#include "report/report.h"

#define TYPESET_DIGIT 0.636 /* a digit's width */
#define TYPESET_BOLD 1.14   /* how much wider bold text is */

double typeset_width(const char *text);
double typeset_character_width(uint32_t code); /* of one beyond ASCII */

/* The length in bytes of the first line, with the spaces after it. Only empty text gives 0. */
size_t typeset_break(const char *text, double width);

size_t typeset_line_count(const char *text, double width); /* at least 1 */

/* The caller frees these. What does not fit is replaced by an ellipsis. */
char *typeset_clip(const char *text, double width);
char *typeset_wrap(const char *text, double width, size_t line_limit); /* joined by newlines */

/* The width below which a column's words would break, and that at which no cell wraps. */
typedef struct {
    double least, natural;
} Breadth;

Breadth typeset_column(const Column *column, double number_width);

/* Narrows the widest columns until all fit `available`, or each is at its least. The result is
 * left in `natural`, and its sum is returned. */
double typeset_squeeze(Breadth *columns, size_t count, double available);

#endif
