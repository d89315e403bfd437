#include "tui/core/frame.h"

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "tui/terminal/glyphs.h"

enum {
    MIN_COLUMNS = 60,
    MIN_ROWS = 16,
    ALL_STEPS_COLUMNS = 76,
    SPACED_STEPS_COLUMNS = 100,
    HINT_GAP = 2,
    MAX_NOTICE_ROWS = 8,
};

static void draw_too_small(Rect window)
{
    Page page = {.width = window.width};
    page_add(&page, STYLE_STRONG, "The window is too small.");
    page_add(&page, STYLE_PLAIN, "It is %d×%d; enlarge it to %d×%d. Your entries are kept.",
             window.width, window.height, MIN_COLUMNS, MIN_ROWS);
    page_add(&page, STYLE_PLAIN, "Ctrl-C quits.");
    page_draw(&page, &window);
    page_free(&page);
}

static void draw_steps(WalkStep current, Rect line)
{
    bool spaced = line.width >= SPACED_STEPS_COLUMNS;
    if (line.width < ALL_STEPS_COLUMNS) {
        char *text =
            text_format("[%s] step %d of %d", step_name(current), (int)current + 1, STEP_COUNT);
        draw_text(&line, STYLE_STRONG, text);
        free(text);
        return;
    }
    for (WalkStep step = 0; step < STEP_COUNT; step++) {
        char *text = text_format(step == current ? "[%s]" : " %s ", step_name(step));
        draw_text(&line, STYLE_FAINT, spaced && step > 0 ? "›" : "");
        draw_text(&line,
                  step == current  ? STYLE_SELECTED
                  : step < current ? STYLE_PLAIN
                                   : STYLE_FAINT,
                  text);
        free(text);
    }
    if (spaced) {
        line = rect_take_right(&line, (int)strlen(PACKAGE_NAME) + 1);
        draw_text(&line, STYLE_ACCENT, PACKAGE_NAME);
    }
}

static const char *key_name(const char *key)
{
    if (glyphs_in_use() != GLYPHS_ASCII)
        return key;
    return strcmp(key, "↑↓") == 0 ? "Up/Dn" : strcmp(key, "←→") == 0 ? "Lt/Rt" : key;
}

/* Flows the hints into rows, draws those for which `area` has a row, and counts the rows. */
static int flow_hints(const Hints *hints, Rect area)
{
    int row = 0, used = 1;
    for (size_t i = 0; i < hints->count; i++) {
        const char *key = key_name(hints->items[i].key), *action = hints->items[i].action;
        int width = glyphs_width(key) + 1 + glyphs_width(action);
        if (used + width >= area.width) {
            row++;
            used = 1;
        }
        Rect line = {area.x + used, area.y + row, width, row < area.height};
        draw_text(&line, STYLE_ACCENT, key);
        rect_take_left(&line, 1);
        draw_text(&line, STYLE_PLAIN, action);
        used += width + HINT_GAP;
    }
    return row + 1;
}

static void draw_hints(Wizard *wizard, Rect *window)
{
    Hints hints = {0};
    const Screen *screen = wizard_view(wizard)->screen;
    screen->hints(wizard, &hints);
    if (wizard->step != STEP_RUN)
        hints_add(&hints, screen->form || wizard->open_count ? "^C" : "q", "quit");
    flow_hints(&hints,
               rect_take_bottom(window, flow_hints(&hints, (Rect){.width = window->width})));
}

/* Over the screen's last rows, so that nothing moves when it comes and goes. */
static void draw_notice(const Status *notice, Rect body)
{
    Page page = {.width = body.width - 2};
    page_add(&page, STYLE_PLAIN, "%s", notice->message);
    Rect area = rect_take_bottom(&body, MIN((int)page.count, MAX_NOTICE_ROWS));
    TextStyle style = notice->code == STATUS_OK ? STYLE_SELECTED : STYLE_ALARM;
    for (size_t i = 0; area.height > 0; i++) {
        Rect line = rect_take_top(&area, 1);
        draw_fill(line, style, " ");
        rect_take_left(&line, 1);
        draw_text(&line, style, page.lines[i].text);
    }
    page_free(&page);
}

bool frame_draw(Wizard *wizard)
{
    Rect window = draw_begin();
    bool fits = window.width >= MIN_COLUMNS && window.height >= MIN_ROWS;
    if (fits) {
        const Screen *screen = wizard_view(wizard)->screen;
        draw_steps(wizard->step, rect_take_top(&window, 1));
        draw_hints(wizard, &window);
        const char *heading =
            screen->form && screen->form->heading ? screen->form->heading(wizard) : screen->heading;
        if (heading)
            draw_rule(rect_take_top(&window, 1), heading);
        screen->draw(wizard, window);
        if (wizard->notice.message[0])
            draw_notice(&wizard->notice, window);
    } else {
        draw_too_small(window);
    }
    draw_end();
    return fits;
}
