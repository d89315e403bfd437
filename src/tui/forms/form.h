/* The screens that are made of fields: form.c takes their keys, form_view.c draws them. */
#ifndef CDT_TUI_FORMS_FORM_H
#define CDT_TUI_FORMS_FORM_H

#include "tui/forms/field.h"

void form_hints(Wizard *wizard, Hints *hints);
void form_draw(Wizard *wizard, Rect body);
void form_key(Wizard *wizard, const Keystroke *key);

#define FORM_SCREEN .hints = form_hints, .draw = form_draw, .key = form_key

/* Lists the view's fields, and returns the one in focus. Every form has at least one. */
const FormField *form_list(Wizard *wizard, View *view, FormFields *fields);

/* Puts the focus on the view's first mistake, if it has one. */
bool form_find_mistake(Wizard *wizard, View *view);

/* Its label, symbol and usual range. The caller frees it. */
char *form_title(const FormField *field);

/* What the field does, and where its value comes from. */
void form_describe(const FormField *field, Page *page);

#endif
