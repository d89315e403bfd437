/* The prompts that open and save a case file. */
#include <stdlib.h>
#include <sys/stat.h>

#include "tui/forms/form.h"
#include "tui/screens/screens.h"
#include "tui/widgets/completion.h"

static void put_name(Wizard *wizard, int id, const char *text)
{
    (void)id;
    free(wizard->file_name);
    wizard->file_name = text && *text ? text_copy(text) : NULL;
    wizard->file_problem.code = STATUS_OK;
}

static void enter(Wizard *wizard)
{
    put_name(wizard, 0, NULL);
}

static FormField *add_name(Wizard *wizard, FormFields *fields, const char *help)
{
    FormField *field = fields_add(fields, (FormField){FIELD_FILE, "Case file", .help = help,
                                                      .text = wizard->file_name, .put = put_name});
    if (wizard->file_problem.code != STATUS_OK)
        field->mistake = wizard->file_problem.message;
    return field;
}

static void forget_problem(Wizard *wizard)
{
    wizard->file_problem.code = STATUS_OK;
}

static void list_open(Wizard *wizard, FormFields *fields)
{
    FormField *field =
        add_name(wizard, fields, "A case file, or a report's folder. Tab lists names.");
    field->hint = "type its name";
    field->accept = forget_problem;
}

static bool load(const char *typed_name, Case *loaded, Status *status)
{
    char *path = completion_expand(typed_name);
    struct stat facts;
    bool found = stat(path, &facts) == 0;
    if (found && S_ISDIR(facts.st_mode)) {
        char *inside = text_format("%s/case.ini", path);
        free(path);
        path = inside;
        found = stat(path, &facts) == 0;
    }
    bool succeeded = found && !S_ISREG(facts.st_mode)
                         ? status_reject(status, "%s is not an ordinary file", path)
                         : case_load(loaded, path, status);
    free(path);
    return succeeded;
}

static void submit_open(Wizard *wizard)
{
    Case loaded;
    wizard_view(wizard)->form.changed = false;
    if (!wizard->file_name) {
        status_set(&wizard->file_problem, STATUS_BAD_INPUT, "expected the name of a case file");
    } else if (load(wizard->file_name, &loaded, &wizard->file_problem)) {
        wizard_load(wizard, &loaded, NULL);
        case_free(&loaded);
        wizard_go(wizard, STEP_MATERIAL);
    }
}

const Screen open_screen = {
    "Which case do you want to open?",
    "Every report's folder has a case.ini, and the wizard can save a case at any step. The file "
    "is only read: changes are not written back to it.",
    enter,
    FORM_SCREEN,
    .form = &(Form){list_open, submit_open, "open", .is_prompt = true},
};

static char *save_path(const Wizard *wizard)
{
    return wizard->file_name ? completion_expand(wizard->file_name)
                             : text_format("%s.ini", wizard_case_name(wizard));
}

static void list_save(Wizard *wizard, FormFields *fields)
{
    FormField *field = add_name(
        wizard, fields, "The entries as a text file, for `cdtreport run` or for the wizard.");
    field->fallback = fields_text(fields, "%s.ini", wizard_case_name(wizard));
    field->accept = forget_problem;
    char *path = save_path(wizard);
    struct stat facts;
    bool exists = stat(path, &facts) == 0;
    if (exists && !S_ISREG(facts.st_mode))
        field->mistake = "that is a folder or a device; expected the name of a file";
    else if (exists)
        field->doubt = "That file exists. Replace it?";
    free(path);
}

static void submit_save(Wizard *wizard)
{
    char *path = save_path(wizard);
    if (case_save(&wizard->entries.typed, path, &wizard->file_problem)) {
        wizard->secured_edits = wizard->entries.edits;
        wizard_back(wizard);
        wizard_tell(wizard, "Saved as %s.", path);
    } else {
        wizard_view(wizard)->form.changed = wizard_view(wizard)->form.asked = false;
    }
    free(path);
}

const Screen save_screen = {
    "Save the case",
    "The file holds the preset's name and the values that you changed. Ctrl-S leads here from "
    "every step.",
    enter,
    FORM_SCREEN,
    .form = &(Form){list_save, submit_save, "save", .is_prompt = true},
};
