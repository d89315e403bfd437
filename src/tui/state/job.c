#include "tui/state/job.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "fit/fit.h"
#include "study/study.h"

/* A fit's case.ini holds its outcome, so repeating it needs the starting values too. */
static const char fit_start[] = "start.ini";

ReportJob *job_new(StudyKind kind, const PublishOptions *output)
{
    ReportJob *self = memory_alloc(1, sizeof *self);
    self->kind = kind;
    self->output = *output;
    self->output.folder = self->folder = text_copy(output->folder);
    return self;
}

void job_free(ReportJob *self)
{
    if (!self)
        return;
    case_list_free(&self->cases);
    text_list_free(&self->arguments);
    free(self->folder);
    report_free(self->report);
    published_free(&self->published);
    case_free(&self->fitted);
    free(self);
}

static void append_word(TextBuffer *command, const char *text)
{
    char *word = text_shell_word(text);
    text_append(command, "%s%s", command->length ? " " : "", word);
    free(word);
}

static void append_option(TextBuffer *command, const char *option, const char *value)
{
    append_word(command, option);
    append_word(command, value);
}

static bool is_input(const ReportJob *self, const Attachment *attachment)
{
    if (self->kind == STUDY_FIT)
        return strcmp(attachment->name, fit_start) == 0;
    const char *extension = strrchr(attachment->name, '.');
    return attachment->text && extension && strcmp(extension, ".ini") == 0;
}

static void append_inputs(TextBuffer *command, const ReportJob *self, const char *folder)
{
    for (size_t i = 0; i < self->report->attachment_count; i++) {
        if (!is_input(self, &self->report->attachments[i]))
            continue;
        char *path = path_join(folder, self->report->attachments[i].name);
        char *operand = text_format("%s%s", path[0] == '-' ? "./" : "", path);
        append_word(command, operand);
        free(operand);
        free(path);
    }
}

static char *compose_command(const ReportJob *self, const char *program, const char *folder)
{
    static const char *const verbs[] = {[STUDY_RUN] = "run",
                                        [STUDY_COMPARISON] = "compare",
                                        [STUDY_SWEEP] = "sweep",
                                        [STUDY_FIT] = "fit"};
    TextBuffer command = {0};
    append_option(&command, program, verbs[self->kind]);
    append_inputs(&command, self, folder);
    for (size_t i = 0; i < self->arguments.count; i++)
        append_option(&command, self->kind == STUDY_FIT ? "--free" : "--vary",
                      self->arguments.items[i]);
    if (self->output.format != PICTURE_PNG)
        append_option(&command, "--format", self->output.format == PICTURE_SVG ? "svg" : "pdf");
    if (self->output.no_render)
        append_word(&command, "--no-render");
    if (self->output.templates)
        append_option(&command, "--templates", self->output.templates);
    return text_take(&command);
}

char *job_command(const ReportJob *self)
{
    return compose_command(self, program_invocation_name, self->published.folder);
}

/* The case as it was typed, but reading the report's own copies of the data. */
static void attach_start(ReportJob *self)
{
    Case start, stored;
    TextBuffer text = {0};
    Status ignored;
    case_copy(&start, self->cases.items);
    for (size_t i = 0; i < self->report->attachment_count; i++)
        if (strcmp(self->report->attachments[i].name, "case.ini") == 0)
            text_append(&text, "%s", self->report->attachments[i].text);
    if (text.data && case_parse(&stored, &text, "case.ini", &ignored)) {
        for (size_t i = 0; i < start.data_count && i < stored.data_count; i++)
            data_section_put(&start.data[i], DATA_FILE, stored.data[i].entries[DATA_FILE].text,
                             NULL);
        case_free(&stored);
    }
    char *formatted = case_format(&start);
    report_attach_text(self->report, fit_start, formatted);
    free(formatted);
    free(text.data);
    case_free(&start);
}

static Report *study(ReportJob *self, const StudyOptions *options)
{
    const char *const *arguments = (const char *const *)self->arguments.items;
    if (self->kind == STUDY_COMPARISON)
        return study_compare(self->cases.items, self->cases.count, options, &self->status);
    if (self->kind == STUDY_SWEEP)
        return study_sweep(self->cases.items, arguments, self->arguments.count, options,
                           &self->status);
    if (self->kind == STUDY_FIT)
        return fit_study(self->cases.items, arguments[0], options, &self->fitted, &self->status);
    return study_run(self->cases.items, options, &self->status);
}

void job_work(void *job, const Progress *progress)
{
    ReportJob *self = job;
    TextList warnings = {0}; /* the report's cautions repeat them */
    self->report = study(self, &(StudyOptions){self->output.jobs, progress, &warnings});
    text_list_free(&warnings);
    if (!self->report)
        return;
    if (self->is_stored) {
        self->published.folder = text_copy(self->folder);
        self->status = (Status){STATUS_OK, ""};
        return;
    }
    if (self->kind == STUDY_FIT)
        attach_start(self);
    char *command = compose_command(self, PACKAGE_NAME, ".");
    self->report->command_line = report_text(self->report, "%s", command);
    free(command);
    PublishOptions output = self->output;
    output.progress = progress;
    if (publish_report(self->report, &output, &self->published, &self->status))
        self->status = (Status){STATUS_OK, ""};
}
