/* What ? explains, and the preview at full size. */
#include <stdlib.h>
#include <sys/param.h>

#include "base/memory.h"
#include "tui/forms/form.h"
#include "tui/panes/panes.h"
#include "tui/panes/primer.h"
#include "tui/screens/data.h"
#include "tui/screens/screens.h"

enum {
    MAX_WIDTH = 100,
};

static const char *examples_of(const Parameter *row)
{
    if (row->kind == KIND_STRAINS)
        return "0.1, -0.1, 0 or 2 %, -2 %";
    if (row->kind == KIND_INDICES)
        return "1 -1 0, 1-10, [1,-1,0] or (1 -1 0)";
    if (row->kind != KIND_QUANTITY)
        return NULL;
    static const char *const examples[] = {
        [DIMENSION_NONE] = "0.001, 1e-3 or 0.1 %",
        [DIMENSION_LENGTH] = "20 um, 0.02 mm or 0.25 nm",
        [DIMENSION_AREA] = "4 um^2 or 0.5 mm^2",
        [DIMENSION_DENSITY] = "1e15 m^-2, 1e11 /cm^2 or 1000 um^-2",
        [DIMENSION_STRESS] = "41 GPa, 1.5 MPa or 200 kPa",
        [DIMENSION_FORCE] = "5 mN",
        [DIMENSION_ANGLE] = "30, 30 deg or 0.5 rad",
    };
    return examples[row->dimension];
}

static void describe_field(Wizard *wizard, View *view, Page *page)
{
    FormFields fields = {0};
    const FormField *field = form_list(wizard, view, &fields);
    char *title = form_title(field);
    page_add_heading(page, title);
    free(title);
    if (field->mistake)
        page_add_mistake(page, field->mistake);
    form_describe(field, page);
    const Parameter *row = field_takes_typing(field) ? field->parameter : NULL;
    if (row && examples_of(row))
        page_add(page, STYLE_PLAIN, "Write it like %s.", examples_of(row));
    if (row && field->label == row->label)
        page_add(page, STYLE_PLAIN, "In a case file it is %s.", row->key);
    fields_free(&fields);
}

static void describe_keys(Page *page)
{
    static const char *const keys[][2] = {
        {"Enter", "Accepts what you typed; otherwise goes on to the next step."},
        {"Esc", "Goes back. Nothing is lost."},
        {"Up, Down, Tab", "Move between fields. In a file's name, Tab completes it."},
        {"Typing", "Replaces a value. To edit it instead, start with Left or Backspace."},
        {"2, 5, 20 um", "A list in a number's field makes one report that compares them all."},
        {"Left, Right", "Pick among choices. Space ticks a box."},
        {"Ctrl-U", "Clears a field, which brings back the preset's value."},
        {"Ctrl-R", "Skips ahead to the review."},
        {"Ctrl-P", "Shows the preview at full size."},
        {"Ctrl-S", "Saves the case as a file."},
        {"Ctrl-L, Ctrl-Z", "Redraw the screen; suspend to the shell."},
        {"Ctrl-C", "Cancels a run; otherwise quits, and keeps unsaved entries as a draft."},
    };
    page_add_heading(page, "Keys (^ stands for Ctrl)");
    primer_add_terms(page, keys, COUNT_OF(keys));
}

static void draw_help(Wizard *wizard, Rect body)
{
    size_t depth = wizard->open_count;
    View *beneath = depth > 1 ? &wizard->open[depth - 2] : &wizard->steps[wizard->step];
    rect_take_left(&body, 2);
    body.width = MIN(body.width - 1, MAX_WIDTH);
    Page page = {.width = body.width};
    if (beneath->screen->form)
        describe_field(wizard, beneath, &page);
    data_describe_reading(wizard, &page);
    page_add_heading(&page, "This screen");
    page_add(&page, STYLE_PLAIN, "%s", beneath->screen->help);
    primer_describe(&wizard->entries, &page);
    describe_keys(&page);
    page_draw_scrolled(&page, body, &wizard_view(wizard)->scroll);
    page_free(&page);
}

static void hint_back(Wizard *wizard, Hints *hints)
{
    hints_add(hints, "Esc", "back");
    if (wizard_view(wizard)->screen == &help_screen) {
        hints_add(hints, "↑↓", "scroll");
        hints_add(hints, "Space", "next page");
    }
}

static void close_on_key(Wizard *wizard, const Keystroke *key)
{
    if (key->press == PRESS_ESCAPE || key->press == PRESS_ENTER || key->press == PRESS_PLOT ||
        key_is(key, 'q') || key_is(key, '?'))
        wizard_back(wizard);
    else
        scroll_key(&wizard_view(wizard)->scroll, key);
}

const Screen help_screen = {"Help", .hints = hint_back, .draw = draw_help, .key = close_on_key};

static void draw_preview(Wizard *wizard, Rect body)
{
    rect_take_left(&body, 1);
    rect_take_right(&body, 1);
    pane_preview(wizard, body, PLOT_COLOURFUL);
}

const Screen preview_screen = {"Preview of the stress-strain curves", .hints = hint_back,
                               .draw = draw_preview, .key = close_on_key};
