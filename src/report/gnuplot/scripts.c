#include "report/gnuplot/scripts.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "report/gnuplot/drawing_script.h"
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

typedef struct {
    const TemplateSet *templates;
    const Fonts *fonts;
    Status *status;
} Writer;

static char *make_drawable(const void *fonts, const char *text)
{
    return fonts_replace_missing(fonts, text);
}

/* A template of the script's own name comes before `fallback`. Frees the values. */
static bool write_script(const Writer *self, const char *path, const char *fallback, Values *values)
{
    const Template *template = template_set_find(self->templates, basename(path));
    if (!template)
        template = template_set_find(self->templates, fallback);
    TextBuffer script = {0};
    values_rewrite(values, make_drawable, self->fonts);
    bool written = template_fill(template, values, &script, self->status) &&
                   file_create(path, script.data, script.length, self->status);
    free(script.data);
    values_free(values);
    return written;
}

/* Frees the values and the data. */
static bool write_picture(const Writer *self, const char *name, const char *fallback,
                          Values *values, TextBuffer *data)
{
    char *script_path = text_format("figures/%s.gp", name);
    char *data_path = text_format("figures/data/%s.dat", name);
    bool written = write_script(self, script_path, fallback, values) &&
                   file_create(data_path, data->data, data->length, self->status);
    free(data->data);
    free(data_path);
    free(script_path);
    return written;
}

static bool write_figure(const Writer *self, const Figure *figure, const char *format)
{
    Values *values = common_values(figure->report, format);
    TextBuffer data = {0};
    figure_script_describe(figure, values, &data);
    return write_picture(self, figure->name, figure->map ? TEMPLATE_MAP : TEMPLATE_FIGURE, values,
                         &data);
}

static bool write_drawing(const Writer *self, const Report *report, const char *format)
{
    Values *values = common_values(report, format);
    TextBuffer data = {0};
    drawing_script_describe(report->drawing, values, &data);
    return write_picture(self, report->drawing->name, TEMPLATE_DRAWING, values, &data);
}

bool scripts_write(const Report *report, const TemplateSet *templates, const Fonts *fonts,
                   const char *format, Status *status)
{
    Writer self = {templates, fonts, status};
    bool has_data = report->figure_count > 0 || report->drawing;
    bool written = file_make_folders(has_data ? "figures/data" : "figures", status) &&
                   (!report->drawing || write_drawing(&self, report, format));
    for (size_t i = 0; written && i < report->figure_count; i++)
        written = write_figure(&self, report->figures[i], format);
    return written &&
           write_script(&self, "figures/" TEMPLATE_STYLE, TEMPLATE_STYLE,
                        style_values(report, format)) &&
           write_script(&self, TEMPLATE_REPORT, TEMPLATE_REPORT, report_values(report, format));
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
    Place corner = {1, 1};
    report->drawing = drawing_new("specimen", "Sample", 1, 1);
    drawing_add_area(report->drawing, &corner, 1);
    drawing_add_line(report->drawing, INK_OUTLINE, corner, corner);
    drawing_add_label(report->drawing, INK_OUTLINE, corner, ALIGN_LEFT, "A");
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
    if (strcmp(file_name, TEMPLATE_DRAWING) == 0 || strcmp(file_name, "specimen.gp") == 0)
        drawing_script_describe(sample->drawing, values, &data);
    else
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
        bool is_drawing = report->drawing && strcmp(report->drawing->name, name) == 0;
        if (!template_set_find(&built_in, basename(path)) && !report_find_figure(report, name) &&
            !is_drawing)
            text_list_add(warnings, "the template %s is named after no figure of this report",
                          path);
        free(name);
        free(path);
    }
}
