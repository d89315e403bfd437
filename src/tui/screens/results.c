/* The finished report: its findings, summary tables and figures, a page each, and what next. */
#include <stdlib.h>
#include <sys/param.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "report/front.h"
#include "tui/core/fetch.h"
#include "tui/screens/data.h"
#include "tui/screens/fitting.h"
#include "tui/screens/reading.h"
#include "tui/screens/run.h"
#include "tui/screens/screens.h"
#include "tui/state/plan.h"
#include "tui/widgets/caption.h"
#include "tui/widgets/listing.h"
#include "tui/widgets/plot.h"

enum {
    FINDINGS_PAGE,
    TABLES_PAGE,
    FIRST_FIGURE_PAGE,
};

enum {
    MAX_TEXT_WIDTH = 110,
    MIN_PLOT_ROWS = 14,
};

static size_t page_count(const Report *report)
{
    return FIRST_FIGURE_PAGE + report->figure_count;
}

static void add_findings(Page *page, const Report *report, size_t first, FindingKind kind,
                         const char *heading)
{
    for (size_t i = first; i < report->finding_count; i++) {
        const Finding *finding = &report->findings[i];
        if (finding->kind != kind)
            continue;
        if (heading)
            page_add_heading(page, heading);
        heading = NULL;
        if (kind == FINDING_CAUTION)
            page_add_caution(page, finding->text);
        else
            page_add_item(page, STYLE_ACCENT, "•", 2, STYLE_PLAIN, finding->text);
    }
}

/* A report's first finding is its answer. What went wrong with the pictures comes next. */
static void describe_findings(Page *page, const ReportJob *job)
{
    const Report *report = job->report;
    size_t answer = 0;
    while (answer < report->finding_count && report->findings[answer].kind != FINDING_RESULT)
        answer++;
    if (answer < report->finding_count)
        page_add_item(page, STYLE_ACCENT, "•", 2, STYLE_STRONG, report->findings[answer].text);
    for (size_t i = 0; i < job->published.warnings.count; i++)
        page_add_caution(page, job->published.warnings.items[i]);
    add_findings(page, report, answer + 1, FINDING_RESULT, NULL);
    add_findings(page, report, 0, FINDING_CAUTION, "Cautions");
}

static size_t count_cautions(const Report *report)
{
    size_t count = 0;
    for (size_t i = 0; i < report->finding_count; i++)
        count += report->findings[i].kind == FINDING_CAUTION;
    return count;
}

/* It stays in view below the findings. Takes what it used off `area`. */
static void draw_whereabouts(const ReportJob *job, Rect *area)
{
    Page page = {.width = area->width};
    size_t cautions = count_cautions(job->report);
    if (cautions > 0)
        page_add(&page, STYLE_CAUTION, "Read the %s below the findings.",
                 cautions == 1 ? "caution" : "cautions");
    char *fetch = fetch_command(job->published.folder);
    page_add(&page, STYLE_STRONG, "The report is in %s%s%s", job->published.folder,
             job->is_stored ? " (solved again for these pages)" : "",
             fetch ? ". To fetch it, on your own computer:" : "");
    if (fetch)
        page_add(&page, STYLE_ACCENT, "%s", fetch);
    free(fetch);
    Rect foot = rect_take_bottom(area, MIN((int)page.count + 1, area->height / 2));
    draw_rule(rect_take_top(&foot, 1), NULL);
    page_draw(&page, &foot);
    page_free(&page);
}

static void describe_tables(Page *page, const Report *report)
{
    for (size_t i = 0; i < report->table_count; i++) {
        if (report->tables[i]->kind != TABLE_SUMMARY)
            continue;
        page_add_heading(page, report->tables[i]->title);
        listing_add_table(page, report->tables[i]);
    }
    if (page->count == 0)
        page_add(page, STYLE_PLAIN, "This report's tables are too large to show: see report.xlsx.");
}

static void draw_tabs(const Report *report, size_t page, Rect line)
{
    size_t figures = report->figure_count;
    char *last = page < FIRST_FIGURE_PAGE
                     ? text_format("%zu figure%s", figures, figures == 1 ? "" : "s")
                     : text_format("Figure %zu of %zu", page - FIRST_FIGURE_PAGE + 1, figures);
    const char *names[] = {"Findings", "Table", last};
    for (size_t tab = 0; tab < COUNT_OF(names); tab++) {
        bool current = tab == MIN(page, FIRST_FIGURE_PAGE);
        char *text = text_format(current ? "[%s]" : " %s ", names[tab]);
        draw_text(&line, STYLE_FAINT, "─");
        draw_text(&line, current ? STYLE_SELECTED : STYLE_PLAIN, text);
        free(text);
    }
    draw_fill(line, STYLE_FAINT, "─");
    free(last);
}

/* The page's own figure; the main one for the pages of text; or NULL. */
static const Figure *figure_of(const Report *report, size_t page)
{
    return report->figure_count
               ? front_figure(report, MAX(page, FIRST_FIGURE_PAGE) - FIRST_FIGURE_PAGE)
               : NULL;
}

/* Returns the room that is left for the page. */
static Rect draw_head(Wizard *wizard, Rect body)
{
    const Report *report = wizard->finished->report;
    size_t page = wizard->steps[STEP_RESULTS].choice;
    draw_tabs(report, page, rect_take_top(&body, 1));
    rect_take_left(&body, 1);
    rect_take_right(&body, 1);
    if (page >= FIRST_FIGURE_PAGE) {
        char *title = caption_reword(figure_of(report, page)->title);
        draw_centred(rect_take_top(&body, 1), STYLE_STRONG, title);
        free(title);
    }
    wizard->has_sidebar = reader_has_sidebar(body);
    return body;
}

static void draw(Wizard *wizard, Rect body)
{
    View *view = &wizard->steps[STEP_RESULTS];
    const Report *report = wizard->finished->report;
    const Reader *reader = wizard->open_count > 0 ? &wizard->reader : NULL;
    body = draw_head(wizard, body);
    if (view->choice >= FIRST_FIGURE_PAGE) {
        reader_draw(figure_of(report, view->choice), reader, body, view->scroll.top > 0);
        return;
    }
    Page page = {.width = body.width};
    if (view->choice == FINDINGS_PAGE) {
        draw_whereabouts(wizard->finished, &body);
        page.width = MIN(page.width, MAX_TEXT_WIDTH);
        describe_findings(&page, wizard->finished);
    } else {
        describe_tables(&page, report);
    }
    int spare = body.height - (int)page.count - 1;
    if (view->choice == FINDINGS_PAGE && spare >= MIN_PLOT_ROWS && report->main_figure) {
        body.width = page.width;
        plot_draw(report->main_figure, rect_take_bottom(&body, spare), PLOT_COLOURFUL);
    }
    page_draw_scrolled(&page, body, &view->scroll);
    page_free(&page);
}

static bool offers_fitted(const Wizard *wizard)
{
    return wizard->finished->kind == STUDY_FIT;
}

static void hints(Wizard *wizard, Hints *hints)
{
    hints_add(hints, "←→", "page");
    hints_add(hints, "↑↓", "scroll");
    if (wizard->finished->report->figure_count > 0)
        hints_add(hints, "Enter", "read values");
    hints_add(hints, "e", "edit");
    if (offers_fitted(wizard))
        hints_add(hints, "u", "use fitted values");
    else
        hints_add(hints, "k", "keep to compare");
    hints_add(hints, "w", "sweep");
    if (wizard->entries.typed.data_count > 0)
        hints_add(hints, "f", "fit");
    hints_add(hints, "d", "attach data");
    hints_add(hints, "s", "save case");
    hints_add(hints, "?", "help");
}

/* After a comparison, all of its cases: the next one joins them. */
static void keep(Wizard *wizard)
{
    const ReportJob *job = wizard->finished;
    if (job->cases.count >= LIMIT_COMPARED_CASES) {
        wizard_complain(wizard, "A comparison holds at most %d cases.", LIMIT_COMPARED_CASES);
        return;
    }
    plan_drop(&wizard->entries);
    plan_keep(&wizard->entries, job->cases.items, job->cases.count);
    wizard_go_to_top(wizard, STEP_MATERIAL);
    wizard_tell(wizard, "Kept. Change something, and the next run is compared with it.");
}

static void use_fitted(Wizard *wizard)
{
    const Case *fitted = &wizard->finished->fitted;
    const char *free_keys = wizard->finished->arguments.items[0];
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        if (fitting_lists_key(free_keys, id))
            entries_put(&wizard->entries, id, fitted->entries[id].text);
    plan_repeat(&wizard->entries, STUDY_RUN, NULL);
    wizard_go_to_top(wizard, STEP_MATERIAL);
    wizard_tell(wizard, "These are now the values fitted for the first theory.");
}

static void act(Wizard *wizard, const Keystroke *key)
{
    if (key_is(key, 'e')) {
        wizard_go_to_top(wizard, STEP_MATERIAL);
    } else if (key_is(key, 'k') && !offers_fitted(wizard)) {
        keep(wizard);
    } else if (key_is(key, 'u') && offers_fitted(wizard)) {
        use_fitted(wizard);
    } else if (key_is(key, 'w') && run_is_possible(wizard)) {
        wizard_open(wizard, &sweep_screen);
    } else if (key_is(key, 'f') && wizard->entries.typed.data_count > 0 &&
               run_is_possible(wizard)) {
        wizard_open(wizard, &fit_screen);
    } else if (key_is(key, 'd')) {
        wizard_go(wizard, STEP_REVIEW);
        data_attach(wizard);
    } else if (key_is(key, 's')) {
        wizard_open(wizard, &save_screen);
    } else if (key_is(key, 'q')) {
        wizard->quitting = true;
    } else if (key->press == PRESS_ESCAPE) {
        wizard_back(wizard);
    }
}

static void key(Wizard *wizard, const Keystroke *key)
{
    View *view = wizard_view(wizard);
    size_t count = page_count(wizard->finished->report);
    const Figure *figure = figure_of(wizard->finished->report, view->choice);
    bool forward = key->press == PRESS_RIGHT || key->press == PRESS_TAB;
    if (forward || key->press == PRESS_LEFT || key->press == PRESS_BACK_TAB) {
        view->choice = (view->choice + (forward ? 1 : count - 1)) % count;
        view->scroll = (Scroll){0};
    } else if (figure && reading_start(wizard, figure, key)) {
        view->choice = MAX(view->choice, FIRST_FIGURE_PAGE);
        view->scroll = (Scroll){0};
    } else if (!scroll_key(&view->scroll, key)) {
        act(wizard, key);
    } else if (view->choice >= FIRST_FIGURE_PAGE) {
        view->scroll.top = MIN(view->scroll.top, 1); /* down shows the whole caption */
    }
}

const Screen results_screen = {
    NULL,
    "The report is written. These pages show its findings, its summary table and its figures; "
    "Enter puts a cursor on a figure. "
    "From here you can change the case and run it again, keep this run so that the next is "
    "compared with it, or sweep a parameter; each makes a new folder. On leaving, the wizard "
    "prints where the reports are, and the commands that repeat them.",
    NULL,
    hints,
    draw,
    key,
    NULL,
};
