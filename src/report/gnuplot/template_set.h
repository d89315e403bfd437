/* The templates of one run: the built-in ones, and a folder's in their place. */
#ifndef CDT_REPORT_GNUPLOT_TEMPLATE_SET_H
#define CDT_REPORT_GNUPLOT_TEMPLATE_SET_H

#include "report/gnuplot/template.h"

#define TEMPLATE_DRAWING "drawing.gp"
#define TEMPLATE_FIGURE "figure.gp"
#define TEMPLATE_MAP "map.gp"
#define TEMPLATE_REPORT "report.gp"
#define TEMPLATE_STYLE "style.gpi"

/* Start from {0}, and free it whatever the outcome. */
typedef struct {
    Template *items; /* the folder's, named by their paths; then the built-in ones */
    size_t count, custom_count;
} TemplateSet;

bool template_set_load(TemplateSet *self, const char *folder /* or NULL */, Status *status);
void template_set_free(TemplateSet *self);

/* The first with this file name, or NULL. */
const Template *template_set_find(const TemplateSet *self, const char *file_name);

/* Writes the built-in templates. Without `force`, it writes none if one is there already. */
bool template_set_export(const char *folder, bool force, Status *status);

#endif
