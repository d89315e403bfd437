/* The prompts that open and save a case file. */
#include <stdlib.h>
#include <sys/stat.h>

#include "tui/forms/form.h"
#include "tui/screens/reopen.h"
#include "tui/screens/screens.h"
#include "tui/state/plan.h"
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
        add_name(wizard, fields,
                 "A case file, a report's folder, or a folder of them to list. Tab lists names.");
    field->hint = "type its name";
    field->accept = forget_problem;
}

static void list_folder(Wizard *wizard, const char *folder)
{
    Recents found = {0};
    recents_list(&found, &wizard->drafts, folder);
    if (found.count == 0) {
        status_set(&wizard->file_problem, STATUS_BAD_INPUT,
                   "%s is not a report's folder, and holds neither reports nor cases", folder);
        return;
    }
    wizard_back(wizard);
    wizard_view(wizard)->choice -= wizard->recents.count; /* from just below them to the first */
    recents_free(&wizard->recents);
    wizard->recents = found;
}

static void submit_open(Wizard *wizard)
{
    wizard_view(wizard)->form.changed = false;
    if (!wizard->file_name) {
        status_set(&wizard->file_problem, STATUS_BAD_INPUT, "expected the name of a case file");
        return;
    }
    char *path = completion_expand(wizard->file_name);
    if (stored_is_folder(path) && !stored_is_report(path))
        list_folder(wizard, path);
    else
        reopen_path(wizard, path, &wizard->file_problem);
    free(path);
}

const Screen open_screen = {
    "Which case do you want to open?",
    "A report's folder opens on its results, and a case file on its entries. Both are only read: "
    "changes are not written back. For any other folder, Start lists what it holds.",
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
        bool is_whole = plan_case_count(&wizard->entries) == 1;
        if (is_whole)
            wizard->secured_edits = wizard->entries.edits;
        recents_remember(&wizard->drafts, path);
        wizard_back(wizard);
        wizard_tell(wizard, "Saved as %s.%s", path,
                    is_whole
                        ? ""
                        : " A file holds one case: it has a list's first value, and no kept run.");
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
