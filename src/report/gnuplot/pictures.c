#include "report/gnuplot/pictures.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "report/drawing.h"

static const double DEFAULT_SECONDS = 20;

/* What a picture from gnuplot has near its start, and what any whole one has near its end. */
static const struct {
    const char *ending, *first, *last;
} formats[] = {
    {".png", "bKGD", "IEND"},
    {".svg", "GNUPLOT", "</svg>"},
    {".pdf", "%\xB5\xED\xAE\xFB", "%%EOF"},
};

static bool file_shows(const char *path, bool at_end)
{
    const char *ending = strrchr(path, '.'), *sign = NULL;
    for (size_t i = 0; ending && i < COUNT_OF(formats); i++)
        if (strcmp(ending, formats[i].ending) == 0)
            sign = at_end ? formats[i].last : formats[i].first;
    int descriptor = sign ? open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK) : -1;
    if (descriptor < 0)
        return false;
    char bytes[512];
    if (at_end)
        lseek(descriptor, -16, SEEK_END);
    ssize_t length = read(descriptor, bytes, sizeof bytes);
    close(descriptor);
    return length > 0 && memmem(bytes, (size_t)length, sign, strlen(sign));
}

bool picture_is_from_gnuplot(const char *path)
{
    return file_shows(path, false);
}

/* The PDF is first, since it takes longest. */
static void list_files(TextList *list, const Report *report, const char *of_report,
                       const char *of_figures)
{
    text_list_add(list, "report.%s", of_report);
    if (report->drawing)
        text_list_add(list, "figures/%s.%s", report->drawing->name, of_figures);
    for (size_t i = 0; i < report->figure_count; i++)
        text_list_add(list, "figures/%s.%s", report->figures[i]->name, of_figures);
}

void pictures_skip(Pictures *self, const Report *report, const char *format)
{
    list_files(&self->missing, report, "pdf", format);
}

static bool become_gnuplot(const void *script, Status *status)
{
    (void)status;
    /* -d leaves out ~/.gnuplot, so that the pictures do not depend on who draws them. */
    child_become((const char *const[]){"gnuplot", "-d", script, NULL});
}

static double seconds_allowed(void)
{
    const char *setting = getenv("CDTREPORT_GNUPLOT_TIMEOUT");
    double seconds = setting ? strtod(setting, NULL) : 0;
    return seconds > 0 ? seconds : DEFAULT_SECONDS;
}

static char *describe_trouble(const Child *child)
{
    const char *script = child->context;
    switch (child->outcome) {
    case CHILD_NOT_FOUND:
        return text_copy("gnuplot is not installed (the package is gnuplot-nox)");
    case CHILD_TIMED_OUT:
        return text_format("gnuplot did not finish %s in %.3g s", script, child->seconds);
    case CHILD_DONE:
        return text_format("gnuplot left no whole picture from %s", script);
    default:
        return text_format("gnuplot failed on %s (%s)", script, child->status.message);
    }
}

static void judge(Pictures *self, const Child *children, const TextList *files, const char *folder)
{
    const Child *culprit = NULL;
    for (size_t i = 0; i < files->count; i++) {
        char *path = path_join(folder, files->items[i]);
        bool drawn = children[i].outcome == CHILD_DONE && file_shows(path, true);
        free(path);
        if (!drawn)
            text_list_add(&self->missing, "%s", files->items[i]);
        /* The PDF fails with any of its figures, so a figure's own failure says more. */
        if (!drawn && children[i].outcome != CHILD_NOT_RUN && (!culprit || culprit == children))
            culprit = &children[i];
    }
    if (!culprit)
        return;
    char *cause = describe_trouble(culprit);
    size_t lost = self->missing.count;
    if (lost == files->count)
        self->trouble = text_format("there are no pictures and no report.pdf, because %s", cause);
    else if (lost == 1)
        self->trouble = text_format("%s is missing, because %s", self->missing.items[0], cause);
    else
        self->trouble = text_format("%s and %zu more of the pictures are missing, because %s",
                                    self->missing.items[0], lost - 1, cause);
    free(cause);
}

bool pictures_draw(Pictures *self, const Report *report, const char *format, Child *companion,
                   const ChildOptions *options, Status *status)
{
    TextList scripts = {0}, files = {0};
    list_files(&scripts, report, "gp", "gp");
    list_files(&files, report, "pdf", format);
    Child *all = memory_alloc(scripts.count + 1, sizeof *all), *children = all + 1;
    all[0] = *companion;
    for (size_t i = 0; i < scripts.count; i++)
        children[i] = (Child){become_gnuplot, scripts.items[i], .seconds = seconds_allowed()};
    children[0].seconds *= 1 + (double)report->figure_count / 40;
    bool finished = children_run(all, scripts.count + 1, options, status);
    *companion = all[0];
    if (finished)
        judge(self, children, &files, options->folder);
    free(all);
    text_list_free(&scripts);
    text_list_free(&files);
    return finished;
}

void pictures_free(Pictures *self)
{
    text_list_free(&self->missing);
    free(self->trouble);
    *self = (Pictures){0};
}
