#include "tui/screens/output.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tui/screens/form.h"
#include "tui/widgets/completion.h"

/* In the order of PictureFormat. */
static const char *const picture_names[] = {"PNG", "SVG", "PDF", "none", NULL};

enum {
    NO_PICTURES = 3
};

static char *typed_folder(const Wizard *wizard)
{
    char *folder = completion_expand(wizard->entries.notes[NOTE_FOLDER]);
    for (size_t length = strlen(folder); length > 1 && folder[length - 1] == '/';)
        folder[--length] = '\0';
    return folder;
}

static char *free_folder(const Wizard *wizard, JobKind kind)
{
    static const char *const endings[] = {"report", "comparison", "sweep", "fit"};
    char *base = !wizard->folder_base
                     ? text_format("%s-%s", wizard_case_name(wizard), endings[kind])
                 : kind == JOB_RUN ? text_copy(wizard->folder_base)
                                   : text_format("%s-%s", wizard->folder_base, endings[kind]);
    char *folder = publish_free_folder(base);
    free(base);
    return folder;
}

static JobKind next_kind(const Wizard *wizard)
{
    return wizard->kept_count > 0 ? JOB_COMPARE : JOB_RUN;
}

static char *folder_for(const Wizard *wizard, JobKind kind)
{
    return wizard->entries.notes[NOTE_FOLDER] ? typed_folder(wizard) : free_folder(wizard, kind);
}

char *output_folder(const Wizard *wizard)
{
    return folder_for(wizard, next_kind(wizard));
}

static size_t picture_choice(const Wizard *wizard)
{
    const char *chosen = wizard->entries.notes[NOTE_PICTURES];
    for (size_t i = 0; chosen && picture_names[i]; i++)
        if (strcmp(chosen, picture_names[i]) == 0)
            return i;
    return wizard->output.no_render ? NO_PICTURES : wizard->output.format;
}

const char *output_pictures(const Wizard *wizard)
{
    return picture_names[picture_choice(wizard)];
}

/* Publishing's own advice is --force, which is not a key that the user can press. */
static void suggest_another(const PublishOptions *options, Status *problem)
{
    char *other = publish_free_folder(options->folder);
    if (strstr(problem->message, "--force"))
        status_set(problem, problem->code, "%s already holds files", options->folder);
    if (access(options->folder, F_OK) == 0)
        status_set(problem, problem->code, "%s. Pick another folder, such as %s.", problem->message,
                   other);
    else
        status_set(problem, problem->code, "%s. Pick another folder.", problem->message);
    free(other);
}

Job *output_new_job(Wizard *wizard, JobKind kind)
{
    char *folder = folder_for(wizard, kind);
    size_t pictures = picture_choice(wizard);
    PublishOptions options = wizard->output;
    options.folder = folder;
    options.fresh = !wizard->entries.notes[NOTE_FOLDER];
    options.force = options.force && wizard->output.folder && !options.fresh &&
                    strcmp(wizard->entries.notes[NOTE_FOLDER], wizard->output.folder) == 0;
    options.no_render = pictures == NO_PICTURES;
    if (!options.no_render)
        options.format = (PictureFormat)pictures;
    Job *job = NULL;
    if (publish_check(&options, &wizard->folder_problem)) {
        wizard->folder_problem.code = STATUS_OK;
        job = job_new(kind, &options);
    } else {
        suggest_another(&options, &wizard->folder_problem);
    }
    free(folder);
    return job;
}

void output_move_on(Wizard *wizard)
{
    if (!wizard->entries.notes[NOTE_FOLDER])
        return;
    free(wizard->folder_base);
    wizard->folder_base = typed_folder(wizard);
    entries_note(&wizard->entries, NOTE_FOLDER, NULL);
}

static void check_folder(Wizard *wizard)
{
    job_free(output_new_job(wizard, next_kind(wizard)));
}

static void put_folder(Wizard *wizard, int id, const char *text)
{
    entries_note(&wizard->entries, (NoteId)id, text);
    wizard->folder_problem.code = STATUS_OK;
}

static void list_output(Wizard *wizard, Fields *fields)
{
    const Entries *entries = &wizard->entries;
    char *unused = free_folder(wizard, next_kind(wizard));
    Field *folder = fields_add_note(
        fields, entries, NOTE_FOLDER,
        (Field){FIELD_FOLDER, "Folder", .fallback = fields_text(fields, "%s", unused),
                .help = "A new folder for the workbook, the PDF, the figures, their data and the "
                        "case. Clear the field to have a free name proposed.",
                .accept = check_folder});
    free(unused);
    folder->put = put_folder;
    if (wizard->folder_problem.code != STATUS_OK)
        folder->mistake = wizard->folder_problem.message;
    fields_add_note(fields, entries, NOTE_PICTURES,
                    (Field){FIELD_CHOICE, "Pictures", .fallback = output_pictures(wizard),
                            .choices = picture_names,
                            .help = "The format in which gnuplot draws the figures. With none, "
                                    "you get their scripts and the workbook, but no PDF."});
    for (ParameterId id = PARAM_TITLE; id <= PARAM_NOTES; id++)
        fields_add_parameter(fields, entries, id)->hint = "optional";
}

static void submit_output(Wizard *wizard)
{
    check_folder(wizard);
    if (!form_find_mistake(wizard, wizard_view(wizard)))
        wizard_next(wizard);
}

static void draw_contents(Wizard *wizard, Rect area)
{
    static const char *const contents[][2] = {
        {"report.xlsx", "the workbook: summary, findings, curves and charts"},
        {"report.pdf", "the summary and all figures"},
        {"figures/", "each figure as a picture, and its gnuplot script"},
        {"data/", "the tables as CSV"},
        {"case.ini", "these entries, to run them again"},
    };
    Page page = {.width = area.width};
    page_add(&page, STYLE_PLAIN, "The folder will hold");
    for (size_t i = 0; i < sizeof contents / sizeof *contents; i++)
        if (i != 1 || picture_choice(wizard) != NO_PICTURES)
            page_add_item(&page, STYLE_STRONG, contents[i][0], 13, STYLE_PLAIN, contents[i][1]);
    if ((int)page.count <= area.height)
        page_draw(&page, &area);
    page_free(&page);
}

/* What was in the way may have been removed since. */
static void recheck(Wizard *wizard)
{
    if (wizard->folder_problem.code != STATUS_OK)
        check_folder(wizard);
}

const Screen output_screen = {
    "Where should the report go?",
    "The folder is checked before anything is solved, and the report appears in it whole or not "
    "at all.",
    recheck,
    FORM_SCREEN,
    .form = &(Form){list_output, submit_output, "next", .draw_below = draw_contents},
};
