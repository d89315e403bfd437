/* The first step: a preset, a saved case, or entries from before. */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "tui/forms/form.h"
#include "tui/screens/screens.h"

enum {
    MAX_WIDTH = 100,
    NAME_WIDTH = 19,
};

typedef enum {
    ITEM_CONTINUE,
    ITEM_DRAFT,
    ITEM_PRESET,
    ITEM_OPEN,
} ItemKind;

typedef struct {
    ItemKind kind;
    size_t index;
} Item;

static size_t item_count(const Wizard *wizard)
{
    return wizard->has_entries + wizard->offered_count + preset_count() + 1;
}

static Item item_at(const Wizard *wizard, size_t position)
{
    if (wizard->has_entries && position-- == 0)
        return (Item){ITEM_CONTINUE, 0};
    if (position < wizard->offered_count)
        return (Item){ITEM_DRAFT, position};
    position -= wizard->offered_count;
    return (Item){position < preset_count() ? ITEM_PRESET : ITEM_OPEN, position};
}

static void enter(Wizard *wizard)
{
    while (wizard->offered_count > 0)
        draft_free(&wizard->offered[--wizard->offered_count]);
    wizard->offered_count = drafts_list(&wizard->drafts, wizard->offered, OFFERED_DRAFTS);
    wizard_view(wizard)->choice = 0;
}

static char *describe_draft(const Draft *draft)
{
    char when[32];
    struct tm local;
    strftime(when, sizeof when, "%b %d %H:%M", localtime_r(&draft->saved.tv_sec, &local));
    const char *names[] = {draft->typed.entries[PARAM_TITLE].text, draft->notes[NOTE_NAME],
                           draft->typed.entries[PARAM_PRESET].text, "no title"};
    const char *const *name = names;
    while (!*name)
        name++;
    return text_format("%s, %s%s", when, draft->in_use ? "still open elsewhere, " : "", *name);
}

static void draw_item(const Wizard *wizard, Item item, bool chosen, Rect line)
{
    char *described = item.kind == ITEM_DRAFT ? describe_draft(&wizard->offered[item.index]) : NULL;
    const char *name = "Open a saved case", *summary = "A case file, such as a report's case.ini";
    if (item.kind == ITEM_CONTINUE) {
        name = "Continue";
        summary = "With the entries that you have made";
    } else if (item.kind == ITEM_DRAFT) {
        name = "Recover draft";
        summary = described;
    } else if (item.kind == ITEM_PRESET) {
        name = preset_get(item.index)->name;
        summary = preset_get(item.index)->summary;
    }
    draw_text(&line, STYLE_ACCENT, chosen ? "› " : "  ");
    Rect label = rect_take_left(&line, NAME_WIDTH);
    draw_text(&label, chosen ? STYLE_SELECTED : STYLE_STRONG, name);
    draw_text(&line, STYLE_PLAIN, summary);
    free(described);
}

static void draw_welcome(Rect *area)
{
    Rect text = *area;
    rect_take_left(&text, 2);
    rect_take_top(&text, 1);
    Page page = {.width = text.width - 2};
    page_add(&page, STYLE_ACCENT, "%s", PACKAGE_STRING);
    page_add(&page, STYLE_PLAIN,
             "Compares continuum dislocation theories for a crystal layer in constrained shear, "
             "and writes a workbook and figures. Enter accepts what each step proposes, and "
             "going back loses nothing.");
    page_draw(&page, &text);
    rect_take_top(area, (int)page.count + 2);
    page_free(&page);
}

static void draw(Wizard *wizard, Rect body)
{
    body.width = MIN(body.width, MAX_WIDTH);
    int count = (int)item_count(wizard);
    if (body.height >= count + 9)
        draw_welcome(&body);
    bool spaced = body.height >= count + 2;
    ItemKind last = item_at(wizard, 0).kind;
    for (size_t position = 0; position < (size_t)count; position++) {
        Item item = item_at(wizard, position);
        rect_take_top(&body, spaced && item.kind != last &&
                                 (item.kind == ITEM_PRESET || item.kind == ITEM_OPEN));
        draw_item(wizard, item, position == wizard_view(wizard)->choice, rect_take_top(&body, 1));
        last = item.kind;
    }
}

static void hints(Wizard *wizard, Hints *hints)
{
    hints_add(hints, "Enter", "choose");
    hints_add(hints, "↑↓", "move");
    if (item_at(wizard, wizard_view(wizard)->choice).kind == ITEM_DRAFT)
        hints_add(hints, "d", "delete draft");
    hints_add(hints, "?", "help");
}

static void recover(Wizard *wizard, const Draft *draft)
{
    wizard_load(wizard, &draft->typed, draft->notes);
    wizard->secured_edits--; /* they are in no file but the draft */
    bool adopted = drafts_adopt(&wizard->drafts, draft);
    WalkStep step = STEP_MATERIAL;
    for (WalkStep other = step; draft->notes[NOTE_STEP] && other < STEP_COUNT; other++)
        if (strcmp(draft->notes[NOTE_STEP], step_name(other)) == 0)
            step = MIN(other, STEP_REVIEW);
    wizard_go(wizard, step);
    if (step != STEP_REVIEW)
        form_find_mistake(wizard, wizard_view(wizard));
    wizard_tell(wizard, adopted ? "Your entries are back."
                                : "This is a copy: another wizard still has the draft open.");
}

static void choose(Wizard *wizard, Item item)
{
    if (item.kind == ITEM_OPEN) {
        wizard_open(wizard, &open_screen);
    } else if (item.kind == ITEM_DRAFT) {
        recover(wizard, &wizard->offered[item.index]);
    } else if (item.kind == ITEM_PRESET) {
        Case typed = {0};
        case_put(&typed, PARAM_PRESET, preset_get(item.index)->name, NULL);
        wizard_load(wizard, &typed, NULL);
        case_free(&typed);
        wizard_next(wizard);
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
    else if (key_is(key, 'd') && item.kind == ITEM_DRAFT)
        delete_draft(wizard, &wizard->offered[item.index], asked);
    else if (key_is(key, 'q'))
        wizard->quitting = true;
}

const Screen start_screen = {
    "Where do you want to start?",
    "A preset is a built-in material with a specimen and a loading path; every value can be "
    "changed in the next steps. Entries that were not yet saved or run are kept as a draft, also "
    "when the connection drops, and are offered here.",
    enter,
    hints,
    draw,
    key,
    NULL,
};
