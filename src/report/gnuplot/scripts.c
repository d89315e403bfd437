#include "report/gnuplot/scripts.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "report/gnuplot/figure_script.h"
#include "report/gnuplot/pages.h"
#include "report/pen.h"
#include "report/typeset.h"

static Values *common_values(const Report *report, const char *format)
{
    Values *values = values_new();
    char *title = typeset_clip(report->title, 50);
    values_set_text(values, "report_title", title);
    values_set_code(values, "program", "%s", PACKAGE_STRING);
    values_set_code(values, "picture_format", "%s", format);
    free(title);
    return values;
}

static Values *style_values(const Report *report, const char *format)
{
    Values *values = common_values(report, format);
    values_set_list(values, "colours");
    for (int colour = 0; colour < PEN_COLOUR_COUNT; colour++) {
        Values *item = values_add_item(values, "colours");
        values_set_code(item, "number", "%d", colour + 1);
        values_set_code(item, "rgb", "#%06X", (unsigned)pen_rgb(colour));
    }
    return values;
}

static Values *report_values(const Report *report, const char *format)
{
    Values *values = common_values(report, format);
    pages_describe(report, values);
    return values;
}

/* Frees the values. */
static bool write_script(const char *path, const Template *template, Values *values, Status *status)
{
    TextBuffer script = {0};
    bool written = template_fill(template, values, &script, status) &&
                   file_create(path, script.data, script.length, status);
    free(script.data);
    values_free(values);
    return written;
}

static bool write_figure(const Figure *figure, const TemplateSet *templates, const char *format,
                         Status *status)
{
    char *script_path = text_format("figures/%s.gp", figure->name);
    char *data_path = text_format("figures/data/%s.dat", figure->name);
    const Template *template = template_set_find(templates, basename(script_path));
    if (!template)
        template = template_set_find(templates, figure->map ? TEMPLATE_MAP : TEMPLATE_FIGURE);
    Values *values = common_values(figure->report, format);
    TextBuffer data = {0};
    figure_script_describe(figure, values, &data);
    bool written = write_script(script_path, template, values, status) &&
                   file_create(data_path, data.data, data.length, status);
    free(data.data);
    free(data_path);
    free(script_path);
    return written;
}

bool scripts_write(const Report *report, const TemplateSet *templates, const char *format,
                   Status *status)
{
    bool written = file_make_folders(report->figure_count ? "figures/data" : "figures", status);
    for (size_t i = 0; written && i < report->figure_count; i++)
        written = write_figure(report->figures[i], templates, format, status);
    return written &&
           write_script("figures/" TEMPLATE_STYLE, template_set_find(templates, TEMPLATE_STYLE),
                        style_values(report, format), status) &&
           write_script(TEMPLATE_REPORT, template_set_find(templates, TEMPLATE_REPORT),
                        report_values(report, format), status);
}

/* One page with an item in every list. */
static Report *sample_report(void)
{
    Report *report = report_new("Sample");
    Table *table = report_add_table(report, TABLE_SUMMARY, "sample", "Summary", "Sample", 1);
    Column *column = table_add_column(table, "sample", "Sample", "");
    column->numbers[0] = 1;
    Figure *figure = report_add_figure(report, "sample", "Sample", "x", "y");
    figure_add_series(figure, "sample", column, column, (Pen){0, 0});
    figure_add_mark(figure, "A", column, column, 0);
    return report;
}

static Values *sample_values(const Report *sample, const char *file_name)
{
    if (strcmp(file_name, TEMPLATE_STYLE) == 0)
        return style_values(sample, "png");
    if (strcmp(file_name, TEMPLATE_REPORT) == 0)
        return report_values(sample, "png");
    Values *values = common_values(sample, "png");
    TextBuffer data = {0};
    figure_script_describe(sample->figures[0], values, &data);
    free(data.data);
    return values;
}

bool scripts_check_templates(const TemplateSet *templates, Status *status)
{
    Report *sample = sample_report();
    bool sound = true;
    for (size_t i = 0; sound && i < templates->custom_count; i++) {
        Values *values = sample_values(sample, basename(templates->items[i].name));
        sound = template_check(&templates->items[i], values, status);
        values_free(values);
    }
    report_free(sample);
    return sound;
}

void scripts_warn_of_unused(const Report *report, const TemplateSet *templates, TextList *warnings)
{
    TemplateSet built_in = {templates->items + templates->custom_count,
                            templates->count - templates->custom_count, 0};
    for (size_t i = 0; i < templates->custom_count; i++) {
        char *path = text_copy(templates->items[i].name), *name = path_stem(path);
        text_make_printable(path);
        if (!template_set_find(&built_in, basename(path)) && !report_find_figure(report, name))
            text_list_add(warnings, "the template %s is named after no figure of this report",
                          path);
        free(name);
        free(path);
    }
}
