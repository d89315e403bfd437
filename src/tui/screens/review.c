/* The last look before the run. */
#include <stdlib.h>
#include <sys/param.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "study/batch/case_label.h"
#include "tui/panes/panes.h"
#include "tui/panes/summary.h"
#include "tui/screens/run.h"
#include "tui/screens/screens.h"
#include "tui/state/plan.h"
#include "tui/state/variants.h"

enum {
    MAX_WIDTH = 110,
    MIN_PREVIEW_ROWS = 12,
};

/* Each by what sets it apart, as the report will call it. */
static void list_compared(const Entries *entries, Page *page)
{
    CaseList cases = {0};
    case_list_add(&cases, entries->kept.items, entries->kept.count);
    variants_add_cases(entries, &cases);
    Setup *setups = memory_alloc(cases.count, sizeof *setups);
    size_t resolved = 0;
    Status status;
    while (resolved < cases.count &&
           setup_resolve(&setups[resolved], &cases.items[resolved], &status))
        resolved++;
    if (resolved < cases.count)
        page_add_mistake(page, status.message);
    for (size_t i = 0; resolved == cases.count && i < cases.count; i++) {
        char *label = case_label(setups, cases.count, i, cases.items[i].path);
        page_add(page, STYLE_PLAIN, "%s%s", label,
                 i < entries->kept.count ? ""
                 : entries->kept.count   ? " (shown above)"
                                         : "");
        free(label);
    }
    while (resolved > 0)
        setup_free(&setups[--resolved]);
    free(setups);
    case_list_free(&cases);
}

static void describe_plan(const Entries *entries, Page *page)
{
    StudyKind kind = plan_kind(entries);
    TextList arguments = {0};
    plan_arguments(entries, &arguments);
    if (kind != STUDY_RUN)
        page_add_gap(page);
    for (size_t i = 0; i < arguments.count; i++)
        page_add(page, STYLE_STRONG, "The report will %s %s.", study_kind_name(kind),
                 arguments.items[i]);
    text_list_free(&arguments);
    if (kind != STUDY_COMPARISON)
        return;
    page_add(page, STYLE_STRONG, "The report will compare %zu cases:", plan_case_count(entries));
    if (entries_are_valid(entries) && plan_case_count(entries) <= LIMIT_COMPARED_CASES)
        list_compared(entries, page);
    if (variants_count(entries) > 1)
        page_add(page, STYLE_FAINT, "Until the run, plots show each list's first value.");
}

static void describe(Wizard *wizard, Page *page)
{
    const Entries *entries = &wizard->entries;
    if (!entries_are_valid(entries)) {
        page_add_mistake(page, entries->problem.message);
        page_add_gap(page);
    }
    summary_describe(wizard, page, true);
    describe_plan(entries, page);
    const TextList *warnings = &entries->setup.warnings;
    for (size_t i = 0; entries_are_valid(entries) && i < warnings->count; i++) {
        if (i == 0)
            page_add_gap(page);
        page_add_caution(page, warnings->items[i]);
    }
}

static void draw(Wizard *wizard, Rect body)
{
    body.width = MIN(body.width, MAX_WIDTH);
    rect_take_left(&body, 2);
    rect_take_right(&body, 1);
    Page page = {.width = body.width};
    describe(wizard, &page);
    int spare = body.height - (int)page.count - 1;
    if (spare >= MIN_PREVIEW_ROWS) {
        pane_preview(wizard, rect_take_bottom(&body, spare), PLOT_COLOURFUL);
    } else if (spare > 0) {
        rect_take_top(&body, 1);
    }
    page_draw_scrolled(&page, body, &wizard_view(wizard)->scroll);
    page_free(&page);
}

static bool offers_next_case(const Entries *entries)
{
    return entries->kept.count > 0 && variants_count(entries) == 1;
}

/* The entries join the kept runs, and the first of those takes their place. */
static void take_next_case(Wizard *wizard)
{
    Entries *entries = &wizard->entries;
    CaseList cases = {0};
    case_list_add(&cases, entries->kept.items, entries->kept.count);
    case_list_add(&cases, &entries->typed, 1);
    char *notes[NOTE_COUNT] = {[NOTE_NAME] = entries->notes[NOTE_NAME],
                               [NOTE_FOLDER] = entries->notes[NOTE_FOLDER],
                               [NOTE_PICTURES] = entries->notes[NOTE_PICTURES]};
    entries_load(entries, cases.items, notes);
    plan_keep(entries, cases.items + 1, cases.count - 1);
    case_list_free(&cases);
}

static void hints(Wizard *wizard, Hints *hints)
{
    static const char *const actions[] = {[STUDY_RUN] = "run",
                                          [STUDY_COMPARISON] = "run and compare",
                                          [STUDY_SWEEP] = "sweep",
                                          [STUDY_FIT] = "fit"};
    StudyKind kind = plan_kind(&wizard->entries);
    hints_add(hints, "Enter", actions[kind]);
    hints_add(hints, "Esc", "back");
    hints_add(hints, "1-5", "change");
    if (offers_next_case(&wizard->entries))
        hints_add(hints, "n", "next case");
    if (wizard->entries.typed.data_count > 0)
        hints_add(hints, "f", "fit to data");
    if (kind == STUDY_SWEEP)
        hints_add(hints, "w", "change the sweep");
    if (kind != STUDY_RUN)
        hints_add(hints, "x", "single run");
    if (wizard->finished)
        hints_add(hints, "r", "last results");
    hints_add(hints, "s", "save");
    hints_add(hints, "p", "plot");
    hints_add(hints, "?", "help");
}

static void key(Wizard *wizard, const Keystroke *key)
{
    if (scroll_key(&wizard_view(wizard)->scroll, key))
        return;
    for (WalkStep step = STEP_MATERIAL; step <= STEP_OUTPUT; step++) {
        if (key_is(key, (char)('0' + step))) {
            wizard_go_to_top(wizard, step);
            wizard->is_detour = true;
        }
    }
    if (key->press == PRESS_ENTER)
        run_plan(wizard);
    else if (key->press == PRESS_ESCAPE)
        wizard_back(wizard);
    else if (key->press == PRESS_PLOT || key_is(key, 'p'))
        wizard_open(wizard, &preview_screen);
    else if (key_is(key, 's'))
        wizard_open(wizard, &save_screen);
    else if (key_is(key, 'f') && wizard->entries.typed.data_count > 0 && run_is_possible(wizard))
        wizard_open(wizard, &fit_screen);
    else if (key_is(key, 'w') && run_is_possible(wizard))
        wizard_open(wizard, &sweep_screen);
    else if (key_is(key, 'n') && offers_next_case(&wizard->entries) && run_is_possible(wizard))
        take_next_case(wizard);
    else if (key_is(key, 'x') && plan_kind(&wizard->entries) != STUDY_RUN)
        plan_drop(&wizard->entries);
    else if (key_is(key, 'r') && wizard->finished)
        wizard_go(wizard, STEP_RESULTS);
    else if (key_is(key, 'q'))
        wizard->quitting = true;
}

const Screen review_screen = {
    "Is this what you meant?",
    "Nothing has been written yet. A digit leads to its step and back here, and Enter starts the "
    "run. In a comparison, n brings the next case into the fields, and x leaves the others out. "
    "What is "
    "marked ! does not stop the run unless it is a mistake; the report will mention it.",
    NULL,
    hints,
    draw,
    key,
    NULL,
};
