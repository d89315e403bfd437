#include "tui/core/output.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tui/state/plan.h"
#include "tui/widgets/completion.h"

enum {
    NO_PICTURES = PICTURE_PDF + 1
};

const char *const output_picture_names[] = {[PICTURE_PNG] = "PNG",
                                            [PICTURE_SVG] = "SVG",
                                            [PICTURE_PDF] = "PDF",
                                            [NO_PICTURES] = "none",
                                            NULL};

static char *typed_folder(const Wizard *wizard)
{
    char *folder = completion_expand(wizard->entries.notes[NOTE_FOLDER]);
    for (size_t length = strlen(folder); length > 1 && folder[length - 1] == '/';)
        folder[--length] = '\0';
    return folder;
}

static char *free_folder(const Wizard *wizard, StudyKind kind)
{
    const char *ending = study_kind_ending(kind);
    char *base = !wizard->folder_base ? text_format("%s-%s", wizard_case_name(wizard), ending)
                 : kind == STUDY_RUN  ? text_copy(wizard->folder_base)
                                      : text_format("%s-%s", wizard->folder_base, ending);
    char *folder = publish_free_folder(base);
    free(base);
    return folder;
}

static char *folder_for(const Wizard *wizard, StudyKind kind)
{
    return wizard->entries.notes[NOTE_FOLDER] ? typed_folder(wizard) : free_folder(wizard, kind);
}

char *output_folder(const Wizard *wizard)
{
    return folder_for(wizard, plan_kind(&wizard->entries));
}

char *output_free_folder(const Wizard *wizard)
{
    return free_folder(wizard, plan_kind(&wizard->entries));
}

static size_t picture_choice(const Wizard *wizard)
{
    const char *chosen = wizard->entries.notes[NOTE_PICTURES];
    for (size_t i = 0; chosen && output_picture_names[i]; i++)
        if (strcmp(chosen, output_picture_names[i]) == 0)
            return i;
    return wizard->output.no_render ? NO_PICTURES : wizard->output.format;
}

const char *output_pictures(const Wizard *wizard)
{
    return output_picture_names[picture_choice(wizard)];
}

bool output_has_pictures(const Wizard *wizard)
{
    return picture_choice(wizard) != NO_PICTURES;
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

ReportJob *output_new_job(Wizard *wizard, StudyKind kind)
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
    ReportJob *job = NULL;
    if (publish_check(&options, &wizard->folder_problem)) {
        wizard->folder_problem.code = STATUS_OK;
        job = job_new(kind, &options);
    } else {
        suggest_another(&options, &wizard->folder_problem);
    }
    free(folder);
    return job;
}

void output_check_folder(Wizard *wizard)
{
    job_free(output_new_job(wizard, plan_kind(&wizard->entries)));
}

void output_move_on(Wizard *wizard)
{
    if (!wizard->entries.notes[NOTE_FOLDER])
        return;
    free(wizard->folder_base);
    wizard->folder_base = typed_folder(wizard);
    entries_note(&wizard->entries, NOTE_FOLDER, NULL);
}
