#include "report/publish/publish.h"

#include <stdlib.h>

#include "base/file.h"
#include "base/memory.h"
#include "report/gnuplot/pictures.h"
#include "report/gnuplot/scripts.h"
#include "report/publish/data_files.h"
#include "report/publish/destination.h"
#include "report/publish/manifest.h"
#include "report/publish/tree.h"
#include "report/xlsx/workbook.h"

static const char *const endings[] = {
    [PICTURE_PNG] = "png", [PICTURE_SVG] = "svg", [PICTURE_PDF] = "pdf"};

typedef struct {
    const Report *report;
    const PublishOptions *options;
    TemplateSet templates;
    Destination destination;
    Fonts fonts;
    Pictures pictures;
    char *origin;  /* the working directory, which a child does not share */
    char *caution; /* about missing pictures; or NULL */
} Publication;

/* After a failure there is nothing to close. */
static bool open_publication(Publication *self, Status *status)
{
    bool opened = template_set_load(&self->templates, self->options->templates, status) &&
                  scripts_check_templates(&self->templates, status) &&
                  destination_open(&self->destination, self->options, status);
    if (!opened)
        template_set_free(&self->templates);
    return opened;
}

static void close_publication(Publication *self)
{
    destination_close(&self->destination);
    template_set_free(&self->templates);
    fonts_free(&self->fonts);
    pictures_free(&self->pictures);
    free(self->origin);
    free(self->caution);
}

bool publish_check(const PublishOptions *options, Status *status)
{
    Publication self = {.options = options};
    if (!open_publication(&self, status))
        return false;
    close_publication(&self);
    return true;
}

char *publish_free_folder(const char *folder)
{
    return destination_free_folder(folder);
}

static bool write_scripts(const void *context, Status *status)
{
    const Publication *self = context;
    return scripts_write(self->report, &self->templates, &self->fonts,
                         endings[self->options->format], status);
}

static bool write_data_files(const void *context, Status *status)
{
    const Publication *self = context;
    return data_files_write(self->report, self->origin, status);
}

static bool write_workbook(const void *context, Status *status)
{
    const Publication *self = context;
    return workbook_write(self->report, self->caution, "report.xlsx", status);
}

static ChildOptions child_options(const Publication *self, const char *stage)
{
    return (ChildOptions){self->destination.stage.folder, self->options->jobs, stage,
                          self->options->progress};
}

static bool run_writers(const Publication *self, const char *stage, Child *children, size_t count,
                        Status *status)
{
    ChildOptions options = child_options(self, stage);
    if (!children_run(children, count, &options, status))
        return false;
    for (size_t i = 0; i < count; i++)
        if (children[i].outcome != CHILD_DONE) {
            *status = children[i].status;
            status_prefix(status, "no report was written to %s: ", self->destination.name);
            return false;
        }
    return true;
}

static bool draw_pictures(Publication *self, Child *workbook, Status *status)
{
    const char *format = endings[self->options->format];
    ChildOptions options = child_options(self, "drawing the figures");
    if (!pictures_draw(&self->pictures, self->report, format, workbook, &options, status))
        return false;
    const char *trouble = self->pictures.trouble;
    if (trouble)
        self->caution = text_format("In this report's folder %s. The numbers and this workbook's "
                                    "charts are complete. To draw the pictures, run this in that "
                                    "folder: gnuplot figures/*.gp report.gp",
                                    trouble);
    return true;
}

/* The workbook is written while gnuplot draws, and once more if it has to tell of missing pictures.
 */
static bool write_with_pictures(Publication *self, Child *writers, size_t count, Status *status)
{
    Child early = writers[0];
    if (!run_writers(self, "writing the scripts", writers + 1, count - 1, status) ||
        !draw_pictures(self, &early, status))
        return false;
    return (early.outcome == CHILD_DONE && !self->caution) ||
           run_writers(self, "writing the workbook", writers, 1, status);
}

/* Broken pictures go only at the end: if they filled the disk, the whole report should fail. */
static bool write_files(Publication *self, Status *status)
{
    const char *folder = self->destination.stage.folder;
    Child writers[] = {{write_workbook, .context = self},
                       {write_scripts, .context = self},
                       {write_data_files, .context = self}};
    self->origin = path_absolute(".");
    ChildOptions survey = child_options(self, "writing the scripts");
    if (!fonts_survey(&self->fonts, self->report, !self->options->no_render, &survey, status))
        return false;
    if (self->options->no_render)
        pictures_skip(&self->pictures, self->report, endings[self->options->format]);
    if (!(self->options->no_render
              ? run_writers(self, "writing the workbook", writers, COUNT_OF(writers), status)
              : write_with_pictures(self, writers, COUNT_OF(writers), status)))
        return false;
    for (size_t i = 0; i < self->pictures.missing.count; i++)
        tree_remove(folder, self->pictures.missing.items[i]);
    return manifest_write(folder, &self->pictures.missing, status);
}

static void add_warnings(const Publication *self, Published *published)
{
    scripts_warn_of_unused(self->report, &self->templates, &published->warnings);
    fonts_warn(&self->fonts, &published->warnings);
    if (!self->pictures.trouble)
        return;
    char *path = text_format("%s%s", *published->folder == '-' ? "./" : "", published->folder);
    char *word = text_shell_word(path);
    text_list_add(&published->warnings,
                  "%s. To draw the pictures: gnuplot %s/figures/*.gp %s/report.gp",
                  self->pictures.trouble, word, word);
    free(word);
    free(path);
}

bool publish_report(const Report *report, const PublishOptions *options, Published *published,
                    Status *status)
{
    Publication self = {.report = report, .options = options};
    if (!open_publication(&self, status))
        return false;
    bool done = write_files(&self, status) && destination_commit(&self.destination, status);
    if (done) {
        published->folder = text_copy(self.destination.name);
        add_warnings(&self, published);
    }
    close_publication(&self);
    return done;
}

void published_free(Published *self)
{
    free(self->folder);
    text_list_free(&self->warnings);
    *self = (Published){0};
}

bool publish_templates(const char *folder, bool force, Status *status)
{
    return *folder ? template_set_export(folder, force, status)
                   : status_reject(status, "the template folder's name is empty");
}
