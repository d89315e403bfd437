/* The last look before the run. */
#include <sys/param.h>

#include "tui/panes/panes.h"
#include "tui/panes/summary.h"
#include "tui/screens/run.h"
#include "tui/screens/screens.h"

enum {
    MAX_WIDTH = 110,
    MIN_PREVIEW_ROWS = 12,
    MAX_PREVIEW_ROWS = 30,
};

static void describe(Wizard *wizard, Page *page)
{
    const Entries *entries = &wizard->entries;
    if (!entries_are_valid(entries)) {
        page_add_mistake(page, entries->problem.message);
        page_add_gap(page);
    }
    summary_describe(wizard, page, true);
    if (wizard->kept_count > 0) {
        page_add_gap(page);
        page_add(page, STYLE_STRONG, "The report will compare this case with the %s that you kept.",
                 wizard->kept_count == 1 ? "run" : "runs");
    }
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
        Rect pane = rect_take_bottom(&body, spare);
        pane_preview(wizard, rect_take_top(&pane, MAX_PREVIEW_ROWS), PLOT_COLOURFUL);
    } else if (spare > 0) {
        rect_take_top(&body, 1);
    }
    page_draw_scrolled(&page, body, &wizard_view(wizard)->scroll);
    page_free(&page);
}

static void hints(Wizard *wizard, Hints *hints)
{
    hints_add(hints, "Enter", wizard->kept_count ? "run and compare" : "run");
    hints_add(hints, "Esc", "back");
    hints_add(hints, "1-5", "change");
    if (wizard->entries.typed.data_count > 0)
        hints_add(hints, "f", "fit to data");
    if (wizard->kept_count > 0)
        hints_add(hints, "x", "don't compare");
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
    for (WalkStep step = STEP_MATERIAL; step <= STEP_OUTPUT; step++)
        if (key_is(key, (char)('0' + step)))
            wizard_go_to_top(wizard, step);
    if (key->press == PRESS_ENTER && run_is_possible(wizard))
        run_start(wizard, wizard->kept_count ? JOB_COMPARE : JOB_RUN, NULL);
    else if (key->press == PRESS_ESCAPE)
        wizard_back(wizard);
    else if (key->press == PRESS_PLOT || key_is(key, 'p'))
        wizard_open(wizard, &preview_screen);
    else if (key_is(key, 's'))
        wizard_open(wizard, &save_screen);
    else if (key_is(key, 'f') && wizard->entries.typed.data_count > 0 && run_is_possible(wizard))
        wizard_open(wizard, &fit_screen);
    else if (key_is(key, 'x'))
        run_drop_kept(wizard);
    else if (key_is(key, 'r') && wizard->finished)
        wizard_go(wizard, STEP_RESULTS);
    else if (key_is(key, 'q'))
        wizard->quitting = true;
}

const Screen review_screen = {
    "Is this what you meant?",
    "Nothing has been written yet. A digit leads to its step, and Enter starts the run. What is "
    "marked ! does not stop the run unless it is a mistake; the report will mention it.",
    NULL,
    hints,
    draw,
    key,
    NULL,
};
