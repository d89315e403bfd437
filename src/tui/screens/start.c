/* The first step: entries from before, an experiment, a preset, or a report or saved case to come
 * back to. */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "input/experiments.h"
#include "tui/forms/form.h"
#include "tui/screens/reopen.h"
#include "tui/screens/screens.h"
#include "tui/screens/start_items.h"
#include "tui/state/plan.h"
#include "tui/terminal/glyphs.h"

enum {
    MAX_WIDTH = 130,
    NAME_WIDTH = 19,
    WELCOME_ROWS = 6,
    DETAILS_ROWS = 3,
};

static size_t marked_count(const Wizard *wizard)
{
    size_t count = 0;
    for (size_t i = 0; i < wizard->recents.count; i++)
        count += wizard->recents.items[i].marked;
    return count;
}

static void enter(Wizard *wizard)
{
    while (wizard->offered_count > 0)
        draft_free(&wizard->offered[--wizard->offered_count]);
    wizard->offered_count = drafts_list(&wizard->drafts, wizard->offered, OFFERED_DRAFTS);
    recents_list(&wizard->recents, &wizard->drafts, NULL);
    wizard_view(wizard)->choice = 0;
}

static int name_width(const Wizard *wizard, int room)
{
    int width = NAME_WIDTH;
    for (size_t i = 0; i < wizard->recents.count; i++)
        width = MAX(width, glyphs_width(item_name(wizard, (Item){ITEM_RECENT, i})) + 2);
    return MIN(width, MAX(NAME_WIDTH, room * 3 / 10));
}

static void draw_item(Wizard *wizard, size_t position, Rect line)
{
    Item item = item_at(wizard, position);
    bool chosen = position == wizard_view(wizard)->choice;
    bool marked = item.kind == ITEM_RECENT && wizard->recents.items[item.index].marked;
    draw_text(&line, STYLE_ACCENT, chosen ? "›" : " ");
    draw_text(&line, STYLE_ACCENT, marked ? "+" : " ");
    Rect label = rect_take_left(&line, name_width(wizard, line.width));
    rect_take_right(&label, 1);
    draw_text(&label, chosen ? STYLE_SELECTED : STYLE_STRONG, item_name(wizard, item));
    char *described = item_describe(wizard, item);
    draw_text(&line, STYLE_PLAIN, described);
    free(described);
}

/* All of what the chosen line may have had no room for. */
static void draw_details(const Wizard *wizard, Item item, Rect area)
{
    if (item.kind != ITEM_DRAFT && item.kind != ITEM_RECENT)
        return;
    const Recent *recent = item.kind == ITEM_RECENT ? &wizard->recents.items[item.index] : NULL;
    draw_rule(rect_take_top(&area, 1), recent ? recent->path : "Draft");
    rect_take_left(&area, 2);
    char *text = recent ? text_copy(recent->title) : item_describe(wizard, item);
    Page page = {.width = area.width};
    page_add(&page, STYLE_PLAIN, "%s", text);
    page_draw(&page, &area);
    page_free(&page);
    free(text);
}

static void draw_welcome(Rect *area)
{
    Rect text = *area;
    rect_take_left(&text, 2);
    rect_take_top(&text, 1);
    Page page = {.width = text.width - 2};
    page_add(&page, STYLE_ACCENT, "%s", PACKAGE_STRING);
    page_add(&page, STYLE_PLAIN,
             "Compares continuum dislocation theories for a crystal, thin or bulk, in shear or "
             "tension, and writes a workbook and figures. Pick the nearest experiment: Enter "
             "accepts what each step proposes, and going back loses nothing.");
    page_draw(&page, &text);
    rect_take_top(area, (int)page.count + 2);
    page_free(&page);
}

/* A line that sets a group of items off from those before it. */
static bool starts_group(const Wizard *wizard, size_t position)
{
    Item item = item_at(wizard, position);
    return position > 0 && item.index == 0 && item.kind != ITEM_DRAFT;
}

/* The row of an item, counted from the top of the whole list. */
static int row_of(const Wizard *wizard, size_t position)
{
    int row = (int)position;
    for (size_t earlier = 0; earlier <= position; earlier++)
        row += starts_group(wizard, earlier);
    return row;
}

/* The last item stays in view, and the others scroll above it. */
static void draw_list(Wizard *wizard, Rect area)
{
    View *view = wizard_view(wizard);
    size_t last = item_count(wizard) - 1, below = 0;
    int room = MIN(area.height - 2, row_of(wizard, last) - 1);
    int chosen = row_of(wizard, MIN(view->choice, last - 1)), *top = &view->scroll.top;
    *top = MAX(chosen + 1 - room, MIN(*top, MIN(chosen, row_of(wizard, last) - 1 - room)));
    for (size_t position = 0; position < last; position++) {
        int row = row_of(wizard, position) - *top;
        below += row >= room;
        if (row >= 0 && row < room)
            draw_item(wizard, position, (Rect){area.x, area.y + row, area.width, 1});
        if (row > 0 && row <= room && wizard->recents.count > 0 &&
            position == item_first(wizard, ITEM_RECENT))
            draw_rule((Rect){area.x, area.y + row - 1, area.width, 1},
                      "Recent reports and saved cases");
    }
    rect_take_top(&area, room);
    char *more = below ? text_format("  ↓ %zu more", below) : text_copy(*top ? "  ↑ more" : "");
    Rect line = rect_take_top(&area, 1);
    draw_text(&line, STYLE_ACCENT, more);
    free(more);
    draw_item(wizard, last, rect_take_top(&area, 1));
}

static void draw(Wizard *wizard, Rect body)
{
    body.width = MIN(body.width, MAX_WIDTH);
    draw_details(wizard, item_at(wizard, wizard_view(wizard)->choice),
                 rect_take_bottom(&body, DETAILS_ROWS));
    if (body.height > row_of(wizard, item_count(wizard) - 1) + WELCOME_ROWS)
        draw_welcome(&body);
    draw_list(wizard, body);
}

static void hints(Wizard *wizard, Hints *hints)
{
    ItemKind kind = item_at(wizard, wizard_view(wizard)->choice).kind;
    bool compares = kind == ITEM_RECENT && marked_count(wizard) > 1;
    hints_add(hints, "Enter", compares ? "compare the marked" : "choose");
    hints_add(hints, "↑↓", "move");
    if (kind == ITEM_DRAFT)
        hints_add(hints, "d", "delete draft");
    if (kind == ITEM_RECENT)
        hints_add(hints, "Space", compares ? "mark" : "mark to compare");
    else if (wizard->recents.count > 0)
        hints_add(hints, "r", "recent");
    hints_add(hints, "?", "help");
}

static void recover(Wizard *wizard, const Draft *draft)
{
    wizard_load(wizard, &draft->typed, draft->notes);
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        const AsideValue *aside = &draft->aside[id];
        wizard->entries.lists[id] = text_copy(draft->lists[id]);
        wizard->entries.bearing.aside[id] =
            (AsideValue){text_copy(aside->text), text_copy(aside->list), aside->is_own};
    }
    plan_keep(&wizard->entries, draft->kept.items, draft->kept.count);
    wizard->secured_edits--; /* they are in no file but the draft */
    bool adopted = drafts_adopt(&wizard->drafts, draft);
    WalkStep step = STEP_MATERIAL;
    for (WalkStep other = step; draft->notes[NOTE_STEP] && other < STEP_COUNT; other++)
        if (strcmp(draft->notes[NOTE_STEP], step_name(other)) == 0)
            step = MIN(other, STEP_REVIEW);
    wizard_go(wizard, step);
    if (step != STEP_REVIEW)
        form_find_mistake(wizard, wizard_view(wizard));
    wizard_tell(wizard, "%s%s",
                adopted ? "Your entries are back."
                        : "This is a copy: another wizard still has the draft open.",
                draft->kept.count ? " The runs that you kept to compare are back too." : "");
}

static void open_recent(Wizard *wizard, const Recent *recent)
{
    Status status;
    if (marked_count(wizard) > 1 ? !reopen_marked(wizard, &status)
                                 : !reopen_path(wizard, recent->path, &status))
        wizard_complain(wizard, "Nothing was opened: %s", status.message);
}

static void mark(Wizard *wizard, size_t index)
{
    wizard->recents.items[index].marked = !wizard->recents.items[index].marked;
    wizard_view(wizard)->choice += index + 1 < wizard->recents.count;
}

static void begin_with(Wizard *wizard, Item item)
{
    const Preset *preset = item_preset(item);
    char *name = preset ? NULL : text_copy(item_name(wizard, item));
    Case typed = {0};
    Status status;
    if (preset)
        case_put(&typed, PARAM_PRESET, preset->name, NULL);
    if (preset || experiments_load(experiments_get(item.index), &typed, &status)) {
        wizard_load(wizard, &typed, (char *[NOTE_COUNT]){[NOTE_NAME] = name});
        case_free(&typed);
        wizard_next(wizard);
    } else {
        wizard_complain(wizard, "%s", status.message);
    }
    free(name);
}

static void choose(Wizard *wizard, Item item)
{
    if (item.kind == ITEM_OPEN) {
        wizard_open(wizard, &open_screen);
    } else if (item.kind == ITEM_RECENT) {
        open_recent(wizard, &wizard->recents.items[item.index]);
    } else if (item.kind == ITEM_DRAFT) {
        recover(wizard, &wizard->offered[item.index]);
    } else if (item.kind != ITEM_CONTINUE) {
        begin_with(wizard, item);
    } else {
        wizard_next(wizard);
    }
}

/* `asked` is the question "really?", which any other key takes back. */
static void delete_draft(Wizard *wizard, const Draft *draft, bool asked)
{
    if (!asked) {
        wizard_view(wizard)->form.asked = true;
        wizard_complain(wizard, "Press d again to delete this draft for good.");
    } else if (drafts_remove(&wizard->drafts, draft)) {
        enter(wizard);
    } else {
        wizard_complain(wizard, "Another wizard still has this draft open.");
    }
}

static void key(Wizard *wizard, const Keystroke *key)
{
    View *view = wizard_view(wizard);
    size_t count = item_count(wizard);
    Item item = item_at(wizard, view->choice);
    bool asked = view->form.asked;
    view->form.asked = false;
    if (key->press == PRESS_DOWN || key->press == PRESS_TAB)
        view->choice = (view->choice + 1) % count;
    else if (key->press == PRESS_UP || key->press == PRESS_BACK_TAB)
        view->choice = (view->choice + count - 1) % count;
    else if (key->press == PRESS_ENTER)
        choose(wizard, item);
    else if (key_is(key, ' ') && item.kind == ITEM_RECENT)
        mark(wizard, item.index);
    else if (key_is(key, 'r'))
        view->choice = item_first(wizard, ITEM_RECENT);
    else if (key_is(key, 'd') && item.kind == ITEM_DRAFT)
        delete_draft(wizard, &wizard->offered[item.index], asked);
    else if (key_is(key, 'q'))
        wizard->quitting = true;
}

const Screen start_screen = {
    "Where do you want to start?",
    "An experiment is a complete case: a material, a specimen, a crystal and a test. All can be "
    "changed in the next steps. Entries that were not yet saved or run are kept as a draft, also "
    "when the connection drops, and are offered here. A recent report opens on its results, and "
    "can be changed and run again. Mark several reports or saved cases with Space, and Enter "
    "compares them.",
    enter,
    hints,
    draw,
    key,
    NULL,
};
