/* The step that asks where the report goes. */
#include <stdlib.h>

#include "base/memory.h"
#include "tui/core/output.h"
#include "tui/forms/form.h"
#include "tui/screens/screens.h"

static void put_folder(Wizard *wizard, int id, const char *text)
{
    entries_note(&wizard->entries, (NoteId)id, text);
    wizard->folder_problem.code = STATUS_OK;
}

static void list_output(Wizard *wizard, FormFields *fields)
{
    const Entries *entries = &wizard->entries;
    char *unused = output_free_folder(wizard);
    FormField *folder = fields_add_note(
        fields, entries, NOTE_FOLDER,
        (FormField){FIELD_FOLDER, "Folder", .fallback = fields_text(fields, "%s", unused),
                    .help =
                        "A new folder for the workbook, the PDF, the figures, their data and the "
                        "case. Clear the field to have a free name proposed.",
                    .accept = output_check_folder});
    free(unused);
    folder->put = put_folder;
    if (wizard->folder_problem.code != STATUS_OK)
        folder->mistake = wizard->folder_problem.message;
    fields_add_note(fields, entries, NOTE_PICTURES,
                    (FormField){FIELD_CHOICE, "Pictures", .fallback = output_pictures(wizard),
                                .choices = output_picture_names,
                                .help = "The format in which gnuplot draws the figures. With none, "
                                        "you get their scripts and the workbook, but no PDF."});
    static const ParameterId about[] = {PARAM_TITLE, PARAM_AUTHOR, PARAM_NOTES};
    for (size_t i = 0; i < COUNT_OF(about); i++)
        fields_add_parameter(fields, entries, about[i])->hint = "optional";
}

static void submit_output(Wizard *wizard)
{
    output_check_folder(wizard);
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
        if (i != 1 || output_has_pictures(wizard))
            page_add_item(&page, STYLE_STRONG, contents[i][0], 13, STYLE_PLAIN, contents[i][1]);
    if ((int)page.count <= area.height)
        page_draw(&page, &area);
    page_free(&page);
}

/* What was in the way may have been removed since. */
static void recheck(Wizard *wizard)
{
    if (wizard->folder_problem.code != STATUS_OK)
        output_check_folder(wizard);
}

const Screen output_screen = {
    "Where should the report go?",
    "The folder is checked before anything is solved, and the report appears in it whole or not "
    "at all.",
    recheck,
    FORM_SCREEN,
    .form = &(Form){list_output, submit_output, "next", .draw_below = draw_contents},
};
