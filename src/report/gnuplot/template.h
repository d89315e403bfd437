/* Templates for gnuplot scripts: {{value}}, {{#list}}…{{/list}}, {{^list}}…{{/list}} and
 * {{! remark }}, after Mustache. docs/templates.md describes them. */
#ifndef CDT_REPORT_GNUPLOT_TEMPLATE_H
#define CDT_REPORT_GNUPLOT_TEMPLATE_H

#include "base/text.h"

/* What a template may refer to. Names must be literals. */
typedef struct Values Values;

Values *values_new(void);
void values_free(Values *self);

/* Anybody's text. It is escaped, and a template may only put it inside double quotes. */
void values_set_text(Values *self, const char *name, const char *text);

/* The program's own words and numbers, which go in as they are. */
void values_set_code(Values *self, const char *name, const char *format, ...) PRINTF_LIKE(3);

void values_set_flag(Values *self, const char *name, bool flag);
void values_set_list(Values *self, const char *name); /* empty */
Values *values_add_item(Values *self, const char *list_name);

/* Puts what `rewrite` makes of each value in its place, in the lists' items too. */
void values_rewrite(Values *self, char *(*rewrite)(const void *context, const char *text),
                    const void *context);

/* Appends the text as it must stand between gnuplot's double quotes. */
void template_escape(TextBuffer *out, const char *text);

typedef struct {
    char *name; /* in messages */
    char *text;
} Template;

/* Appends to `out`. A mistake is bad input, with its line. */
bool template_fill(const Template *self, const Values *values, TextBuffer *out, Status *status);

/* Finds the mistakes in every section, shown or not. Each of the lists must have an item. */
bool template_check(const Template *self, const Values *values, Status *status);

#endif
