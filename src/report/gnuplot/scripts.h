/* A report's gnuplot scripts: figures/NAME.gp with their data and style, and report.gp. */
#ifndef CDT_REPORT_GNUPLOT_SCRIPTS_H
#define CDT_REPORT_GNUPLOT_SCRIPTS_H

#include "report/gnuplot/fonts.h"
#include "report/gnuplot/template_set.h"
#include "report/report.h"

/* Writes into the working directory. `format` is the pictures' ending, such as "png". */
bool scripts_write(const Report *report, const TemplateSet *templates, const Fonts *fonts,
                   const char *format, Status *status);

/* Finds the mistakes in a folder's templates before there is a report to fill them with. */
bool scripts_check_templates(const TemplateSet *templates, Status *status);

/* Warns of each template that is named after no figure of this report. */
void scripts_warn_of_unused(const Report *report, const TemplateSet *templates, TextList *warnings);

#endif
